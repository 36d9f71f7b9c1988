namespace TbNotebooks;

/// <summary>The checked input of the <see cref="SpaceTimeModel"/>: the trend model's table, in which rows and counts may be missing, and which areas are neighbours.</summary>
public sealed record SpaceTimeData : SynthesisData
{
    internal const int MostYearsAhead = 3;

    private readonly Lazy<SpaceTimeCells>[] byYearsAhead;

    private SpaceTimeData(Table table, NeighbourGraph graph, Func<Areas, Boundaries?> boundaries)
    {
        table.Require(TrendData.RequiredColumns);
        Areas areas = Areas.WithLazyBoundaries(table, boundaries);
        byYearsAhead =
        [
            .. Enumerable
                .Range(0, MostYearsAhead + 1)
                .Select(ahead => new Lazy<SpaceTimeCells>(() => new SpaceTimeCells(table, areas, ahead))),
        ];
        if (areas.Count < 2 || Ahead(0).LastYear < 2)
        {
            throw table.Error(
                null,
                areas.Count < 2 ? "area" : "year",
                "the space-time model compares areas over years, and needs at least two of each.",
                "Add more; for a single period, use the spatial model."
            );
        }

        Graph = graph.For(areas);
    }

    /// <summary>The areas' neighbours, in the order of <see cref="Areas"/>.</summary>
    public NeighbourGraph Graph { get; }

    internal override CellTable Cells => Ahead(0).Cells;

    /// <summary>Reads and checks two files.</summary>
    public static SpaceTimeData Read(string path, string neighboursPath, Boundaries? boundaries = null) =>
        From(Table.Read(path), NeighbourGraph.From(Table.Read(neighboursPath)), boundaries);

    /// <summary>Checks a table with the columns of <see cref="TrendData.From"/>. An absent row, or an empty count, is estimated. Boundaries are only for maps.</summary>
    public static SpaceTimeData From(Table table, NeighbourGraph graph, Boundaries? boundaries = null) =>
        WithOutlinesChecked(new SpaceTimeData(table, graph, areas => boundaries?.For(areas)));

    /// <summary>Checks a table, and finds the neighbours from the areas' outlines.</summary>
    public static SpaceTimeData From(Table table, Boundaries boundaries) =>
        From(table, NeighbourGraph.From(boundaries), boundaries);

    /// <summary>The trend model's data, with neighbours found from their outlines.</summary>
    public static SpaceTimeData From(TrendData data) =>
        From(
            data.Table,
            data.Areas.Boundaries
                ?? throw new InputException(
                    "These data have no outlines to find neighbours from.",
                    "Give the table and a NeighbourGraph."
                )
        ) with
        {
            Covariates = data.Covariates,
            DetectionCovariates = data.DetectionCovariates,
        };

    /// <summary>The same areas, neighbours and covariates with a changed table, such as fewer years or a corrected column.</summary>
    public SpaceTimeData With(Table table) =>
        new(table, Graph, _ => Areas.Boundaries) { Covariates = Covariates, DetectionCovariates = DetectionCovariates };

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Provenance}: {Areas.Count} areas, {Years[0]}–{Years[^1]}, {Graph.Edges.Count} pairs of neighbours";

    internal SpaceTimeCells Ahead(int years) => byYearsAhead[years].Value;
}
