namespace TbNotebooks;

/// <summary>Which areas border which. Areas are numbered by their place in <see cref="Codes"/>.</summary>
public sealed partial class NeighbourGraph
{
    private readonly int[][] neighbours;

    /// <param name="codes">Every area, islands too.</param>
    /// <param name="edges">Pairs of different areas, in either direction and with any repeats.</param>
    /// <param name="provenance">Where the graph came from.</param>
    internal NeighbourGraph(IReadOnlyList<string> codes, IEnumerable<(int A, int B)> edges, Provenance provenance)
    {
        (Codes, Provenance) = (codes, provenance);
        Edges = [.. edges.Select(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B))).Distinct().Order()];
        ILookup<int, int> lookup = Edges.Concat(Edges.Select(edge => (A: edge.B, B: edge.A))).ToLookup(edge => edge.A, edge => edge.B);
        neighbours = [.. Enumerable.Range(0, codes.Count).Select(area => lookup[area].Order().ToArray())];
        Components = FindComponents();
    }

    /// <summary>The areas' codes.</summary>
    public IReadOnlyList<string> Codes { get; }

    /// <summary>Each pair of neighbours once, the lower number first.</summary>
    public IReadOnlyList<(int A, int B)> Edges { get; }

    /// <summary>The connected parts, each in ascending order. An island is a part of its own.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Components { get; }

    /// <summary>Where the graph came from.</summary>
    public Provenance Provenance { get; }

    /// <summary>The areas that border one.</summary>
    public IReadOnlyList<int> NeighboursOf(int area) => neighbours[area];

    /// <summary>The columns <c>area,neighbour</c>: each pair once, and each island with an empty neighbour.</summary>
    public Table ToTable()
    {
        (string Area, string Neighbour)[] rows = [.. Edges.Select(edge => (Codes[edge.A], Codes[edge.B])), .. Components.Where(part => part.Count == 1).Select(part => (Codes[part[0]], ""))];
        return Table.From(Provenance, ("area", rows.Select(row => row.Area)), ("neighbour", rows.Select(row => row.Neighbour)));
    }

    private List<IReadOnlyList<int>> FindComponents()
    {
        var components = new List<IReadOnlyList<int>>();
        bool[] seen = new bool[Codes.Count];
        for (int start = 0; start < seen.Length; start++)
        {
            if (seen[start])
            {
                continue;
            }

            List<int> members = [start];
            seen[start] = true;
            for (int next = 0; next < members.Count; next++)
            {
                foreach (int neighbour in neighbours[members[next]].Where(neighbour => !seen[neighbour]))
                {
                    seen[neighbour] = true;
                    members.Add(neighbour);
                }
            }

            components.Add([.. members.Order()]);
        }

        return components;
    }
}
