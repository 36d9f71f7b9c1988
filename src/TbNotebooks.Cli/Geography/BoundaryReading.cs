using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>The options that say what to take from a file of boundaries.</summary>
internal sealed class BoundaryReading(bool idRequired)
{
    public const string Formats = "GeoJSON, TopoJSON, a GeoPackage, a shapefile, or an sf data frame saved by R";

    private readonly Option<string> id = new("--id")
    {
        Description = "The field of the boundaries that holds each area's code.",
        Required = idRequired,
        HelpName = "FIELD",
    };
    private readonly Option<string> layer = new("--layer")
    {
        Description = "The layer of the boundaries, or their file within a zip archive.",
        HelpName = "NAME",
    };
    private readonly Option<string[]> without = new("--without")
    {
        Description =
            "Leaves out features, such as lakes, by their code or as FIELD=VALUE. FIELD= means those where it is empty. May be repeated.",
        HelpName = "CODE",
    };

    public IEnumerable<Option> All => [id, layer, without];

    public string[] Without(ParseResult parsed) => [.. (parsed.GetValue(without) ?? []).Distinct()];

    /// <summary>Refuses options that would do nothing.</summary>
    public void RequireUnused(ParseResult parsed, bool hasGraph)
    {
        if (parsed.GetValue(layer) is not null || (!hasGraph && Without(parsed).Length > 0))
        {
            throw new InputException(
                $"{(parsed.GetValue(layer) is null ? without.Name : layer.Name)} needs --boundaries.",
                "Give the boundaries, or leave the option out."
            );
        }
    }

    /// <summary>Reads boundaries, saying what was decided on the way.</summary>
    public Boundaries Read(string path, ParseResult parsed, Terminal terminal)
    {
        string field = parsed.GetValue(id)
            ?? throw new InputException("--boundaries needs --id.", "Name the field that holds each area's code.");
        var options = new BoundaryOptions(field) { Layer = parsed.GetValue(layer), Without = Without(parsed) };
        var boundaries = Boundaries.Read(path, options);
        foreach (string note in boundaries.Notes)
        {
            terminal.Error.WriteLine($"{boundaries.Provenance.Source}: {note}");
        }

        return boundaries;
    }
}
