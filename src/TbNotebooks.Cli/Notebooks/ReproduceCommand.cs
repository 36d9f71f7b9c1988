using System.CommandLine;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary><c>tbnb reproduce [PAPER…]</c>.</summary>
internal sealed class ReproduceCommand : ICommand
{
    private const string IndexName = "index.html";
    private const string ScorecardName = "scorecard.csv";

    private static readonly string[] Papers = ["states", "cities", "municipalities", "mortality", "uganda"];

    private readonly Argument<string[]> papers = new("PAPER")
    {
        Description = $"{string.Join(", ", Papers)}. By default, all.",
    };
    private readonly RunOptions options = new();

    /// <summary>Where the papers' notebooks are. The build copies them beside the program.</summary>
    public string Notebooks { get; init; } = OwnPackages.Notebooks;

    public Command Create(Terminal terminal)
    {
        Command command = options.AddTo(
            new Command(
                "reproduce",
                "Runs the papers' notebooks, and scores the results against the published figures."
            )
            {
                papers,
            }
        );
        command.SetAction(parsed =>
        {
            NotebookFile[] notebooks = [.. Choose(parsed.GetValue(papers) ?? []).Select(NotebookFile.Read)];

            // A checkout's own notebooks are at risk as well as the program's copies.
            string folder = options.Folder(
                parsed,
                [.. notebooks.Select(notebook => notebook.Path), Path.Combine("notebooks", "any.ipynb")]
            );
            return options.Apply(parsed, folder, () => Run(notebooks, folder, options.IsStrict(parsed), terminal));
        });
        return command;
    }

    private static int Run(NotebookFile[] notebooks, string folder, bool strict, Terminal terminal)
    {
        Destination.RequireFolder(folder, [IndexName, ScorecardName, .. notebooks.SelectMany(NotebookRun.FilesOf)]);
        var runs = new List<NotebookRun>();
        string index = Path.Combine(folder, IndexName);
        foreach (NotebookFile notebook in notebooks)
        {
            runs.Add(NotebookRun.Of(notebook, folder, terminal));

            // After each paper, so that an interruption loses none that has finished.
            AtomicFile.WriteText(Path.Combine(folder, ScorecardName), writer =>
                Csv.Write(writer, Scorecard.Frame(runs.SelectMany(run => run.Scorecards)))
            );
            AtomicFile.WriteText(index, IndexPage.Of(runs));
        }

        foreach (NotebookRun run in runs)
        {
            string tally = run.Failure is null
                ? Scorecard.Tally(run.Scorecards.SelectMany(card => card.Rows))
                : "FAILED";
            terminal.Output.WriteLine(
                $"{run.Notebook.Name}: {tally}{(run.IsSimulated ? " (with simulated data)" : "")}{(run.Converged ? "" : " (not converged)")}"
            );
        }

        terminal.Output.WriteLine($"Open {index}");
        NotebookRun.ReportStandIns(runs, terminal);
        return runs.Select(run => run.Exit(strict))
            .Where(code => code != ExitCode.Success)
            .DefaultIfEmpty(ExitCode.Success)
            .Min();
    }

    private IEnumerable<string> Choose(string[] names)
    {
        if (names.Except(Papers, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is string unknown)
        {
            throw new InputException($"There is no paper '{unknown}'.", $"Use one of: {Words.List(Papers)}.");
        }

        return Papers
            .Select((paper, index) => (Paper: paper, Path: Path.Combine(Notebooks, $"{index + 1:00}-{paper}.ipynb")))
            .Where(known => names.Length == 0 || names.Contains(known.Paper, StringComparer.OrdinalIgnoreCase))
            .Select(known => known.Path);
    }
}
