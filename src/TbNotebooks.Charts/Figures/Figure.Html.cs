using System.Text;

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
        var html = new StringBuilder("<div class=\"tbnb\">");
        html.AppendJoin(
            "",
            Plots
                .OfType<MapPlot>()
                .Select(map => map.Shapes)
                .DistinctBy(shapes => shapes.Key)
                .Select(shapes => shapes.ToHtml())
        );
        Write(html, language, letter: "", width);
        return html.Append(Html.Wake).Append("</div>").ToString();
    }

    private void Write(StringBuilder html, Language language, string letter, int width)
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
                part.Write(html, language, ((char)('A' + index)).ToString(), width / Columns);
            }

            html.Append("</div>");
        }
        else
        {
            Drawing drawing = Draw(language, width);
            html.Append(
                    Words.Plain(
                        $"<div class=\"tbnb-plot\" role=\"img\" aria-label=\"{Html.Escape(Title)}\" style=\"height:{drawing.Height}px\">"
                    )
                )
                .Append("<script type=\"application/json\">")
                .Append(drawing.ToJson())
                .Append("</script><span class=\"tbnb-note\">")
                .Append(
                    language.Say(
                        "Drawing… If this stays, allow scripts; in a notebook, trust it and run its first cell.",
                        "Desenhando… Se esta mensagem continuar, permita scripts."
                    )
                )
                .Append("</span></div>");
        }

        html.Append("</figure>");
    }

    private Drawing Draw(Language language, int width) =>
        Plot!.Draw(language, width).InHouseStyle(language, [.. language.Badges(IsSimulated, Converged)]);
}
