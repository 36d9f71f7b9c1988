namespace TbNotebooks.Benchmarks;

/// <summary>The sampled models beside Stan. Both sides' answers are printed, to show that they fit the same model.</summary>
internal static class BesideStan
{
    private static readonly (string Name, string Flag)[] Forms =
    [
        ("Stan, the paper's form", "0"),
        ("Stan, our form", "1"),
    ];

    public static IEnumerable<Comparison> Trend()
    {
        const string Model = "`trend`, 27 states × 9 years";
        (double ours, double cost) = Enumerable.Range(1, 5).Select(Efficiency).Order().ElementAt(2);
        foreach ((string form, string flag) in Forms)
        {
            Dictionary<string, double> stan = Bench.Peer(
                "stan.R",
                "trend",
                Bench.Reference("trend-brazil-states"),
                flag,
                "1",
                "1000",
                "1000"
            );
            Console.WriteLine($"{form}: {string.Join(", ", stan.Select(pair => $"{pair.Key} {pair.Value:G4}"))}");
            (double theirs, double theirCost) = (stan["ess"] / stan["cpu"], stan["steps"] / stan["ess"]);
            string peer = stan["divergences"] > 0 ? $"{form} (divergences: {stan["divergences"]})" : form;
            yield return new(Model, "ESS a second", $"{ours:0}", peer, $"{theirs:0.0}", ours / theirs);
            yield return new(
                Model,
                "Gradients for each effective draw",
                $"{cost:N0}",
                peer,
                $"{theirCost:N0}",
                theirCost / cost
            );
        }
    }

    public static IEnumerable<Comparison> Spatial()
    {
        const string Model = "`spatial`, 5,568 municipalities";
        SpatialModel model = Cases.Spatial("spatial-brazil");
        double gradient = Cases.GradientMicroseconds(model) / 1e3;
        double step = Cases.StepMicroseconds(model) / 1e3;
        foreach ((string form, string flag) in Forms)
        {
            Dictionary<string, double> stan = Bench.Peer(
                "stan.R",
                "spatial",
                Bench.Reference("spatial-brazil"),
                flag,
                "1",
                "8",
                "2",
                Words.Exact(model.Data.Graph.Bym2Scales[0])
            );
            (double theirs, double theirStep) = (stan["gradient"] * 1e3, stan["cpu"] / stan["steps"] * 1e3);
            yield return new(Model, "One gradient", $"{gradient:0.00} ms", form, $"{theirs:0.0} ms", theirs / gradient);
            yield return new(Model, "One step", $"{step:0.000} ms", form, $"{theirStep:0.0} ms", theirStep / step);
        }
    }

    private static (double EssPerSecond, double GradientsPerEss) Efficiency(int seed)
    {
        (Fit fit, double cpu, double wall) = Bench.Time(() => Cases.States().Fit(new() { Seed = seed }));
        Console.WriteLine(
            $"Ours: mean incidence {fit.Incidence.Summaries.Average(row => row.Mean):0.00}, fraction treated {fit.FractionTreated.Summaries.Average(row => row.Mean):0.000}; {Cases.Describe(fit, cpu, wall)}"
        );
        double ess = fit.ReportedSummaries.Min(row => row.Summary.EssBulk);
        return (ess / cpu, fit.Run.Gradients / ess);
    }
}
