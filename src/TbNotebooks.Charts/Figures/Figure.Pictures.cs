using System.Text;
using System.Text.RegularExpressions;

namespace TbNotebooks;

// A figure as a file for a journal.
public sealed partial record Figure
{
    private const double TwoColumns = 180;
    private const double MillimetresPerInch = 25.4;

    // Labels of 12 pixels then print at 7 points, whatever the figure's width.
    private const double PixelsPerMillimetre = 4.8;

    /// <summary>
    /// Writes the figure, whole or not at all, with its title and marks. The ending decides how: <c>.html</c> is a page that holds
    /// everything it needs, and <c>.svg</c>, <c>.png</c> and <c>.pdf</c> are 180 mm wide and need Edge, Chrome or Chromium.
    /// </summary>
    public void Save(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm")
        {
            new Page(Title.Length > 0 ? Title : "Figure") { ShowsTitle = false }
                .Add(this)
                .Save(path);
        }
        else
        {
            Save(path, TwoColumns);
        }
    }

    /// <summary>Writes an <c>.svg</c>, <c>.png</c> or <c>.pdf</c> file of this width. A map with a slider shows its last year with data.</summary>
    /// <param name="path">Where it goes.</param>
    /// <param name="millimetres">The width. A journal's column is about 85, and its page 180.</param>
    /// <param name="dotsPerInch">The resolution of a PNG file.</param>
    public void Save(string path, double millimetres, int dotsPerInch = 300)
    {
        string format = Path.GetExtension(path).ToLowerInvariant();
        if (format is not (".svg" or ".png" or ".pdf"))
        {
            throw InputException.At(
                path,
                null,
                null,
                "a figure cannot be saved in this format.",
                "End the name with .svg, .png or .pdf; or with .html, and give no width."
            );
        }

        if (millimetres is not (>= 60 and <= 400) || dotsPerInch is < 50 or > 1000)
        {
            throw new InputException(
                Words.Plain($"A picture cannot be {millimetres} mm wide at {dotsPerInch} dots an inch."),
                "Give from 60 to 400 mm, and from 50 to 1000 dots."
            );
        }

        Destination.RequireFile(path);
        using var browser = new Browser();
        int dots = format == ".png" ? (int)Math.Round(millimetres / MillimetresPerInch * dotsPerInch) : 0;
        Match drawn = DrawnPicture().Match(browser.Run(Still().PicturePage(millimetres, dots)));
        byte[] picture = drawn.Success
            ? Convert.FromBase64String(drawn.Groups["bytes"].Value)
            : throw browser.Failure("drew nothing");
        byte[] file = format switch
        {
            ".png" => Png.WithResolution(picture, dotsPerInch / MillimetresPerInch),
            ".pdf" => browser.Print(PrintedPage(picture, millimetres, drawn.Groups["height"].Value)),
            _ => picture,
        };
        AtomicFile.Write(path, stream => stream.Write(file));
    }

    private static string PrintedPage(byte[] svg, double width, string height) =>
        Words.Plain(
            $$"""
            <!DOCTYPE html><meta charset="utf-8"><title>Figure</title>
            <style>@page { size: {{width}}mm {{height}}mm; margin: 0 } body { margin: 0 } body > svg { position: fixed }</style>
            {{Encoding.UTF8.GetString(svg)}}
            """
        );

    [GeneratedRegex("""<output data-millimetres="(?<height>[\d.]+)">(?<bytes>[\w+/=]+)</output>""")]
    private static partial Regex DrawnPicture();

    /// <summary>The figure with each slider's opening year in its place, and named in the note.</summary>
    private Figure Still() =>
        Plot is MapPlot { Frames.Count: > 1 } map
            ? this with
            {
                Plot = map with { Frames = [map.Frames[map.OpeningFrame]] },
                Note = Words.Plain($"Year: {map.Frames[map.OpeningFrame].Year}. {Note}").TrimEnd(),
            }
            : this with
            {
                Parts = [.. Parts.Select(part => part.Still())],
            };

    private string PicturePage(double millimetres, int dots)
    {
        int pixels = (int)(millimetres * PixelsPerMillimetre);
        string style = Words.Plain(
            $$"""
            main.tbnb { width: {{pixels}}px; max-width: none; padding: 0; margin: 0; }
            main .tbnb { max-width: none; }
            main .tbnb-panels { grid-template-columns: repeat(var(--columns), minmax(0, 1fr)); }
            """
        );
        return new Page("Figure") { ShowsTitle = false, Style = style }
            .AddHtml(ToHtml(Language.English, pixels))
            .AddHtml(Words.Plain($"<script>({Html.Asset("picture.js")})({millimetres}, {dots})</script>"))
            .ToHtml();
    }
}
