using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb neighbours</c>: which areas of a map border which.</summary>
internal sealed class NeighboursCommand : ICommand
{
    public Command Create(Terminal terminal)
    {
        var file = new FileArgument("BOUNDARIES", "GeoJSON, TopoJSON, a shapefile, or an sf data frame saved by R.");
        var output = new TableOutput();
        var id = new Option<string>("--id")
        {
            Description = "The field that holds each area's code.",
            Required = true,
            HelpName = "FIELD",
        };
        var without = new Option<string[]>("--without")
        {
            Description = "Leaves out an area, such as a lake. May be repeated.",
            HelpName = "CODE",
        };
        var gap = new Option<int?>("--gap")
        {
            Description =
                "The widest gap to bridge, in whole metres. By default 100, and less between very small areas.",
            HelpName = "METRES",
        };
        var command = new Command(
            "neighbours",
            "Prints area,neighbour: each pair of bordering areas once, and each island with an empty neighbour."
        )
        {
            file,
            id,
            without,
            gap,
            output,
        };
        Table Pairs(ParseResult parsed)
        {
            Boundaries boundaries = Without(
                Boundaries.Read(parsed.GetRequiredValue(file), parsed.GetRequiredValue(id)),
                [.. (parsed.GetValue(without) ?? []).Distinct()]
            );
            var graph = NeighbourGraph.From(boundaries, parsed.GetValue(gap));
            foreach (string note in boundaries.Notes.Concat(graph.Notes))
            {
                terminal.Error.WriteLine($"{boundaries.Provenance.Source}: {note}");
            }

            return graph.ToTable();
        }

        command.SetAction(parsed =>
            output.Write(parsed, terminal, [parsed.GetRequiredValue(file)], () => Pairs(parsed))
        );
        return command;
    }

    private static Boundaries Without(Boundaries boundaries, string[] unwanted)
    {
        string[] codes = [.. boundaries.Outlines.Select(outline => outline.Code)];
        HashSet<string> cut =
        [
            .. AreaCodes
                .Match(unwanted, codes)
                .Select(
                    (match, index) =>
                        match >= 0
                            ? codes[match]
                            : throw new InputException(
                                $"--without '{unwanted[index]}' is no area of {boundaries.Provenance.Source}.",
                                $"Give one of its codes, which look like {AreaCodes.Quote(codes.Take(3))}."
                            )
                ),
        ];
        return boundaries.Where(code => !cut.Contains(code));
    }
}
