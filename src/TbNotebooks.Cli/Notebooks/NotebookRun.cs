using System.Diagnostics;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary>A notebook that has been run, to its end or to the first cell that failed.</summary>
internal sealed record NotebookRun(NotebookFile Notebook, TimeSpan Elapsed)
{
    public string PageName => PageOf(Notebook);

    public string NotebookName => CopyOf(Notebook);

    /// <summary>For each stand-in that it used: what is absent, and how to get it.</summary>
    public IReadOnlyList<string> AbsentData { get; init; } = [];

    /// <summary>Which cell failed and why; null if none did.</summary>
    public string? Failure =>
        Notebook
            .Cells.Index()
            .SelectMany(cell =>
                cell.Item.Outputs.OfType<ErrorOutput>()
                    .Select(error => $"cell {cell.Index + 1} failed: {error.Message}")
            )
            .FirstOrDefault();

    public IReadOnlyList<Scorecard> Scorecards => [.. Shown<Scorecard>().Distinct()];

    public IReadOnlyList<Figure> MainFigures =>
        [
            .. Notebook
                .Cells.Where(cell => cell.IsMain)
                .SelectMany(cell => cell.Outputs.OfType<DisplayOutput>())
                .Select(output => output.Value)
                .OfType<Figure>(),
        ];

    public bool IsQuick { get; } = Effort.IsQuick;

    public bool IsSimulated =>
        Shown<Fit>().Any(fit => fit.Provenance.IsSimulated) || Scorecards.Any(card => card.IsSimulated);

    public bool Converged =>
        Shown<Fit>().Select(fit => fit.Verdict).Concat(Shown<Verdict>()).All(verdict => verdict.Converged)
        && Shown<Estimate>().All(estimate => estimate.Converged)
        && Scorecards.All(card => card.Converged);

    private IEnumerable<CellOutput> Outputs => Notebook.Cells.SelectMany(cell => cell.Outputs);

    /// <summary>The files that a run of a notebook writes.</summary>
    public static string[] FilesOf(NotebookFile notebook) => [PageOf(notebook), CopyOf(notebook)];

    /// <summary>Said last, since a notice among the progress has long scrolled away.</summary>
    public static void ReportStandIns(IEnumerable<NotebookRun> runs, Terminal terminal)
    {
        foreach (NotebookRun run in runs.Where(run => run.AbsentData.Count > 0))
        {
            terminal.Output.WriteLine(
                $"SIMULATED DATA in {run.Notebook.Name}: the results that are marked so describe no real place."
            );
            foreach (string absent in run.AbsentData)
            {
                terminal.Output.WriteLine($"  {absent}");
            }
        }
    }

    /// <summary>Runs a notebook, says how it went, and writes the executed notebook and its page into a folder.</summary>
    public static NotebookRun Of(NotebookFile notebook, string folder, Terminal terminal)
    {
        NotebookRun run = Of(notebook, terminal);
        run.Save(folder);
        if (run.Failure is not null)
        {
            terminal.Error.WriteLine($"Error: {Path.GetFileName(notebook.Path)}, {run.Failure}");
        }
        else if (!run.Converged)
        {
            terminal.Warn($"a fit in {notebook.Name} has not converged. Its page says which.");
        }

        return run;
    }

    public static NotebookRun Of(NotebookFile notebook, Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        NotebookCell[] cells = [.. notebook.Cells.Where(cell => cell.IsCode)];
        using var kernel = new NotebookKernel();
        using var host = new TerminalHost(terminal);
        foreach ((int index, NotebookCell cell) in cells.Index())
        {
            terminal.Error.WriteLine($"{notebook.Name}: code cell {index + 1} of {cells.Length}");
            cell.Count = index + 1;
            kernel.Run(cell, terminal.Cancellation);
            if (cell.Outputs.OfType<ErrorOutput>().Any())
            {
                break;
            }
        }

        return new NotebookRun(notebook, clock.Elapsed) { AbsentData = [.. host.AbsentData.Distinct()] };
    }

    public void Save(string folder)
    {
        AtomicFile.WriteText(Path.Combine(folder, NotebookName), Notebook.ToJupyterJson());
        AtomicFile.WriteText(Path.Combine(folder, PageName), NotebookPage.Of(this));
    }

    public int Exit(bool strict) =>
        Outputs.OfType<ErrorOutput>().FirstOrDefault() is { } error
            ? error.IsBadInput
                ? ExitCode.BadInput
                : ExitCode.Failure
            : strict && !Converged
                ? ExitCode.NotConverged
                : ExitCode.Success;

    private static string PageOf(NotebookFile notebook) => $"{notebook.Name}.html";

    private static string CopyOf(NotebookFile notebook) => $"{notebook.Name}.ipynb";

    private IEnumerable<T> Shown<T>() => Outputs.OfType<DisplayOutput>().Select(output => output.Value).OfType<T>();
}
