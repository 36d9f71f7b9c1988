using TbNotebooks.Inference;

namespace TbNotebooks.Benchmarks;

/// <summary>The reference cases that the sampler is measured on.</summary>
internal static class Cases
{
    public static TrendModel States()
    {
        string[] covariates = ["primary_care", "log_gdp"];
        return new(
            TrendData.Read(Bench.Reference("trend-brazil-states/data.csv"), Boundaries.BrazilStates()) with
            {
                Covariates = covariates,
                DetectionCovariates = covariates,
            }
        );
    }

    public static SpatialModel Spatial(string name)
    {
        string[] covariates =
        [
            "crowding",
            "informal_housing",
            "poverty",
            "hospital_beds",
            "primary_care",
            "prison",
            "gdp",
        ];
        return new(
            SpatialData.From(
                Table.Read(Bench.Reference($"{name}/data.csv")),
                NeighbourGraph.From(Table.Read(Bench.Reference($"{name}/neighbours.csv")))
            )
        )
        {
            Covariates = covariates,
            DetectionCovariates = covariates[2..],
        };
    }

    /// <summary>Invented areas on a square grid with diagonals, so six neighbours each, and populations as uneven as Brazil's. The counts are placeholders.</summary>
    public static (Table Table, NeighbourGraph Graph) Invented(int areas, int years)
    {
        var (random, provenance, side) = (
            new SeededRandom(1),
            Provenance.Simulated("invented areas"),
            (int)Math.Sqrt(areas)
        );
        string[] codes = [.. Enumerable.Range(0, areas).Select(area => $"a{area}")];
        (double[] people, double[] poverty) = (
            [.. codes.Select(_ => Math.Round(500 + (11_500 * Math.Exp(1.5 * random.NextNormal()))))],
            [.. codes.Select(_ => random.NextNormal())]
        );
        (int Area, int Year)[] rows =
        [
            .. from year in Enumerable.Range(2008, years) from area in Enumerable.Range(0, areas) select (area, year),
        ];
        (string, System.Collections.IEnumerable) Each<T>(string name, Func<int, T> ofArea) =>
            (name, rows.Select(row => ofArea(row.Area)));
        Table table = Table.From(
            provenance,
            Each("area", area => codes[area]),
            ("year", rows.Select(row => row.Year)),
            Each("population", area => people[area]),
            Each("person_years", area => 3 * people[area]),
            Each("notifications", _ => 10),
            Each("deaths", _ => 1),
            Each("died_on_treatment", _ => 1),
            Each("lost_to_follow_up", _ => 1),
            Each("unknown_outcome", _ => 1),
            Each("death_coverage", _ => 0.95),
            Each("ill_defined", area => 0.02 + (0.01 * (area % 10))),
            Each("outcome_death_share", _ => 0.05),
            Each("outcome_lost_share", _ => 0.11),
            Each("poverty", area => poverty[area])
        );
        var edges =
            from a in Enumerable.Range(0, areas)
            from b in (a + 1) % side == 0 ? [a + side] : new[] { a + 1, a + side, a + side + 1 }
            where b < areas
            select (a, b);
        return (table, new NeighbourGraph(codes, edges, provenance));
    }

    /// <summary>The least microseconds of processor time that one gradient took, over several batches.</summary>
    public static double GradientMicroseconds(Model model, bool interpret = false)
    {
        ILogDensity density = new Posterior(model.Written(isPrior: false), interpret).CreateDensity();
        double[] position = new double[density.Dimension];
        double[] gradient = new double[density.Dimension];
        int batch = 3_000_000 / density.Dimension;
        density.Start(new SeededRandom(1), position);
        double Batch() => Enumerable.Range(0, batch).Sum(_ => density.Evaluate(position, gradient));
        return Enumerable.Range(0, 12).Min(_ => Bench.Time(Batch).Cpu) / batch * 1e6;
    }

    /// <summary>The microseconds of processor time for each gradient of a chain's first draws, with all that the sampler adds.</summary>
    public static double StepMicroseconds(Model model)
    {
        NutsSettings settings = Sampling.Settings(Fitting.Filled(model, new FitOptions { Chains = 1 }));
        Posterior posterior = model.CreatePosterior();
        var run = new NutsRun(posterior.CreateDensity, settings);
        run.DrawUntil(1, threads: 1);
        long before = run.Gradients;
        int draws = 30_000_000 / posterior.Dimension / settings.Thin;
        return Bench.Time(() => run.DrawUntil(Math.Min(draws, 5000), threads: 1)).Cpu / (run.Gradients - before) * 1e6;
    }

    public static string Describe(Fit fit, double cpu, double wall)
    {
        Summary[] estimates = [.. fit.ReportedSummaries.Select(row => row.Summary)];
        return $"{cpu:0.0} CPU-s, {wall:0.0} s, peak {Bench.PeakMegabytes:0} MB; {fit.DrawCount} draws, {fit.Run.Gradients} gradients, {fit.Health!.Divergences} divergences; "
            + $"{fit.Run.Options.Algorithm}, {fit.Health.Trajectories} trajectories, {fit.Health.Splits} splits, {fit.Run.Bridges.Count} bridges, E-BFMI {fit.Health.LowestEBfmi:0.00}; "
            + $"{estimates.Count(ChainVerdict.Mixed) / (double)estimates.Length:P2} of estimates mixed, smallest ESS {estimates.Min(row => row.EssBulk):0}\n{fit.Verdict}";
    }
}
