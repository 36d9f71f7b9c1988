using TbNotebooks.Papers;

namespace TbNotebooks.Benchmarks;

internal sealed class SurveyValidationBenchmark : IBenchmark
{
    public string Name => "survey-validation";

    public string Description =>
        "All 58 folds of the joint, survey-only and national-average models, on the stand-in for Uganda";

    public void Run(string[] arguments)
    {
        PrevalenceData raw = UgandaPaper.StandIn().Data;
        var model = new PrevalenceModel(raw.With(raw.Table.Log("lights").Standardise(UgandaPaper.Covariates)));
        (SurveyValidation validation, double cpu, double wall) = Bench.Time(() => SurveyValidation.Run(model));
        Console.WriteLine(validation);
        Csv.Write(Console.Out, validation.Metrics());
        Console.WriteLine(
            $"{cpu:F1} s of processor time, {wall:F1} s by the clock on {Environment.ProcessorCount} cores, {Bench.PeakMegabytes:F0} MB"
        );
    }
}
