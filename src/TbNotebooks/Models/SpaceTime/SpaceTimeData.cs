namespace TbNotebooks;

/// <summary>The checked input of the <see cref="SpaceTimeModel"/>: the trend model's table, in which rows and counts may be missing, and which areas are neighbours.</summary>
public sealed record SpaceTimeData
{
    internal const int MostYearsAhead = 3;

    private readonly Lazy<SpaceTimeCells>[] byYearsAhead;

    private SpaceTimeData(Table table, NeighbourGraph graph, Func<Areas, Boundaries?> boundaries)
    {
        table.Require(TrendData.RequiredColumns);
        Areas plain = Areas.From(table), areas = plain.WithBoundaries(() => boundaries(plain));
        byYearsAhead = [.. Enumerable.Range(0, MostYearsAhead + 1).Select(ahead => new Lazy<SpaceTimeCells>(() => new SpaceTimeCells(table, areas, ahead)))];
        if (areas.Count < 2 || Ahead(0).LastYear < 2)
        {
            throw table.Error(null, areas.Count < 2 ? "area" : "year", "the space-time model compares areas over years, and needs at least two of each.", "Add more; for a single period, use the spatial model.");
        }

        Graph = graph.For(areas);
    }

    /// <summary>The table as it was given.</summary>
    public Table Table => Ahead(0).Cells.Table;

    /// <summary>The areas.</summary>
    public Areas Areas => Ahead(0).Cells.Grid.Areas;

    /// <summary>The years of the table.</summary>
    public IReadOnlyList<int> Years => Ahead(0).Cells.Grid.Years;

    /// <summary>The areas' neighbours, in the order of <see cref="Areas"/>.</summary>
    public NeighbourGraph Graph { get; }

    /// <summary>Where the data came from.</summary>
    public Provenance Provenance => Table.Provenance;

    /// <summary>The columns that a model takes to predict incidence, unless it is told otherwise.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The columns that a model takes to predict the fraction treated, unless it is told otherwise.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; } = [];

    /// <summary>Checks a table with the columns of <see cref="TrendData.From"/>. An absent row, or an empty count, is estimated. Boundaries are only for maps.</summary>
    public static SpaceTimeData From(Table table, NeighbourGraph graph, Boundaries? boundaries = null)
    {
        var data = new SpaceTimeData(table, graph, areas => boundaries?.For(areas));

        // Outlines that do not match should fail now, and not at the first map after a long fit.
        _ = data.Areas.Boundaries;
        return data;
    }

    /// <summary>Checks a table, and finds the neighbours from the areas' outlines.</summary>
    public static SpaceTimeData From(Table table, Boundaries boundaries) => From(table, NeighbourGraph.From(boundaries), boundaries);

    /// <summary>The trend model's data, with neighbours found from their outlines.</summary>
    public static SpaceTimeData From(TrendData data) =>
        From(data.Table, data.Areas.Boundaries ?? throw new InputException("These data have no outlines to find neighbours from.", "Give the table and a NeighbourGraph.")) with
        {
            Covariates = data.Covariates,
            DetectionCovariates = data.DetectionCovariates,
        };

    /// <summary>The same areas, neighbours and covariates with a changed table, such as fewer years or a corrected column.</summary>
    public SpaceTimeData With(Table table) => new(table, Graph, _ => Areas.Boundaries) { Covariates = Covariates, DetectionCovariates = DetectionCovariates };

    /// <inheritdoc/>
    public override string ToString() => $"{Provenance}: {Areas.Count} areas, {Years[0]}–{Years[^1]}, {Graph.Edges.Count} pairs of neighbours";

    internal SpaceTimeCells Ahead(int years) => byYearsAhead[years].Value;
}
