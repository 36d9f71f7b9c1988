namespace TbNotebooks.Benchmarks;

/// <summary>The Laplace models beside TMB. Both sides' answers are printed, to show that they fit the same model.</summary>
internal static class BesideTmb
{
    private static readonly FitOptions Laplace = new() { Engine = Engine.Laplace, Threads = 1 };

    public static IEnumerable<Comparison> Prevalence()
    {
        const string Model = $"{UgandaSized.Label}, by Laplace";
        PrevalenceModel model = UgandaSized.Model();
        (Fit Fit, double Cpu, double Wall)[] runs =
        [
            .. Enumerable.Range(0, 21).Select(_ => Bench.Time(() => model.Fit(Laplace))),
        ];
        Dictionary<string, double> tmb = Bench.Peer("tmb.R", [.. UgandaSized.PeerArguments(), "fits=5"]);
        Console.WriteLine(
            $"Mean incidence: ours {runs[0].Fit.Incidence.Summaries.Average(cell => cell.Mean):0.0}, TMB {tmb["mean_incidence"]:0.0}. Converged: ours {runs[0].Fit.Verdict.Converged}, TMB {tmb["converged"] == 1}."
        );
        return
        [
            Row(Model, "A fit, median of 21", runs.Select(run => run.Cpu).Order().ElementAt(runs.Length / 2), tmb),
            Row(Model, "A program's first fit", runs[0].Cpu, tmb),
        ];
    }

    public static IEnumerable<Comparison> SmallArea() => [SmallArea(50), SmallArea(400)];

    private static Comparison SmallArea(int areas)
    {
        SmallAreaModel model = SimulatedCountry.Mortality(areas).Model;
        (Fit fit, double ours, _) = Bench.Time(() => model.Fit(Laplace));
        DirectoryInfo folder = Directory.CreateTempSubdirectory("tbnb-bench-");
        try
        {
            foreach ((string name, Table table) in fit.Outline.Inputs)
            {
                table.Save(Path.Combine(folder.FullName, $"{name}.csv"));
            }

            Dictionary<string, double> tmb = Bench.Peer(
                "tmb.R",
                Bench.PeerArguments(model, folder.FullName, model.Covariates, [])
            );
            Console.WriteLine(
                $"Mean rate: ours {fit.Rate.Summaries.Average(cell => cell.Mean):0.000}, TMB {tmb["mean_rate"]:0.000} (drawn around the mode, so higher). Converged: ours {fit.Verdict.Converged}, TMB {tmb["converged"] == 1}."
            );
            return Row($"`small-area`, {areas} areas × 15 years × 17 ages", "A fit", ours, tmb);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Comparison Row(string model, string measure, double ours, Dictionary<string, double> tmb) =>
        new(model, measure, $"{ours:G3} s", "TMB", $"{tmb["seconds"]:G3} s", tmb["seconds"] / ours);
}
