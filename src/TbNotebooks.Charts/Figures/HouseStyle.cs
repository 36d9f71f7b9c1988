using System.Text.Json.Nodes;

namespace TbNotebooks;

/// <summary>The look that every figure shares. All its colours stay apart for colour-blind readers. <c>notebook.css</c> replaces some by value in a dark theme.</summary>
internal static class HouseStyle
{
    public const string Ink = "#222222",
        Grey = "#6b7280",
        Faint = "#c4c8ce",
        GridLine = "#ebedf0",
        NoData = "#d9d9d9";

    /// <summary>The width of a page's text, in pixels.</summary>
    public const int PageWidth = 960;

    /// <summary>The colours of Okabe and Ito (2008), with a wine red in place of their yellow, which is faint on white.</summary>
    public static IReadOnlyList<string> Series { get; } =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#555555"];

    /// <summary>Viridis, from light to dark.</summary>
    public static IReadOnlyList<string> Amounts { get; } =
    ["#fde725", "#addc30", "#5ec962", "#28ae80", "#21918c", "#2c728e", "#3b528b", "#472d7b", "#440154"];

    /// <summary>Blue through near-white to red, for values on both sides of zero.</summary>
    public static IReadOnlyList<string> Changes { get; } =
    ["#2166ac", "#67a9cf", "#d1e5f0", "#fbfaf5", "#fddbc7", "#ef8a62", "#b2182b"];

    /// <summary>Cream to purple, so that a map of uncertainty is not taken for one of burden.</summary>
    public static IReadOnlyList<string> Doubts { get; } = ["#fcf0c5", "#fe9f6d", "#de4968", "#8c2981", "#3b0f70"];

    public static string Translucent(string colour, double opacity)
    {
        byte[] channels = Convert.FromHexString(colour[1..]);
        return Words.Plain($"rgba({channels[0]},{channels[1]},{channels[2]},{opacity})");
    }

    public static JsonObject Layout(Language language, bool hasCaveats) =>
        Drawing.Object(
            new
            {
                font = new
                {
                    family = "Helvetica Neue, Arial, sans-serif",
                    size = 12,
                    color = Ink,
                },
                paper_bgcolor = "white",
                plot_bgcolor = "white",
                colorway = Series,
                separators = language.Say(".,", ",."),
                margin = new
                {
                    l = 10,
                    r = 16,
                    t = hasCaveats ? 44 : 24,
                    b = 10,
                },
                hovermode = "closest",
                hoverlabel = new
                {
                    bgcolor = "white",
                    bordercolor = Faint,
                    font = new { color = Ink },
                    align = "left",
                },
            }
        );

    public static JsonObject Stamp(string text) =>
        Drawing.Object(
            new
            {
                text = $"<b>{text}</b>",
                xref = "paper",
                yref = "paper",
                x = 0,
                y = 1,
                xanchor = "left",
                yanchor = "bottom",
                yshift = 22,
                showarrow = false,
                font = new { size = 11, color = "#8a3500" },
                bgcolor = "#ffe9cc",
                borderpad = 2,
            }
        );
}
