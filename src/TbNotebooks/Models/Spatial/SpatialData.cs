namespace TbNotebooks;

/// <summary>The checked input of the <see cref="SpatialModel"/>: a row for each area, and which areas are neighbours.</summary>
public sealed record SpatialData
{
    private SpatialData(Table table, NeighbourGraph graph, Func<Areas, Boundaries?> boundaries)
    {
        table.Require(RequiredColumns);
        Areas areas = Areas.From(table);
        Cells = CellTable.ByArea(table, areas.WithBoundaries(() => boundaries(areas)));
        if (areas.Count < 2)
        {
            throw table.Error(null, "area", "the spatial model compares areas, and needs at least two.", "Add more.");
        }

        Counts = SynthesisCounts.From(Cells, "person_years");
        (DeathShares, LostShares) = (OpenShares(table, "outcome_death_share"), OpenShares(table, "outcome_lost_share"));
        Graph = graph.For(areas);
    }

    /// <summary>The table as it was given.</summary>
    public Table Table => Cells.Table;

    /// <summary>The areas.</summary>
    public Areas Areas => Cells.Grid.Areas;

    /// <summary>Their neighbours, in the order of <see cref="Areas"/>.</summary>
    public NeighbourGraph Graph { get; }

    /// <summary>Where the data came from.</summary>
    public Provenance Provenance => Table.Provenance;

    /// <summary>The columns that a model takes to predict incidence, unless it is told otherwise.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The columns that a model takes to predict the fraction treated, unless it is told otherwise.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; } = [];

    internal static string[] RequiredColumns { get; } =
        ["area", "person_years", "notifications", "deaths", "death_coverage", "ill_defined", "outcome_death_share", "outcome_lost_share"];

    internal CellTable Cells { get; }

    internal SynthesisCounts Counts { get; }

    internal double[] DeathShares { get; }

    internal double[] LostShares { get; }

    /// <summary>
    /// Checks a table with the columns <c>area, person_years, notifications, deaths, death_coverage, ill_defined,
    /// outcome_death_share, outcome_lost_share</c>. Other columns can be covariates or groups. Boundaries are only for maps.
    /// </summary>
    public static SpatialData From(Table table, NeighbourGraph graph, Boundaries? boundaries = null)
    {
        var data = new SpatialData(table, graph, areas => boundaries?.For(areas));

        // Outlines that do not match should fail now, and not at the first map after a long fit.
        _ = data.Areas.Boundaries;
        return data;
    }

    /// <summary>Checks a table, and finds the neighbours from the areas' outlines.</summary>
    public static SpatialData From(Table table, Boundaries boundaries) => From(table, NeighbourGraph.From(boundaries), boundaries);

    /// <summary>The same areas, neighbours and covariates with a changed table, such as a corrected column.</summary>
    public SpatialData With(Table table) => new(table, Graph, _ => Areas.Boundaries) { Covariates = Covariates, DetectionCovariates = DetectionCovariates };

    /// <inheritdoc/>
    public override string ToString() => $"{Provenance}: {Areas.Count} areas, {Graph.Edges.Count} pairs of neighbours";

    /// <summary>Checks a table whose outlines are loaded only if a map is wanted.</summary>
    internal static SpatialData WithLazyBoundaries(Table table, NeighbourGraph graph, Func<Areas, Boundaries?> boundaries) => new(table, graph, boundaries);

    private static double[] OpenShares(Table table, string column)
    {
        double[] shares = table.Shares(column);
        return Array.FindIndex(shares, share => share is 0 or 1) is int row and >= 0
            ? throw table.Error(row, column, "the share must lie strictly between 0 and 1.", "Give the share of the area's state or region, which has enough patients.")
            : shares;
    }
}
