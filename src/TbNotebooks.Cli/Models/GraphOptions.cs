using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>The options that say which areas are neighbours, and where they lie.</summary>
internal sealed class GraphOptions
{
    private readonly TableOption neighbours = new(
        "--neighbours",
        "A table of neighbouring pairs, area,neighbour; or a graph file of spdep, GeoDa or INLA."
    );
    private readonly FileOption boundaries = new(
        "--boundaries",
        $"{BoundaryReading.Formats}: for maps, and for the neighbours unless those are given."
    );
    private readonly BoundaryReading reading = new(idRequired: false);

    public IEnumerable<Option> All => [neighbours, .. ForMaps];

    /// <summary>For a model that has no use for neighbours.</summary>
    public IEnumerable<Option> ForMaps => [boundaries, .. reading.All];

    /// <inheritdoc cref="ReadAny"/>
    public (NeighbourGraph Graph, Boundaries? Boundaries) Read(ModelArguments given, Table data) =>
        ReadAny(given, data) is (NeighbourGraph graph, var outlines)
            ? (graph, outlines)
            : throw new InputException(
                "This model needs to know which areas are neighbours.",
                "Give --neighbours FILE, or --boundaries FILE --id FIELD."
            );

    /// <param name="given">The command line.</param>
    /// <param name="data">Its order names the areas of a graph that only numbers them.</param>
    public (NeighbourGraph? Graph, Boundaries? Boundaries) ReadAny(ModelArguments given, Table data)
    {
        Boundaries? outlines = ReadBoundaries(given, hasGraph: true);
        if (given.Parsed.GetValue(neighbours) is string path)
        {
            NeighbourGraph graph = NeighbourGraph.ReadLists(path, () => data.Codes("area"))
                ?? NeighbourGraph.From(given.ReadTable(neighbours)!);
            return (Without(graph, given, mustMatch: outlines is null), outlines);
        }

        return (outlines is null ? null : NeighbourGraph.From(outlines), outlines);
    }

    public Boundaries? ReadBoundaries(ModelArguments given, bool hasGraph = false)
    {
        if (given.Parsed.GetValue(boundaries) is string path)
        {
            return reading.Read(path, given.Parsed, given.Terminal);
        }

        reading.RequireUnused(given.Parsed, hasGraph);
        return null;
    }

    /// <summary>A feature that is left out of the boundaries may already be absent from the graph.</summary>
    private NeighbourGraph Without(NeighbourGraph graph, ModelArguments given, bool mustMatch)
    {
        string[] unwanted = reading.Without(given.Parsed);
        int[] matches = AreaCodes.Match(unwanted, graph.Codes);
        if (mustMatch && Array.IndexOf(matches, -1) is int absent and >= 0)
        {
            throw new InputException(
                $"--without '{unwanted[absent]}' is no area of {graph.Provenance.Source}.",
                $"Give one of its codes, which look like {AreaCodes.Quote(graph.Codes.Take(3))}."
            );
        }

        HashSet<string> cut = [.. matches.Where(match => match >= 0).Select(match => graph.Codes[match])];
        return graph.Where(code => !cut.Contains(code));
    }
}
