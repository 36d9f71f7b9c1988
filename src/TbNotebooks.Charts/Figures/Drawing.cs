using System.Globalization;

namespace TbNotebooks;

/// <summary>Words and numbers as a chart should be given them.</summary>
internal static class Drawing
{
    /// <summary>Text that Plotly will not read as markup.</summary>
    public static string Text(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Text broken into lines, since Plotly never wraps.</summary>
    public static string Wrapped(string text, int letters)
    {
        var lines = new List<string>();
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < letters)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return string.Join("<br>", lines.Select(Text));
    }

    /// <summary>Six digits keep a page small.</summary>
    public static double Rounded(double value) =>
        double.Parse(
            value.ToString(Math.Abs(value) < 1e5 ? "G6" : "G10", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );

    /// <inheritdoc cref="Rounded(double)"/>
    public static double[] Rounded(IEnumerable<double> values) => [.. values.Select(Rounded)];
}
