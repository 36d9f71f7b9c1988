using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb check MODEL</c>, which takes the inputs of <c>tbnb fit</c>.</summary>
internal sealed class CheckCommand : ICommand
{
    public Command Create(Terminal terminal)
    {
        var check = new Command("check", "Says what looks wrong in your data, before any fit.");
        foreach (ModelReader reader in App.Every<ModelReader>())
        {
            Command command = reader.CreateCommand();
            command.SetAction(parsed => Run(reader, parsed, terminal));
            check.Add(command);
        }

        return check;
    }

    private static int Run(ModelReader reader, ParseResult parsed, Terminal terminal)
    {
        try
        {
            foreach ((string part, Model model) in reader.Read(parsed, terminal))
            {
                terminal.Output.WriteLine(part.Length == 0 ? model.Check() : $"{part}:\n{model.Check()}");
            }

            return ExitCode.Success;
        }
        catch (InputException)
        {
            // A model stops at the first fault. If the table can be read at all, the others are listed too.
            ModelArguments given = reader.Arguments(parsed, terminal with { Error = TextWriter.Null });
            Table table = given.ReadTable(given.DataPath);
            foreach (
                Finding finding in table
                    .Check(given.Covariates)
                    .Findings.Union(table.Check(given.DetectionCovariates).Findings)
                    .OrderBy(finding => finding.Severity)
            )
            {
                terminal.Output.WriteLine($"{finding.Severity}: {finding.Text}");
            }

            throw;
        }
    }
}
