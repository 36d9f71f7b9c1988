using System.Reflection;
using Markdig;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>The product's objects as HTML, and the script and styles that those fragments rely on.</summary>
internal static class Html
{
    /// <summary>Ends a fragment that has something to draw. If the script is not there yet, it will look for itself when it arrives.</summary>
    public const string Wake = "<script>window.tbnbDraw&&window.tbnbDraw()</script>";

    private static readonly MarkdownPipeline Dialect = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .DisableHtml()
        .Build();

    private static readonly Lazy<string> PlotlyJs = new(() =>
    {
        Assembly plotly = typeof(Plotly.NET.GenericChart).Assembly;
        return Read(
            plotly,
            plotly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal))
        );
    });

    /// <summary>The types that <see cref="Of"/> can show.</summary>
    public static Type[] Types =>
        [
            typeof(Figure),
            typeof(Plotly.NET.GenericChart),
            typeof(Fit),
            typeof(Verdict),
            typeof(Estimate),
            typeof(AreaValues),
            typeof(DataFrame),
            typeof(Table),
            typeof(Summary),
            typeof(Parameter),
            typeof(Prior),
            typeof(Boundaries),
            typeof(ModelStatement),
            .. typeof(Model)
                .Assembly.GetExportedTypes()
                .Where(type => type.IsSubclassOf(typeof(Model)) && !type.IsAbstract),
            .. FindingHtml.Types,
        ];

    /// <summary>All that fragments need, once a page.</summary>
    public static string Runtime => Styles + Scripts;

    public static string Styles => $"<style>{Asset("display.css")}</style>";

    /// <summary>The body of a function with the parameters <c>define, module, exports</c>. Hiding those makes plotly.js a global, even beside require.js.</summary>
    public static string DrawingCode =>
        $"if(window.tbnbDraw)return;\n{PlotlyJs.Value}\n{Asset("base-map.js")}\n{Asset("figures.js")}";

    public static string Scripts =>
        $"<script>(function(define,module,exports){{{DrawingCode}}}).call(window)</script>{TableScript}";

    public static string TableScript => $"<script>{Asset("tables.js")}</script>";

    /// <summary>An object as a fragment; null if it is of no type that has a display.</summary>
    public static string? Of(object? item) =>
        item switch
        {
            Figure figure => figure.ToHtml(),
            Plotly.NET.GenericChart chart => Figure.From(chart).ToHtml(),
            Fit fit => Block(Describe(fit)),
            Model model => Of(model.Statement()),
            ModelStatement statement => Block(Describe(statement)),
            Verdict verdict => Block(Banner(verdict)),
            Estimate { Grid.Count: 1 } or Summary or Parameter or Prior or Boundaries => Block(
                $"<p>{Escape(item.ToString()!)}</p>"
            ),
            Estimate estimate => Block(
                Caption(Wording.WithUnit(estimate.Label, estimate.Unit), estimate.Info)
                    + HtmlTable.Of(estimate.Summary())
            ),
            AreaValues values => Block(Caption(values.Label, values.Info) + HtmlTable.Of(values.Summary())),
            DataFrame frame => Block(Marks(frame.Marks()) + HtmlTable.Of(frame)),
            Table table => Block(
                $"<p><strong>{Escape(table.Provenance.Source)}</strong> {Marks(Caveat.Simulated.If(table.Provenance.IsSimulated))}</p>{List(table.Notes)}{HtmlTable.Of(table)}"
            ),
            IFinding finding => Block(FindingHtml.Of(finding)),
            _ => null,
        };

    public static string Escape(string text) =>
        text.Replace("&", "&amp;")
            .Replace("<", "&lt;")
            .Replace(">", "&gt;")
            .Replace("\"", "&quot;")
            .Replace("'", "&#39;");

    public static string Markdown(string text) => Markdig.Markdown.ToHtml(text, Dialect);

    /// <summary>The badges, such as "Simulated data".</summary>
    public static string Marks(Caveat caveats, Language language = Language.English) =>
        string.Join(
            ' ',
            language.Badges(caveats).Select(caveat => $"<span class=\"tbnb-mark\">{Escape(caveat)}</span>")
        );

    public static string List(IEnumerable<string> items) =>
        string.Concat(items.Select(item => $"<li>{Escape(item)}</li>")) is { Length: > 0 } rows
            ? $"<ul>{rows}</ul>"
            : "";

    public static string Banner(Verdict verdict) => Banner(verdict, verdict.Headline, verdict.Findings);

    /// <summary>A verdict in other words, such as another language's.</summary>
    public static string Banner(Verdict verdict, string headline, IEnumerable<string> findings) =>
        $"<div class=\"{(!verdict.Converged ? "tbnb-bad" : verdict.Findings.Count > 0 ? "tbnb-warning" : "tbnb-good")}\">{Escape(headline)}{List(findings)}</div>";

    public static string Asset(string name) => Read(typeof(Html).Assembly, name);

    private static string Block(string html) => $"<div class=\"tbnb\">{html}</div>";

    private static string Caption(string title, EstimateInfo info) =>
        $"<p><strong>{Escape(title)}</strong> {Marks(info.Caveats)}</p>";

    private static string Describe(ModelStatement statement) =>
        $"<p><strong>The {Escape(statement.Model)} model</strong></p>"
        + List(statement.Equations)
        + $"<p><strong>Priors</strong></p>{List(statement.Priors)}";

    private static string Describe(Fit fit) =>
        $"<p><strong>The {Escape(fit.Run.Model)} model</strong>, fitted to {Escape(fit.Provenance.ToString())}. {Marks(fit.Caveats)}</p>"
        + Banner(fit.Verdict)
        + (fit.Warnings.Count > 0 ? $"<div class=\"tbnb-warning\">About the data:{List(fit.Warnings)}</div>" : "")
        + HtmlTable.Of(fit.Summary());

    private static string Read(Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
