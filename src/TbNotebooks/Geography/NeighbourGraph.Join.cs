namespace TbNotebooks;

// From a table to a graph, and from a graph to the areas of a model.
public sealed partial class NeighbourGraph
{
    /// <summary>
    /// A graph from the columns <c>area,neighbour</c>. A pair may be given once or in both directions.
    /// A row with an empty neighbour declares an island.
    /// </summary>
    public static NeighbourGraph From(Table table)
    {
        table.Require("area", "neighbour");
        IReadOnlyList<string> areas = table.Codes("area");
        IReadOnlyList<string> others = table.Text("neighbour");
        Dictionary<string, string> longForms = AreaCodes.LongForms([
            .. areas.Union(others).Where(code => code.Length > 0),
        ]);
        var numbers = new OrderedDictionary<string, int>();
        int Number(string written)
        {
            string code = longForms.GetValueOrDefault(written, written);
            numbers.TryAdd(code, numbers.Count);
            return numbers[code];
        }

        var edges = new List<(int, int)>();
        for (int row = 0; row < table.RowCount; row++)
        {
            int area = Number(areas[row]);
            if (others[row].Length > 0)
            {
                int other = Number(others[row]);
                edges.Add(
                    other != area
                        ? (area, other)
                        : throw table.Error(
                            row,
                            "neighbour",
                            $"'{areas[row]}' is given as its own neighbour.",
                            "Remove the row; for an island, leave the neighbour empty."
                        )
                );
            }
        }

        return new NeighbourGraph([.. numbers.Keys], edges, table.Provenance);
    }

    /// <summary>The graph with the codes and order of a model's areas. Both must have the same areas.</summary>
    internal NeighbourGraph For(Areas areas)
    {
        if (Codes.SequenceEqual(areas))
        {
            return this;
        }

        areas.RequireDistinct();
        int[] matches = AreaCodes.Match(areas, Codes);
        int[] unknown = [.. Enumerable.Range(0, areas.Count).Where(area => matches[area] < 0)];
        int[] unused = [.. Enumerable.Range(0, Codes.Count).Except(matches)];
        return unknown.Length + unused.Length == 0
            ? Renumber(matches, [.. areas], findings)
            : throw Mismatch(areas, unknown, unused);
    }

    /// <summary>Only the areas whose codes pass a test, with the borders among them.</summary>
    public NeighbourGraph Where(Func<string, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Codes.Count).Where(area => keep(Codes[area]))];
        return kept.Length == Codes.Count ? this : Renumber(kept, [.. kept.Select(area => Codes[area])], findings);
    }

    private NeighbourGraph Renumber(int[] oldNumbers, string[] codes, IReadOnlyList<Message> notes)
    {
        Dictionary<int, int> renumbered = oldNumbers.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return new NeighbourGraph(
            codes,
            Edges
                .Where(edge => renumbered.ContainsKey(edge.A) && renumbered.ContainsKey(edge.B))
                .Select(edge => (renumbered[edge.A], renumbered[edge.B])),
            Provenance,
            notes
        );
    }

    private InputException Mismatch(Areas areas, int[] unknown, int[] unused)
    {
        List<string> problems = [];
        List<string> remedies = [];
        if (unknown.Length > 0)
        {
            problems.Add(
                $"{AreaCodes.Count(unknown.Length, "area of the data is", "areas of the data are")} not in {Provenance.Source}: {Words.List(unknown.Select(area => AreaCodes.Label(areas[area], areas.Names[area])))}."
            );
            remedies.Add(
                "Make the codes agree. In a table of neighbours, an island needs a row with an empty neighbour."
            );
        }

        if (unused.Length > 0)
        {
            problems.Add(
                $"{AreaCodes.Count(unused.Length, "area", "areas")} of {Provenance.Source} {(unused.Length == 1 ? "has" : "have")} no row in the data: {AreaCodes.Quote(unused.Select(area => Codes[area]))}."
            );
            remedies.Add(
                "Add the rows that are missing. To cut areas out of the graph on purpose, give --without CODE (graph.Where in a notebook)."
            );
        }

        string hints = AreaCodes.NearMisses(
            unknown.Select(area => areas[area]),
            unused.Select(area => Codes[area]),
            Provenance.Source
        );
        return new InputException(string.Join(' ', problems) + hints, string.Join(' ', remedies));
    }
}
