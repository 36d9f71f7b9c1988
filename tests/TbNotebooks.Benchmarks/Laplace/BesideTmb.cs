namespace TbNotebooks.Benchmarks;

/// <summary>Each side finds the mode, measures the joint uncertainty and takes 1,000 draws of the rates, on one thread.</summary>
internal sealed class PrevalenceBesideTmb : IBenchmark
{
    public string Name => "prevalence-tmb";

    public string Description => "The prevalence model at Uganda's size, beside TMB.";

    public void Run(string[] arguments)
    {
        string folder = Bench.Reference("prevalence-simulated");
        var model = new PrevalenceModel(PrevalenceData.Read(Path.Combine(folder, "data.csv"), Path.Combine(folder, "survey.csv"), Path.Combine(folder, "neighbours.csv")))
        {
            Covariates = ["lights", "hiv"],
            DetectionCovariates = ["travel_time"],
        };
        (Fit Fit, double Cpu, double Wall)[] runs = [.. Enumerable.Range(0, 21).Select(_ => Bench.Time(() => model.Fit(new() { Threads = 1 })))];
        double ours = runs.Select(run => run.Cpu).Order().ElementAt(runs.Length / 2);
        Dictionary<string, double> tmb = Bench.Peer("prevalence.R", folder);
        Console.WriteLine($"Processor seconds a fit: ours {ours:0.000} ({runs[0].Cpu:0.000} for the first, with the JIT), TMB {tmb["seconds"]:0.000}: {tmb["seconds"] / ours:0.0} times as fast.");
        Console.WriteLine($"Mean incidence: ours {runs[0].Fit.Incidence.Summaries.Average(cell => cell.Mean):0.0}, TMB {tmb["mean"]:0.0}. Converged: ours {runs[0].Fit.Verdict.Converged}, TMB {tmb["converged"] == 1}.");
    }
}

internal sealed class SmallAreaBesideTmb : IBenchmark
{
    public string Name => "small-area-tmb";

    public string Description => "[AREAS…] The small-area model with 15 years, 17 ages and ten covariates, beside TMB.";

    public void Run(string[] arguments)
    {
        foreach (int areas in arguments.DefaultIfEmpty("100").Select(int.Parse))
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
                Console.WriteLine($"{areas} areas, processor seconds: ours {ours:0.0}, TMB {tmb["seconds"]:0.0}: {tmb["seconds"] / ours:0.0} times as fast. "
                    + $"Mean rate: ours {fit.Rate.Summaries.Average(cell => cell.Mean):0.000}, TMB {tmb["mean"]:0.000} (drawn around the mode, so higher). Converged: ours {fit.Verdict.Converged}, TMB {tmb["converged"] == 1}.");
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }
}
