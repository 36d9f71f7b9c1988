namespace TbNotebooks.Benchmarks;

/// <summary>The sampled models beside Stan. Both sides' answers are printed, to show that they fit the same model.</summary>
internal static class BesideStan
{
    private static readonly Form PapersForm = new("Stan, the paper's form", "reparameterised=0", "acceptance=0.8");
    private static readonly Form OurForm = new("Stan, our form", "reparameterised=1", "acceptance=0.95");

    public static IEnumerable<Comparison> Trend()
    {
        TrendModel model = Cases.States();
        string[] inputs = Bench.PeerArguments(
            model,
            Bench.Reference("trend-brazil-states"),
            model.Covariates,
            model.DetectionCovariates
        );
        return Sampled("`trend`, 27 states × 9 years", model, inputs, PapersForm, OurForm);
    }

    public static IEnumerable<Comparison> Prevalence() =>
        Sampled($"{UgandaSized.Label}, by NUTS", UgandaSized.Model(), UgandaSized.PeerArguments(), PapersForm);

    public static IEnumerable<Comparison> Country()
    {
        IEnumerable<Comparison> Of(string label, string name, CountryModel model)
        {
            OutsideEstimate national = model.National!;
            string[] inputs =
            [
                .. Bench.PeerArguments(model, Bench.Reference(name), model.Covariates, model.DetectionCovariates),
                $"national={national.Value},{national.Lower},{national.Upper}",
            ];
            return Sampled(label, model, inputs, OurForm);
        }

        return
        [
            .. Of("`country`, India's 36 states", "country-india", CountryCases.India()),
            .. Of("`country`, Pakistan's 150 districts", "country-pakistan", CountryCases.Pakistan()),
        ];
    }

    public static IEnumerable<Comparison> Spatial()
    {
        const string Model = "`spatial`, 5,568 municipalities";
        SpatialModel model = Cases.Spatial("spatial-brazil");
        double gradient = Cases.GradientMicroseconds(model) / 1e3;
        double step = Cases.StepMicroseconds(model) / 1e3;
        string[] inputs = Bench.PeerArguments(
            model,
            Bench.Reference("spatial-brazil"),
            model.Covariates,
            model.DetectionCovariates
        );
        foreach ((string form, string[] settings) in new[] { PapersForm, OurForm })
        {
            Dictionary<string, double> stan = Bench.Peer(
                "stan.R",
                [.. inputs, .. settings, "chains=1", "warmup=8", "draws=2"]
            );
            (double theirs, double theirStep) = (stan["gradient"] * 1e3, stan["cpu"] / stan["steps"] * 1e3);
            yield return new(Model, "One gradient", $"{gradient:0.00} ms", form, $"{theirs:0.0} ms", theirs / gradient);
            yield return new(Model, "One step", $"{step:0.000} ms", form, $"{theirStep:0.0} ms", theirStep / step);
        }
    }

    private static IEnumerable<Comparison> Sampled(string label, Model model, string[] inputs, params Form[] forms)
    {
        (double ours, double cost) = Enumerable
            .Range(1, 5)
            .Select(seed => Efficiency(model, seed))
            .Order()
            .ElementAt(2);
        foreach ((string form, string[] settings) in forms)
        {
            Dictionary<string, double> stan = Bench.Peer("stan.R", [.. inputs, .. settings, "chains=1"]);
            Console.WriteLine($"{form}: {string.Join(", ", stan.Select(pair => $"{pair.Key} {pair.Value:G4}"))}");
            double theirs = stan["ess"] / stan["cpu"];
            double theirCost = stan["steps"] / stan["ess"];
            string peer = stan["divergences"] > 0 ? $"{form} (divergences: {stan["divergences"]})" : form;
            peer += stan["rhat"] > 1.05 ? $" (not mixed: R-hat {stan["rhat"]:0.00})" : "";
            yield return new(label, "ESS a second", $"{ours:0.#}", peer, $"{theirs:0.0#}", ours / theirs);
            yield return new(
                label,
                "Gradients for each effective draw",
                $"{cost:N0}",
                peer,
                $"{theirCost:N0}",
                theirCost / cost
            );
        }
    }

    private static (double EssPerSecond, double GradientsPerEss) Efficiency(Model model, int seed)
    {
        (Fit fit, double cpu, double wall) = Bench.Time(() => model.Fit(new() { Engine = Engine.Nuts, Seed = seed }));
        IEnumerable<string> means =
            from quantity in fit.Outline.Quantities
            where quantity.IsReported
            select $"mean {quantity.Name} {fit[quantity.Name].Summaries.Average(cell => cell.Mean):G4}";
        Console.WriteLine($"Ours: {string.Join(", ", means)}; {Cases.Describe(fit, cpu, wall)}");
        double ess = fit.ReportedSummaries.Min(row => row.Summary.EssBulk);
        return (ess / cpu, fit.Run.Gradients / ess);
    }

    private sealed record Form(string Name, params string[] Settings);
}
