using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb check MODEL</c>, which takes the inputs of <c>tbnb fit</c>.</summary>
internal sealed class CheckCommand : ICommand
{
    public Command Create(Terminal terminal)
    {
        var check = new Command("check", "Says what looks wrong in your data, before any fit.");
        foreach (ModelKind kind in ModelKind.All())
        {
            Command command = kind.CreateCommand();
            command.SetAction(parsed => Run(kind, parsed, terminal));
            check.Add(command);
        }

        return check;
    }

    private static int Run(ModelKind kind, ParseResult parsed, Terminal terminal)
    {
        try
        {
            foreach ((string part, Model model) in kind.Read(parsed, terminal))
            {
                terminal.Output.WriteLine(part.Length == 0 ? model.Check() : $"{part}:\n{model.Check()}");
            }

            return ExitCode.Success;
        }
        catch (InputException)
        {
            // A model stops at the first fault. If the table can be read at all, the others are listed too.
            ModelArguments given = kind.Arguments(parsed, terminal with { Error = TextWriter.Null });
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
