using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class TrendKind : ModelKind
{
    private readonly GraphOptions geography = new();
    private readonly Option<bool> smooth = new("--smooth-outcomes")
    {
        Description =
            "Take treatment outcomes from regressions on the covariates and the year, not from each area's own counts.",
    };
    private readonly Option<bool> unknownAsLost = new("--unknown-as-lost")
    {
        Description = "Count patients with no known outcome as lost to follow-up.",
    };

    public override string Name => "trend";

    public override string Description =>
        "Incidence and the fraction treated by area and year, from notifications and deaths.";

    public override Starter Starter =>
        new(
            Name,
            [("data.csv", Examples.Yearly().Table)],
            Starter.YearlyColumns,
            $"var model = new TrendModel(TrendData.From(table, outlines))\n{Starter.Covariates}",
            Level: "Incidence",
            Mapped: "Untreated"
        );

    protected override IEnumerable<Option> OwnOptions => [.. geography.ForMaps, smooth, unknownAsLost];

    public override Model Restore(RecordedInputs recorded) =>
        new TrendModel(TrendData.From(recorded.Data))
        {
            Covariates = recorded.Covariates,
            DetectionCovariates = recorded.DetectionCovariates,
            SmoothOutcomes = recorded.Get(TrendModel.SmoothingSetting),
            UnknownAsLost = recorded.Get(TrendModel.UnknownSetting),
        };

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given) =>
        [
            (
                "",
                new TrendModel(TrendData.From(given.ReadTable(given.DataPath), geography.ReadBoundaries(given)))
                {
                    Covariates = given.Covariates,
                    DetectionCovariates = given.DetectionCovariates,
                    SmoothOutcomes = given.Parsed.GetValue(smooth),
                    UnknownAsLost = given.Parsed.GetValue(unknownAsLost),
                }
            ),
        ];
}
