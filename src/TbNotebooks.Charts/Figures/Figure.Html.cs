using System.Text;
using Plotly.NET;

namespace TbNotebooks;

// A figure as part of a page.
public sealed partial record Figure
{
    /// <summary>The script and styles that figures need. A page of your own includes them once, anywhere.</summary>
    public static string Script => Html.Runtime;

    /// <summary>The figure as a fragment of HTML, which draws wherever <see cref="Script"/> is on the same page.</summary>
    public string ToHtml() => ToHtml(Language.English);

    internal string ToHtml(Language language, int width = HouseStyle.PageWidth)
    {
        var html = new StringBuilder();
        var outlines = new List<MapShapes>();
        Write(html, outlines, language, letter: "", width);
        string shared = string.Concat(outlines.DistinctBy(shapes => shapes.Key).Select(shapes => shapes.ToHtml()));
        return $"<div class=\"tbnb\">{shared}{html}{Html.Wake}</div>";
    }

    private void Write(StringBuilder html, List<MapShapes> outlines, Language language, string letter, int width)
    {
        string note = string.Join(
            ' ',
            new[] { Note, Plot?.Omissions(language) }.Where(text => text is { Length: > 0 })
        );
        html.Append("<figure><figcaption>")
            .Append(
                letter + Title is ""
                    ? ""
                    : $"<strong>{(letter is "" ? "" : $"<span class=\"tbnb-letter\">{letter}</span> ")}{Html.Escape(Title)}</strong>"
            )
            .Append(note is "" ? "" : $"<span class=\"tbnb-note\">{Html.Escape(note)}</span>")
            .Append("</figcaption>");
        if (Plot is null)
        {
            html.Append(Words.Plain($"<div class=\"tbnb-panels\" style=\"--columns:{Columns}\">"));
            foreach ((int index, Figure part) in Parts.Index())
            {
                part.Write(html, outlines, language, ((char)('A' + index)).ToString(), width / Columns);
            }

            html.Append("</div>");
        }
        else
        {
            GenericChart chart = Draw(language, width);
            outlines.AddRange(MapShapes.In(chart));
            html.Append(
                    Words.Plain(
                        $"<div class=\"tbnb-plot\" role=\"img\" aria-label=\"{Html.Escape(Title)}\" style=\"height:{GenericChart.tryGetLayoutSize(chart).Item2!.Value}px\">"
                    )
                )
                .Append("<script type=\"application/json\">")
                .Append(PageJson.Of(chart))
                .Append("</script><span class=\"tbnb-note\">")
                .Append(Html.Escape(language.Phrase("figure.drawing")))
                .Append("</span></div>");
        }

        html.Append("</figure>");
    }
}
