using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>The options that say which areas are neighbours, and where they lie.</summary>
internal sealed class GraphOptions
{
    private readonly FileOption neighbours = new("--neighbours", "A table of neighbouring pairs: area,neighbour.");
    private readonly FileOption boundaries = new(
        "--boundaries",
        "GeoJSON, TopoJSON or a shapefile: for maps, and for the neighbours unless those are given."
    );
    private readonly Option<string> id = new("--id")
    {
        Description = "The field of --boundaries that holds the area's code.",
        HelpName = "FIELD",
    };

    public IEnumerable<Option> All => [neighbours, boundaries, id];

    /// <summary>For a model that has no use for neighbours.</summary>
    public IEnumerable<Option> ForMaps => [boundaries, id];

    public (NeighbourGraph Graph, Boundaries? Boundaries) Read(ModelArguments given)
    {
        Boundaries? outlines = ReadBoundaries(given);
        return (
            given.Parsed.GetValue(neighbours) is string path
                ? NeighbourGraph.From(given.ReadTable(path))
                : NeighbourGraph.From(
                    outlines
                        ?? throw new InputException(
                            "This model needs to know which areas are neighbours.",
                            "Give --neighbours FILE, or --boundaries FILE --id FIELD."
                        )
                ),
            outlines
        );
    }

    public Boundaries? ReadBoundaries(ModelArguments given)
    {
        if (given.Parsed.GetValue(boundaries) is not string path)
        {
            return null;
        }

        Boundaries outlines = Boundaries.Read(
            path,
            given.Parsed.GetValue(id)
                ?? throw new InputException("--boundaries needs --id.", "Name the field that holds each area's code.")
        );
        foreach (string note in outlines.Notes)
        {
            given.Terminal.Error.WriteLine($"{outlines.Provenance.Source}: {note}");
        }

        return outlines;
    }
}
