using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class SpatialReader : ModelReader
{
    private readonly GraphOptions geography = new();

    public override string Name => "spatial";

    public override string Description =>
        "Incidence and the fraction treated in many small areas over one period, from notifications, deaths and neighbours.";

    protected override IEnumerable<Option> OwnOptions => geography.All;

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
