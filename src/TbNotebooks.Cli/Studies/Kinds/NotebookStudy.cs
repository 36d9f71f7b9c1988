using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>Whatever studies a notebook runs. Each task runs the cells that come before its own.</summary>
internal sealed class NotebookStudy : StudyKind
{
    private readonly FileArgument path = new("NOTEBOOK", "An .ipynb or .dib file.");
    private readonly RunOptions options = new();

    public override string Name => "notebook";

    public override Command CreateCommand(IReadOnlyList<Option> more)
    {
        var command = new Command(Name, "Runs a notebook, whose cells may define any study.") { path };
        foreach (Option option in options.Decisive.Concat(more))
        {
            command.Add(option);
        }

        return command;
    }

    public override IReadOnlyList<StudyPart> Read(ParseResult parsed, StudySetting setting)
    {
        var notebook = NotebookFile.Read(parsed.GetRequiredValue(path));
        RecordedFile original = setting.Command.Files.Single();
        return [new("", () => Run(notebook, Path.GetDirectoryName(original.Path)!, parsed, setting), original.Sha256)];
    }

    private StudyReport Run(NotebookFile notebook, string home, ParseResult parsed, StudySetting setting)
    {
        NotebookRun run = options.Apply(parsed, setting.Folder.Root, () =>
        {
            Environment.CurrentDirectory = Directory.Exists(home)
                ? home
                : throw InputException.At(
                    home,
                    null,
                    null,
                    "the notebook's folder is not here.",
                    "Keep it where every node can see it."
                );
            return NotebookRun.Of(notebook, setting.Terminal);
        });
        return run.Failure is null
            ? new StudyReport($"Every cell of {notebook.Name} has run.", run.Converged, run.PageName, run.Save)
            : throw InputException.At(
                Path.GetFileName(notebook.Path),
                null,
                null,
                run.Failure,
                "Nothing was gathered."
            );
    }
}
