using Plotly.NET;
using Plotly.NET.CSharp;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;
using FSharpChart = Plotly.NET.Chart;

namespace TbNotebooks;

/// <summary>The look that every figure shares. All its colours stay apart for colour-blind readers. <c>notebook.css</c> replaces some by value in a dark theme.</summary>
internal static class HouseStyle
{
    public const string Ink = "#222222";
    public const string Grey = "#6b7280";
    public const string Faint = "#c4c8ce";
    public const string GridLine = "#ebedf0";
    public const string NoData = "#d9d9d9";

    /// <summary>The width of a page's text, in pixels.</summary>
    public const int PageWidth = 960;

    private const int UsualHeight = 440;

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

    public static Color Translucent(string colour, double opacity)
    {
        byte[] channels = Convert.FromHexString(colour[1..]);
        return Color.fromString(Words.Plain($"rgba({channels[0]},{channels[1]},{channels[2]},{opacity})"));
    }

    public static Color Colours(IEnumerable<string> colours) => Color.fromColors([.. colours.Select(Color.fromString)]);

    public static Font Font(double size, string? colour = null) =>
        Init<Font>(new { Size = size, Color = colour is null ? null : Color.fromString(colour) });

    public static Line Line(string colour, double width, DrawingStyle? dash = null) =>
        Init<Line>(
            new
            {
                Color = Color.fromString(colour),
                Width = width,
                Dash = dash,
            }
        );

    /// <summary>The style is a template, so whatever the chart sets for itself stands, except its width, which the page decides.</summary>
    public static GenericChart InHouseStyle(this GenericChart chart, Language language, bool isStamped)
    {
        chart.GetLayout().RemoveProperty("width");
        var config = Init<Config>(
            new
            {
                Displaylogo = false,
                ScrollZoom = ScrollZoom.NoZoom,
                TypesetMath = false,
            }
        );
        return chart
            .WithSize(Height: GenericChart.tryGetLayoutSize(chart).Item2?.Value ?? UsualHeight)
            .With(FSharpChart.withTemplate(Template.init<Trace>(Defaults(language, isStamped), null)))
            .With(FSharpChart.withConfig(config));
    }

    private static Layout Defaults(Language language, bool isStamped)
    {
        var white = Color.fromString("white");
        var layout = Init<Layout>(
            new
            {
                Font = Plotly.NET.Font.init(
                    FontFamily.NewCustom("Helvetica Neue, Arial, sans-serif"),
                    12,
                    Color.fromString(Ink)
                ),
                PaperBGColor = white,
                PlotBGColor = white,
                Colorway = Colours(Series),
                Separators = language.Separators(),
                Margin = Margin.init<int, int, int, int, int, bool>(
                    Left: 10,
                    Right: 16,
                    Top: isStamped ? 44 : 24,
                    Bottom: 10,
                    null,
                    null
                ),
                HoverMode = HoverMode.Closest,
                Hoverlabel = Hoverlabel.init(Align.Left, white, Color.fromString(Faint), Font(13, Ink), null, null),
            }
        );
        layout = Layout.setLinearAxis(SubPlotId.NewXAxis(1), AxisDefaults()).Invoke(layout);
        return Layout.setLinearAxis(SubPlotId.NewYAxis(1), AxisDefaults()).Invoke(layout);
    }

    private static LinearAxis AxisDefaults() =>
        Init<LinearAxis>(
            new
            {
                Title = Init<Title>(new { Standoff = 8, Font = Font(13) }),
                Ticks = TickOptions.Outside,
                TickLen = 4,
                TickColor = Color.fromString(Grey),
                ShowLine = true,
                LineColor = Color.fromString(Grey),
                GridColor = Color.fromString(GridLine),
                ZeroLine = false,
                AutoMargin = TickAutoMargin.All,
            }
        );
}
