using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb read FILE</c>.</summary>
internal sealed class ReadCommand : ICommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "CSV or other delimited text, .xlsx, .dbf, .dbc, R data or Parquet.",
    };
    private readonly ReadingOptions reading = new();

    public Command Create(Terminal terminal)
    {
        var command = new Command("read", "Prints a table as it was understood, as clean CSV.") { file };
        reading.All.ToList().ForEach(command.Add);
        command.SetAction(parsed =>
            Csv.Write(
                terminal.Output,
                ReadingOptions.Read(parsed.GetRequiredValue(file), reading.ForMain(parsed), terminal)
            )
        );
        return command;
    }
}
