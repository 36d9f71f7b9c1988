using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class SpaceTimeKind : ModelKind
{
    private readonly GraphOptions geography = new();
    private readonly Option<int> ahead = new("--years-ahead")
    {
        Description = "Years to project beyond the table, up to 3.",
    };

    public override string Name => "space-time";

    public override string Description =>
        "Incidence and the fraction treated by area and year, with neighbours; missing counts are estimated.";

    public override Starter Starter =>
        new(
            Name,
            [("data.csv", Examples.Yearly().Table)],
            Starter.YearlyColumns,
            $"var model = new SpaceTimeModel(SpaceTimeData.From(table, NeighbourGraph.From(outlines), outlines))\n{Starter.Covariates}",
            Level: "Incidence",
            Mapped: "Untreated"
        );

    protected override IEnumerable<Option> OwnOptions => [.. geography.All, ahead];

    public override Model Restore(RecordedInputs recorded) =>
        new SpaceTimeModel(SpaceTimeData.From(recorded.Data, recorded.Graph))
        {
            Covariates = recorded.Covariates,
            DetectionCovariates = recorded.DetectionCovariates,
            YearsAhead = (int)recorded.Get(SpaceTimeModel.YearsAheadSetting),
        };

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given)
    {
        Table table = given.ReadTable(given.DataPath);
        (NeighbourGraph graph, Boundaries? boundaries) = geography.Read(given, table);
        var model = new SpaceTimeModel(SpaceTimeData.From(table, graph, boundaries));
        return
        [
            (
                "",
                model with
                {
                    Covariates = given.Covariates,
                    DetectionCovariates = given.DetectionCovariates,
                    YearsAhead = given.Parsed.GetValue(ahead),
                }
            ),
        ];
    }
}
