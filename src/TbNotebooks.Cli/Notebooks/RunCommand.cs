using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb run NOTEBOOK</c>.</summary>
internal sealed class RunCommand : ICommand
{
    private readonly FileArgument path = new("NOTEBOOK", "An .ipynb or .dib file.");
    private readonly Option<string> solutions = new("--solutions")
    {
        Description = "Fills in a lesson's exercises from this Markdown file, and fails unless all pass their checks.",
        HelpName = "FILE",
    };
    private readonly RunOptions options = new();

    public Command Create(Terminal terminal)
    {
        Command command = options.AddTo(
            new Command("run", "Runs a C# notebook without Jupyter, and writes it with its outputs and as a page.")
            {
                path,
                solutions,
            }
        );
        command.SetAction(parsed =>
        {
            var notebook = NotebookFile.Read(parsed.GetRequiredValue(path));
            string? answers = parsed.GetValue(solutions);
            notebook = answers is null ? notebook : Solutions.Fill(notebook, answers);
            string folder = options.Folder(parsed, notebook.Path);
            return options.Apply(
                parsed,
                folder,
                () =>
                {
                    Destination.RequireFolder(folder, NotebookRun.FilesOf(notebook));

                    // As in Jupyter, a cell's relative paths start at its notebook.
                    Environment.CurrentDirectory = Path.GetDirectoryName(Path.GetFullPath(notebook.Path))!;
                    var run = NotebookRun.Of(notebook, folder, terminal);
                    terminal.Output.WriteLine($"Open {Path.Combine(folder, run.PageName)}");
                    NotebookRun.ReportStandIns([run], terminal);
                    return run.Exit(options.IsStrict(parsed));
                },
                solved: answers is not null
            );
        });
        return command;
    }
}
