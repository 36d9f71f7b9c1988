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
    private readonly Option<bool> pictures = new("--pictures")
    {
        Description = "Also write each paper's main figures as small PNG files. It needs Edge, Chrome or Chromium.",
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
                pictures,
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
            return options.Apply(parsed, folder, () =>
                Run(notebooks, folder, options.IsStrict(parsed), parsed.GetValue(pictures), terminal)
            );
        });
        return command;
    }

    private static int Run(NotebookFile[] notebooks, string folder, bool strict, bool withPictures, Terminal terminal)
    {
        Destination.RequireFolder(folder, [IndexName, ScorecardName, .. notebooks.SelectMany(NotebookRun.FilesOf)]);
        if (withPictures)
        {
            // Found out now, and not after the fits.
            new Browser().Dispose();
        }

        if (
            !Effort.IsQuick
            && notebooks.Select(PaperOf).Intersect(["cities", "municipalities"]).SequenceEqual(["cities"])
        )
        {
            terminal.Error.WriteLine(
                "For one check, cities needs the fit of all Brazil's municipalities. Unless `reproduce municipalities` has saved it, that takes some minutes."
            );
        }

        var runs = new List<NotebookRun>();
        string index = Path.Combine(folder, IndexName);
        foreach (NotebookFile notebook in notebooks)
        {
            runs.Add(NotebookRun.Of(notebook, folder, terminal));

            NotebookTables.Save(notebook, folder);

            // After each paper, so that an interruption loses none that has finished.
            AtomicFile.WriteText(Path.Combine(folder, ScorecardName), writer =>
                Csv.Write(writer, Scorecard.Frame(runs.SelectMany(run => run.Scorecards)))
            );
            AtomicFile.WriteText(index, IndexPage.Of(runs));
        }

        if (withPictures)
        {
            SavePictures(runs, Path.Combine(folder, "pictures"));
        }

        foreach (NotebookRun run in runs)
        {
            string tally = run.Failure is null
                ? Scorecard.TallyByBasis(run.Scorecards.SelectMany(card => card.Rows))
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

    private static string PaperOf(NotebookFile notebook) => notebook.Name.Split('-', 2)[1];

    /// <summary>At a resolution for reading on a screen, with a list of their titles.</summary>
    private static void SavePictures(IEnumerable<NotebookRun> runs, string folder)
    {
        var rows = (
            from run in runs
            from figure in run.MainFigures.Index()
            let paper = PaperOf(run.Notebook)
            select (Paper: paper, File: Words.Plain($"{paper}-{figure.Index + 1}.png"), Figure: figure.Item)
        ).ToArray();
        AtomicFolder.Write(folder, staging =>
        {
            Array.ForEach(rows, row =>
                row.Figure.Save(Path.Combine(staging, row.File), millimetres: 180, dotsPerInch: 125)
            );
            Table
                .From(
                    new Provenance("pictures"),
                    ("paper", rows.Select(row => row.Paper)),
                    ("file", rows.Select(row => row.File)),
                    ("title", rows.Select(row => row.Figure.Title))
                )
                .Save(Path.Combine(staging, "pictures.csv"));
        });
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
