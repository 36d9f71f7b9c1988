using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb neighbours</c>: which areas of a map border which.</summary>
internal sealed class NeighboursCommand : ICommand
{
    public Command Create(Terminal terminal)
    {
        var file = new FileArgument("BOUNDARIES", $"{BoundaryReading.Formats}.");
        var output = new TableOutput();
        var reading = new BoundaryReading(idRequired: true);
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
        };
        foreach (Option option in (Option[])[.. reading.All, gap, output])
        {
            command.Add(option);
        }

        Table Pairs(ParseResult parsed)
        {
            Boundaries boundaries = reading.Read(parsed.GetRequiredValue(file), parsed, terminal);
            var graph = NeighbourGraph.From(boundaries, parsed.GetValue(gap));
            foreach (string note in graph.Notes)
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
}
