using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class SpatialKind : ModelKind
{
    private readonly GraphOptions geography = new();

    public override string Name => "spatial";

    public override string Description =>
        "Incidence and the fraction treated in many small areas over one period, from notifications, deaths and neighbours.";

    public override Starter Starter =>
        new(
            Name,
            [("data.csv", Examples.Spatial())],
            $"""
            | `person_years` | The population, summed over the years that the counts cover |
            {Starter.SynthesisColumns}
            | `outcome_death_share`, `outcome_lost_share` | The fractions of known outcomes that were death and loss to follow-up, in the area's state or region |
            """,
            $"var model = new SpatialModel(SpatialData.From(table, NeighbourGraph.From(outlines), outlines))\n{Starter.Covariates}",
            Level: "Incidence",
            Mapped: "Untreated"
        );

    protected override IEnumerable<Option> OwnOptions => geography.All;

    public override Model Restore(RecordedInputs recorded) =>
        new SpatialModel(SpatialData.From(recorded.Data, recorded.Graph))
        {
            Covariates = recorded.Covariates,
            DetectionCovariates = recorded.DetectionCovariates,
            Priors = new() { OutcomeShareStrength = recorded.Get(SpatialModel.StrengthSetting) },
        };

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given)
    {
        Table table = given.ReadTable(given.DataPath);
        (NeighbourGraph graph, Boundaries? boundaries) = geography.Read(given, table);
        return
        [
            (
                "",
                new SpatialModel(SpatialData.From(table, graph, boundaries))
                {
                    Covariates = given.Covariates,
                    DetectionCovariates = given.DetectionCovariates,
                }
            ),
        ];
    }
}
