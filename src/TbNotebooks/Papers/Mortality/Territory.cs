namespace TbNotebooks.Papers;

/// <summary>The people, neighbours and outlines of one set of areas.</summary>
/// <param name="Population">The columns <c>area, year, age, sex, population</c>.</param>
/// <param name="Graph">Which areas border which.</param>
/// <param name="Boundaries">Their outlines.</param>
public sealed record Territory(Table Population, NeighbourGraph Graph, Boundaries Boundaries)
{
    /// <summary>All three, merged into stable units.</summary>
    public Territory In(StableUnits units) => new(units.Merge(Population), units.Merge(Graph), units.Merge(Boundaries));

    /// <inheritdoc/>
    public override string ToString()
    {
        int[] years = Population.Years("year");
        string states = Words.List(Graph.Codes.Select(MortalityPaper.StateOf).Distinct().Order(StringComparer.Ordinal), 27);
        return Words.Plain($"{Graph.Codes.Count:N0} areas with {Graph.Edges.Count:N0} borders, {years.Min()}–{years.Max()}, in {states}. Populations: {Population.Provenance}.");
    }
}
