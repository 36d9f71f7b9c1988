using System.Text;

namespace TbNotebooks;

/// <summary>One HTML file of text, figures and tables that opens with no network. Each method adds to the page and returns it.</summary>
/// <param name="title">The page's name and first heading.</param>
public sealed class Page(string title)
{
    private readonly StringBuilder body = new();

    internal bool ShowsTitle { get; init; } = true;

    /// <summary>More CSS.</summary>
    internal string Style { get; init; } = "";

    internal Language Language { get; init; }

    /// <summary>Adds a heading.</summary>
    public Page Heading(string text) => AddHtml($"<h2>{Html.Escape(text)}</h2>");

    /// <summary>Adds Markdown. HTML within it is shown as text.</summary>
    public Page Markdown(string text) => AddHtml(Html.Markdown(text));

    /// <summary>Adds a figure, fit, estimate, verdict, table or data frame as a notebook shows it, and anything else as a paragraph of text.</summary>
    public Page Add(object item) =>
        AddHtml(
            item is Figure figure
                ? figure.ToHtml(Language)
                : Html.Of(item) ?? $"<p>{Html.Escape(Words.Plain($"{item}"))}</p>"
        );

    /// <summary>The whole page. The drawing library and each set of outlines are in it once.</summary>
    public string ToHtml()
    {
        string content = MapShapes.WithoutRepeats(body.ToString());
        return $"""
            <!DOCTYPE html>
            <html lang="{Language.Phrase("language.tag")}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Html.Escape(title)}</title>
            {Html.Styles}
            <style>{Html.Asset("page.css")}{Style}</style>
            </head>
            <body><main class="tbnb">
            {(ShowsTitle ? $"<h1>{Html.Escape(title)}</h1>" : "")}
            {content}</main>
            {(content.Contains("class=\"tbnb-plot\"", StringComparison.Ordinal) ? Html.Scripts : Html.TableScript)}
            </body>
            </html>

            """;
    }

    /// <summary>Writes the page, whole or not at all.</summary>
    public void Save(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw InputException.At(
                path,
                null,
                null,
                "pages are saved as web pages.",
                "End the name with .html. For a picture, save a figure by itself as .svg, .png or .pdf."
            );
        }

        AtomicFile.WriteText(path, ToHtml());
    }

    /// <summary>Adds HTML that is already safe.</summary>
    internal Page AddHtml(string fragment)
    {
        body.Append(fragment).Append('\n');
        return this;
    }
}
