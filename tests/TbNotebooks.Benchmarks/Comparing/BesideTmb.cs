namespace TbNotebooks.Benchmarks;

/// <summary>The Laplace models beside TMB. Both sides' answers are printed, to show that they fit the same model.</summary>
internal static class BesideTmb
{
    public static IEnumerable<Comparison> Prevalence()
    {
        const string Model = "`prevalence`, Uganda's size";
        string folder = Bench.Reference("prevalence-simulated");
        var model = new PrevalenceModel(
            PrevalenceData.Read(
                Path.Combine(folder, "data.csv"),
                Path.Combine(folder, "survey.csv"),
                Path.Combine(folder, "neighbours.csv")
            )
        )
        {
            Covariates = ["lights", "hiv"],
            DetectionCovariates = ["travel_time"],
        };
        (Fit Fit, double Cpu, double Wall)[] runs =
        [
            .. Enumerable.Range(0, 21).Select(_ => Bench.Time(() => model.Fit(new() { Threads = 1 }))),
        ];
        Dictionary<string, double> tmb = Bench.Peer("prevalence.R", folder);
        Console.WriteLine(
            $"Mean incidence: ours {runs[0].Fit.Incidence.Summaries.Average(cell => cell.Mean):0.0}, TMB {tmb["mean"]:0.0}. Converged: ours {runs[0].Fit.Verdict.Converged}, TMB {tmb["converged"] == 1}."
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
        (Fit fit, double ours, _) = Bench.Time(() => model.Fit(new() { Threads = 1 }));
        DirectoryInfo folder = Directory.CreateTempSubdirectory("tbnb-bench-");
        try
        {
            foreach ((string name, Table table) in fit.Outline.Inputs)
            {
                table.Save(Path.Combine(folder.FullName, $"{name}.csv"));
            }

            Dictionary<string, double> tmb = Bench.Peer("small_area.R", folder.FullName);
            Console.WriteLine(
                $"Mean rate: ours {fit.Rate.Summaries.Average(cell => cell.Mean):0.000}, TMB {tmb["mean"]:0.000} (drawn around the mode, so higher). Converged: ours {fit.Verdict.Converged}, TMB {tmb["converged"] == 1}."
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
