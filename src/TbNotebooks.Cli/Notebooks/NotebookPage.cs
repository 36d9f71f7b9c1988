using System.Text.RegularExpressions;
using TbNotebooks.Interactive;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

/// <summary>An executed notebook as one page that needs no network.</summary>
internal static partial class NotebookPage
{
    private const string Style = """
        pre.cell, pre.printed { white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px; line-height: 1.45; }
        pre.cell { margin: 16px 0 10px; padding: 10px 12px; background: #f5f6f8; border-left: 3px solid #c5cbd3; }
        pre.printed { margin: 8px 0; padding: 0 15px; background: none; }
        main .tbnb-scroll { max-width: max(100%, 50vw + 450px); }
        nav { margin: 12px 0; font-size: 13px; line-height: 1.7; color: #5b6270; }
        """;

    private static readonly string[] Pictures = ["image/png", "image/jpeg"];

    public static string Of(NotebookRun run)
    {
        var contents = new List<string>();
        string Anchored(Match heading)
        {
            string id = Words.Plain($"part-{contents.Count + 1}");
            contents.Add($"""<a href="#{id}">{heading.Groups[1].Value}</a>""");
            return $"""<h2 id="{id}">{heading.Groups[1].Value}</h2>""";
        }

        List<string> cells =
        [
            .. run
                .Notebook.Cells.Where(cell => cell.Source.Trim().Length > 0)
                .Select(cell =>
                    cell.Kind == "markdown"
                        ? Heading().Replace(Html.Markdown(cell.Source), Anchored)
                        : string.Join(
                            '\n',
                            [$"""<pre class="cell">{Html.Escape(cell.Source)}</pre>""", .. cell.Outputs.Select(Of)]
                        )
                ),
        ];
        if (contents.Count > 1)
        {
            cells.Insert(1, $"<nav>Contents: {string.Join(" · ", contents)}</nav>");
        }

        return new Page(run.Notebook.Title) { ShowsTitle = false, Style = Style }
            .AddHtml(Banners(run))
            .AddHtml(string.Join('\n', cells))
            .ToHtml();
    }

    /// <summary>What a reader must know before any number on the page.</summary>
    public static string Banners(NotebookRun run) =>
        string.Concat(
            new[]
            {
                run.Failure is string failure ? $"THIS RUN DID NOT FINISH: {failure.Split('\n')[0]}" : null,
                run.IsQuick ? Effort.QuickNotice : null,
                run.IsSimulated ? "SIMULATED DATA. Results that are marked as simulated describe no real place." : null,
                run.Converged
                    ? null
                    : "NOT CONVERGED. A fit missed a convergence check. Its verdict says which, and results from it are marked.",
            }
                .OfType<string>()
                .Select(ScorecardHtml.Banner)
        );

    private static string Of(CellOutput output) =>
        output switch
        {
            // The page has both of these at its top.
            DisplayOutput { Value: ChartRuntime or Notice { Message: Effort.QuickNotice } } => "",
            DisplayOutput { Forms: var forms } => forms
                .GetValueOrDefault("text/html")
                ?.Replace(NotebookRuntime.Recall, "")
                ?? forms.GetValueOrDefault("image/svg+xml")
                ?? Pictures
                    .Where(forms.ContainsKey)
                    .Select(type => $"""<img alt="" src="data:{type};base64,{Html.Escape(forms[type])}">""")
                    .FirstOrDefault()
                ?? (
                    forms.TryGetValue("text/markdown", out string? markdown)
                        ? Html.Markdown(markdown)
                        : Printed(forms.Values.FirstOrDefault(""))
                ),
            StreamOutput stream => Printed(stream.Text),
            _ => $"""<div class="tbnb"><div class="tbnb-bad">{Printed(((ErrorOutput)output).Message)}</div></div>""",
        };

    [GeneratedRegex("<h2>(.*?)</h2>")]
    private static partial Regex Heading();

    private static string Printed(string text) => $"""<pre class="printed">{Html.Escape(text)}</pre>""";
}
