namespace TbNotebooks.Benchmarks;

internal sealed class NationalFit : IBenchmark
{
    public string Name => "spatial-brazil";

    public string Description => "[SEED] The default fit of all 5,568 municipalities.";

    public void Run(string[] arguments)
    {
        int seed = arguments is [string text] ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : 1;
        (Fit fit, double cpu, double wall) = Bench.Time(() =>
            Cases.Spatial("spatial-brazil").Fit(new() { Seed = seed })
        );
        Console.WriteLine(Cases.Describe(fit, cpu, wall));
    }
}

internal sealed class SharedGradient : IBenchmark
{
    public string Name => "spatial-threads";

    public string Description => "A step of one national chain by the clock, on one to three threads.";

    public void Run(string[] arguments)
    {
        SpatialModel model = Cases.Spatial("spatial-brazil");
        foreach (int threads in Enumerable.Range(1, Math.Min(3, Environment.ProcessorCount)))
        {
            (Fit fit, _, double wall) = Bench.Time(() =>
                model.Fit(
                    new()
                    {
                        Chains = 1,
                        Draws = 30,
                        Threads = threads,
                    }
                )
            );
            Console.WriteLine(
                $"Threads {threads}: {wall / fit.Run.Gradients * 1e6:0} µs a step; mean incidence {fit.Incidence.Total().Draws().Average():R}"
            );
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
            var chain = new Inference.Chain(posterior, new(), 0);
            double megabytes = (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6;
            GC.KeepAlive(chain);
            Console.WriteLine(
                $"{areas} simulated areas: a gradient {microseconds:0} µs ({microseconds / areas * 1000:0.0} ns an area); a chain {megabytes:0} MB, and {posterior.RecordSize * 4 / 1000.0:0} MB for each 1,000 draws"
            );
        }
    }
}
