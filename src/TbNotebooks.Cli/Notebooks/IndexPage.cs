using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary>The page that <c>reproduce</c> names: each paper's headline figure beside ours, its verdicts and a picture.</summary>
internal static class IndexPage
{
    public static string Of(IReadOnlyList<NotebookRun> runs)
    {
        Page page = new Page("The papers, redone")
            .Markdown(
                $"TbNotebooks {Product.Version} ran each paper's analysis, and set our figures beside the published ones. "
                    + "All rows are in [scorecard.csv](scorecard.csv). Brackets hold 95% intervals."
            )
            .AddHtml(ScorecardHtml.Headlines([.. runs.SelectMany(run => run.Scorecards)]));
        foreach (NotebookRun run in runs)
        {
            page.Heading(run.Notebook.Title).AddHtml(NotebookPage.Banners(run) + Verdicts(run) + Links(run));
            if (run.MainFigures is [Figure first, ..])
            {
                page.Add(first);
            }
        }

        return page.ToHtml();
    }

    private static string Verdicts(NotebookRun run) =>
        string.Concat(
            Scorecard
                .Parts(run.Scorecards.SelectMany(card => card.Rows))
                .Select(part => $"<p><b>{Html.Escape(part.Heading)}:</b> {Scorecard.Tally(part.Rows)}.</p>")
        );

    private static string Links(NotebookRun run) =>
        Words.Plain(
            $"""<p><a href="{run.PageName}">Read the results</a> · <a href="{NotebookTables.FolderOf(run.Notebook)}/">Tables as CSV</a> · <a href="{run.NotebookName}">Executed notebook</a> · {run.Elapsed.TotalSeconds:N0} s</p>"""
        );
}
