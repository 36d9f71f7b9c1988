namespace TbNotebooks;

/// <summary>The checked input of the <see cref="SpatialModel"/>: a row for each area, and which areas are neighbours.</summary>
public sealed record SpatialData : SynthesisData
{
    private SpatialData(Table table, NeighbourGraph graph, Func<Areas, Boundaries?> boundaries)
    {
        table.Require(RequiredColumns);
        Areas areas = Areas.WithLazyBoundaries(table, boundaries);
        Cells = CellTable.ByArea(table, areas);
        if (areas.Count < 2)
        {
            throw table.Error(null, "area", "the spatial model compares areas, and needs at least two.", "Add more.");
        }

        Counts = SynthesisCounts.From(Cells, "person_years");
        DeathShares = OpenShares(table, "outcome_death_share");
        LostShares = OpenShares(table, "outcome_lost_share");
        Graph = graph.For(areas);
    }

    /// <summary>Their neighbours, in the order of <see cref="Areas"/>.</summary>
    public NeighbourGraph Graph { get; }

    internal static string[] RequiredColumns { get; } =
    [
        "area",
        "person_years",
        "notifications",
        "deaths",
        "death_coverage",
        "ill_defined",
        "outcome_death_share",
        "outcome_lost_share",
    ];

    internal override CellTable Cells { get; }

    internal SynthesisCounts Counts { get; }

    internal double[] DeathShares { get; }

    internal double[] LostShares { get; }

    /// <summary>Reads and checks two files.</summary>
    public static SpatialData Read(string path, string neighboursPath, Boundaries? boundaries = null) =>
        From(Table.Read(path), NeighbourGraph.From(Table.Read(neighboursPath)), boundaries);

    /// <summary>
    /// Checks a table with the columns <c>area, person_years, notifications, deaths, death_coverage, ill_defined,
    /// outcome_death_share, outcome_lost_share</c>. Other columns can be covariates or groups. Boundaries are only for maps.
    /// </summary>
    public static SpatialData From(Table table, NeighbourGraph graph, Boundaries? boundaries = null) =>
        WithOutlinesChecked(new SpatialData(table, graph, areas => boundaries?.For(areas)));

    /// <summary>Checks a table, and finds the neighbours from the areas' outlines.</summary>
    public static SpatialData From(Table table, Boundaries boundaries) =>
        From(table, NeighbourGraph.From(boundaries), boundaries);

    /// <summary>The same areas, neighbours and covariates with a changed table, such as a corrected column.</summary>
    public SpatialData With(Table table) =>
        new(table, Graph, _ => Areas.Boundaries) { Covariates = Covariates, DetectionCovariates = DetectionCovariates };

    /// <inheritdoc/>
    public override string ToString() => $"{Provenance}: {Areas.Count} areas, {Graph.Edges.Count} pairs of neighbours";

    /// <summary>Checks a table whose outlines are loaded only if a map is wanted.</summary>
    internal static SpatialData WithLazyBoundaries(
        Table table,
        NeighbourGraph graph,
        Func<Areas, Boundaries?> boundaries
    ) => new(table, graph, boundaries);

    private static double[] OpenShares(Table table, string column)
    {
        double[] shares = table.Shares(column);
        return Array.FindIndex(shares, share => share is 0 or 1) is int row and >= 0
            ? throw table.Error(
                row,
                column,
                "the share must lie strictly between 0 and 1.",
                "Give the share of the area's state or region, which has enough patients."
            )
            : shares;
    }
}
