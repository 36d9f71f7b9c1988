namespace TbNotebooks.Benchmarks;

/// <summary>The simulated country on which the prevalence model is timed beside both peers.</summary>
internal static class UgandaSized
{
    public const string Label = "`prevalence`, Uganda's size";

    private static readonly string[] Covariates = ["lights", "hiv"];
    private static readonly string[] DetectionCovariates = ["travel_time"];

    private static string Folder => Bench.Reference("prevalence-simulated");

    public static PrevalenceModel Model() =>
        new(
            PrevalenceData.Read(
                Path.Combine(Folder, "data.csv"),
                Path.Combine(Folder, "survey.csv"),
                Path.Combine(Folder, "neighbours.csv")
            )
        )
        {
            Covariates = Covariates,
            DetectionCovariates = DetectionCovariates,
        };

    public static string[] PeerArguments() => Bench.PeerArguments(Model(), Folder, Covariates, DetectionCovariates);
}
