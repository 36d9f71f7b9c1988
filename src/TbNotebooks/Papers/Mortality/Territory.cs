namespace TbNotebooks.Papers;

/// <summary>The people, neighbours and outlines of one set of areas.</summary>
public sealed record Territory
{
    internal Territory(Table population, NeighbourGraph graph, Boundaries boundaries)
    {
        Population = population;
        Graph = graph;
        Boundaries = boundaries;
    }

    /// <summary>The columns <c>area, year, age, sex, population</c>.</summary>
    public Table Population { get; internal init; }

    /// <summary>Which areas border which.</summary>
    public NeighbourGraph Graph { get; internal init; }

    /// <summary>Their outlines.</summary>
    public Boundaries Boundaries { get; internal init; }

    /// <summary>All three, merged into stable units.</summary>
    public Territory In(StableUnits units) => new(units.Merge(Population), units.Merge(Graph), units.Merge(Boundaries));

    /// <inheritdoc/>
    public override string ToString()
    {
        int[] years = Population.Years("year");
        string states = Words.List(
            Graph.Codes.Select(MortalityPaper.StateOf).Distinct().Order(StringComparer.Ordinal),
            27
        );
        return Words.Plain(
            $"{Graph.Codes.Count:N0} areas with {Graph.Edges.Count:N0} borders, {years.Min()}–{years.Max()}, in {states}. Populations: {Population.Provenance}."
        );
    }
}
