using Microsoft.Data.Analysis;

namespace TbNotebooks.Benchmarks;

internal sealed class NationalFit : IBenchmark
{
    public string Name => "spatial-brazil";

    public string Description =>
        "[SEED] The default fit of all 5,568 municipalities, against the reference's means and interval widths.";

    public void Run(string[] arguments)
    {
        int seed = arguments is [string text] ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : 1;
        (Fit fit, double cpu, double wall) = Bench.Time(() =>
            Cases.Spatial("spatial-brazil").Fit(new() { Seed = seed })
        );
        Console.WriteLine(Cases.Describe(fit, cpu, wall));
        Environment.ExitCode = fit.Converged ? 0 : 1;
        foreach (
            (string file, DataFrame ours) in new[]
            {
                ("estimates.csv", fit.Estimates()),
                ("parameters.csv", fit.Summary()),
            }
        )
        {
            string reference = Path.Combine(Bench.Reference("spatial-brazil"), file);
            PosteriorAgreement? agreement = File.Exists(reference)
                ? PosteriorAgreement.Of(Table.From(ours), Table.Read(reference))
                : null;
            Console.WriteLine(
                $"{file}: {agreement?.ToString() ?? "NOT COMPARED. Make it with `references spatial-brazil-stan`."}"
            );
            Environment.ExitCode |= agreement is { Agrees: true } ? 0 : 1;
        }
    }
}

internal sealed class SpatialScaling : IBenchmark
{
    public string Name => "spatial-scaling";

    public string Description => "Time a gradient and memory a chain, from 5,500 to 55,000 simulated areas.";

    public void Run(string[] arguments)
    {
        foreach (int areas in new[] { 5_500, 11_000, 27_500, 55_000 })
        {
            (Table table, NeighbourGraph graph) = Cases.Invented(areas, years: 1);
            var model = new SpatialModel(SpatialData.From(table, graph))
            {
                Covariates = ["poverty"],
                DetectionCovariates = ["poverty"],
            };
            double microseconds = Cases.GradientMicroseconds(model);
            long before = GC.GetTotalMemory(forceFullCollection: true);
            Posterior posterior = model.CreatePosterior();
            var chain = new Inference.Chain(posterior.CreateDensity(), new(), 0);
            double megabytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6;
            GC.KeepAlive(chain);
            Console.WriteLine(
                $"{areas} simulated areas: a gradient {microseconds:0} µs ({microseconds / areas * 1000:0.0} ns an area); a chain {megabytes:0} MB, and {posterior.Layout.Columns * 4 / 1000.0:0} MB for each 1,000 draws"
            );
        }
    }
}
