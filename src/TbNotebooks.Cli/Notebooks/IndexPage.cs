using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary>The page that <c>reproduce</c> names: how each paper fared, and where to read on.</summary>
internal static class IndexPage
{
    public static string Of(IEnumerable<NotebookRun> runs) =>
        runs.Aggregate(
                new Page("The papers, redone").Markdown(
                    $"Each paper's notebook was run by TbNotebooks {Product.Version}, and ends with a scorecard that sets our figures beside the published ones. "
                        + "All rows are in [scorecard.csv](scorecard.csv)."
                ),
                (page, run) => page.Heading(run.Notebook.Title).AddHtml(NotebookPage.Banners(run) + Entry(run))
            )
            .ToHtml();

    private static string Entry(NotebookRun run) =>
        string.Concat([
            """<div class="tbnb">""",
            .. run
                .Scorecards.SelectMany(card => card.Rows)
                .GroupBy(row => row.IsFromPrintedTables)
                .OrderBy(part => part.Key)
                .Select(part => $"<p><b>{ScorecardHtml.Basis(part.Key)}:</b> {Scorecard.Tally(part)}.</p>"),
            Words.Plain(
                $"""<p><a href="{run.PageName}">Read the results</a> · <a href="{run.NotebookName}">Executed notebook</a> · {run.Elapsed.TotalSeconds:N0} s</p></div>"""
            ),
        ]);
}
