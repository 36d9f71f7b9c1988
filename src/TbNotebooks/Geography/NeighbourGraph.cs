using TbNotebooks.Compiler;

namespace TbNotebooks;

/// <summary>Which areas border which. Areas are numbered by their place in <see cref="Codes"/>.</summary>
public sealed partial class NeighbourGraph
{
    private readonly int[][] neighbours;
    private readonly IReadOnlyList<Message> findings;
    private readonly Lazy<double[]> bym2Scales;
    private readonly Lazy<Links> links;

    /// <param name="codes">Every area, islands too.</param>
    /// <param name="edges">Pairs of different areas, in either direction and with any repeats.</param>
    /// <param name="provenance">Where the graph came from.</param>
    /// <param name="findings">What was decided in making it.</param>
    internal NeighbourGraph(
        IReadOnlyList<string> codes,
        IEnumerable<(int A, int B)> edges,
        Provenance provenance,
        IReadOnlyList<Message>? findings = null
    )
    {
        Codes = codes;
        Provenance = provenance;
        this.findings = findings ?? [];
        Edges = [.. edges.Select(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B))).Distinct().Order()];
        ILookup<int, int> lookup = Edges
            .Concat(Edges.Select(edge => (A: edge.B, B: edge.A)))
            .ToLookup(edge => edge.A, edge => edge.B);
        neighbours = [.. Enumerable.Range(0, codes.Count).Select(area => lookup[area].Order().ToArray())];
        links = new Lazy<Links>(() => new Links(neighbours, neighbours.Length));
        Components = FindComponents();
        NoteMessages = [.. this.findings, .. DescribeParts()];
        bym2Scales = new Lazy<double[]>(() => [.. Components.Select(part => Bym2Scale.Of(this, part))]);
    }

    /// <summary>The areas' codes.</summary>
    public IReadOnlyList<string> Codes { get; }

    /// <summary>Each area linked to its neighbours.</summary>
    internal Links Links => links.Value;

    /// <summary>Each pair of neighbours once, the lower number first.</summary>
    internal IReadOnlyList<(int A, int B)> Edges { get; }

    /// <summary>The connected parts, each in ascending order. An island is a part of its own.</summary>
    internal IReadOnlyList<IReadOnlyList<int>> Components { get; }

    /// <summary>Where the graph came from.</summary>
    public Provenance Provenance { get; }

    /// <summary>What a modeller should know, in plain words: islands, separate parts and gaps that were bridged.</summary>
    public IReadOnlyList<string> Notes => [.. NoteMessages.Select(note => note.Text)];

    internal IReadOnlyList<Message> NoteMessages { get; }

    /// <summary>
    /// For each of <see cref="Components"/>, the typical variance of an intrinsic CAR effect on it: the geometric mean of
    /// the diagonal of its Laplacian's generalised inverse (Riebler et al. 2016). It is 1 for an island.
    /// </summary>
    public IReadOnlyList<double> Bym2Scales => bym2Scales.Value;

    /// <summary>The areas that border one.</summary>
    internal IReadOnlyList<int> NeighboursOf(int area) => neighbours[area];

    /// <summary>The columns <c>area,neighbour</c>: each pair once, and each island with an empty neighbour.</summary>
    public Table ToTable()
    {
        (string Area, string Neighbour)[] rows =
        [
            .. Edges.Select(edge => (Codes[edge.A], Codes[edge.B])),
            .. Components.Where(part => part.Count == 1).Select(part => (Codes[part[0]], "")),
        ];
        return Table.From(
            Provenance,
            ("area", rows.Select(row => row.Area)),
            ("neighbour", rows.Select(row => row.Neighbour))
        );
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            ' ',
            [
                $"{Provenance}: {AreaCodes.Count(Codes.Count, "area", "areas")}, {AreaCodes.Count(Edges.Count, "pair", "pairs")} of neighbours.",
                .. Notes,
            ]
        );

    private IEnumerable<Message> DescribeParts()
    {
        string[] islands = [.. Components.Where(part => part.Count == 1).Select(part => Codes[part[0]])];
        if (islands.Length > 0)
        {
            yield return Message.Of("graph.islands", new { count = islands.Length, areas = Message.Quoted(islands) });
        }

        IReadOnlyList<int>[] parts =
        [
            .. Components.Where(part => part.Count > 1).OrderByDescending(part => part.Count),
        ];
        if (parts.Length > 1)
        {
            IEnumerable<Message> sizes = parts.Select(part =>
                Message.Of("graph.part", new { size = part.Count, area = Codes[part[0]] })
            );
            yield return Message.Of("graph.parts", new { count = parts.Length, parts = Message.List(sizes) });
        }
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
