using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb read FILE</c>.</summary>
internal sealed class ReadCommand : ICommand
{
    private readonly FileArgument file = new(
        "FILE",
        "CSV or other delimited text, .xlsx, .dbf, .dbc, R data or Parquet."
    );
    private readonly TableOutput output = new();
    private readonly ReadingOptions reading = new();

    public Command Create(Terminal terminal)
    {
        var command = new Command("read", "Prints a table as it was understood, as clean CSV.") { file, output };
        reading.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            output.Write(parsed, terminal, [path], () =>
            {
                Table table = Table.Read(path, reading.ForMain(parsed));
                table.RequireCounts();
                return ReadingOptions.Announce(table, terminal);
            });
        });
        return command;
    }
}
