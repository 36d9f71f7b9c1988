using System.Diagnostics;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary>A notebook that has been run, to its end or to the first cell that failed.</summary>
internal sealed record NotebookRun(NotebookFile Notebook, TimeSpan Elapsed)
{
    public string PageName => $"{Notebook.Name}.html";

    public string NotebookName => $"{Notebook.Name}.ipynb";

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

    public bool IsQuick { get; } = Effort.IsQuick;

    public bool IsSimulated =>
        Shown<Fit>().Any(fit => fit.Provenance.IsSimulated) || Scorecards.Any(card => card.IsSimulated);

    public bool Converged =>
        Shown<Fit>().Select(fit => fit.Verdict).Concat(Shown<Verdict>()).All(verdict => verdict.Converged)
        && Shown<Estimate>().All(estimate => estimate.Converged)
        && Scorecards.All(card => card.Converged);

    private IEnumerable<CellOutput> Outputs => Notebook.Cells.SelectMany(cell => cell.Outputs);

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
        using (var kernel = new NotebookKernel())
        using (new TerminalHost(terminal))
        {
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
        }

        return new NotebookRun(notebook, clock.Elapsed);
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

    private IEnumerable<T> Shown<T>() => Outputs.OfType<DisplayOutput>().Select(output => output.Value).OfType<T>();
}
