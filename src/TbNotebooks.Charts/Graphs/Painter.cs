using Plotly.NET;
using Plotly.NET.CSharp;
using Plotly.NET.TraceObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;
using Chart = Plotly.NET.CSharp.Chart;
using FSharpChart = Plotly.NET.Chart;

namespace TbNotebooks;

/// <summary>Turns a graph's layers into Plotly.NET's charts.</summary>
internal sealed class Painter(Graph graph, Language language)
{
    // Past the last colour, dashes and symbols tell series apart.
    private static readonly DrawingStyle[] Dashes =
    [
        DrawingStyle.Solid,
        DrawingStyle.Dash,
        DrawingStyle.Dot,
        DrawingStyle.DashDot,
    ];
    private static readonly MarkerSymbol[] Symbols =
    [
        MarkerSymbol.Circle,
        MarkerSymbol.Diamond,
        MarkerSymbol.Square,
        MarkerSymbol.TriangleUp,
    ];

    private readonly string[] series = graph.Series;
    private readonly HashSet<string> inLegend = [];

    /// <summary>All that is on one pair of axes, and the axes themselves.</summary>
    public GenericChart Paint(Viewport view, IReadOnlyList<Layer> layers, bool isSmall)
    {
        var guides = new Guides(graph, view);
        GenericChart[] parts =
        [
            GenericChart.ofTraceObjects<Trace[]>(useDefaults: false, []), // Combine needs at least one.
            .. graph.Curves.Select(guides.Draw),
            .. layers.SelectMany(layer => Paint(view, layer, layers)),
            .. graph.Rules.Select(guides.Draw),
        ];
        return Chart
            .Combine(parts)
            .With(FSharpChart.withXAxis(graph.X.Draw(view.X, isVertical: false, view.Width, isSmall, language), null))
            .With(FSharpChart.withYAxis(graph.Y.Draw(view.Y, isVertical: true, view.Height, isSmall, language), null))
            .WithLayout(new { Annotations = PointLabels.Place(graph, view, layers).ToArray() });
    }

    private static GenericChart Scatter(Layer layer, Mode mode, Line? line = null, Marker? marker = null) =>
        Chart.Scatter<double, double, string>(
            Drawing.Rounded(layer.X),
            Drawing.Rounded(layer.Y),
            mode,
            Line: line ?? new Line(),
            Marker: marker ?? new Marker(),
            UseDefaults: false
        );

    private static GenericChart Density(Layer layer, Line line, string colour) =>
        Chart.Area<double, double, string>(
            Drawing.Rounded(layer.X),
            Drawing.Rounded(layer.Y),
            Line: line,
            FillColor: HouseStyle.Translucent(colour, 0.18),
            UseDefaults: false
        );

    private static Marker PathEnds(int points, string colour) =>
        Init<Marker>(
            new
            {
                MultiSize = Enumerable.Range(0, points).Select(point => point == 0 || point == points - 1 ? 8 : 0),
                Color = HouseStyle.Colours(Enumerable.Range(0, points).Select(point => point == 0 ? "white" : colour)),
                Opacity = 1,
                Outline = HouseStyle.Line(colour, 1.5),
            }
        );

    private static GenericChart Bars(Layer layer, Color colour)
    {
        double[] x = Drawing.Rounded(layer.X);
        double[] y = Drawing.Rounded(layer.Y);
        var marker = Init<Marker>(new { Color = colour, Outline = HouseStyle.Line("white", 0.5) });
        GenericChart bars =
            layer.Mark == Mark.Bars
                ? Chart.Bar<double, double, string>(x, Keys: y, Marker: marker, UseDefaults: false)
                : Chart.Column<double, double, string>(y, Keys: x, Marker: marker, UseDefaults: false);
        object breadth = layer.Breadths is null ? Drawing.Rounded(layer.Breadth) : Drawing.Rounded(layer.Breadths);
        return WithWhiskers(bars.WithProperty("width", breadth), layer, Color.fromString(HouseStyle.Ink), 1.2);
    }

    private static GenericChart WithWhiskers(GenericChart chart, Layer layer, Color colour, double thickness)
    {
        Error Whiskers(double[] centres, Bounds bounds) =>
            Init<Error>(
                new
                {
                    Array = Drawing.Rounded(bounds.Upper.Zip(centres, (upper, centre) => upper - centre)),
                    Arrayminus = Drawing.Rounded(centres.Zip(bounds.Lower, (centre, lower) => centre - lower)),
                    Color = colour,
                    Thickness = thickness,
                    Width = 0,
                }
            );

        chart = layer.XInterval is Bounds across
            ? chart.With(FSharpChart.withXError(Whiskers(layer.X, across)))
            : chart;
        return layer.YInterval is Bounds up ? chart.With(FSharpChart.withYError(Whiskers(layer.Y, up))) : chart;
    }

    private IEnumerable<GenericChart> Paint(Viewport view, Layer layer, IReadOnlyList<Layer> all)
    {
        (int round, int index) = Math.DivRem(Math.Max(0, Array.IndexOf(series, layer.Series)), HouseStyle.Series.Count);
        string colour = layer.Colour ?? HouseStyle.Series[index];
        string name = Drawing.Text(layer.Series ?? "");
        if (layer is { Mark: Mark.Line, YInterval: Bounds band })
        {
            yield return Band(view, layer, band, colour).WithTraceInfo(ShowLegend: false, LegendGroup: name);
        }

        Layer[] alike = [.. all.Where(other => other.Mark == layer.Mark)];
        int crowd = layer.StandsOut ? 0 : alike.Sum(other => other.X.Length);
        bool narrow = view.Width < 300;
        double thickness =
            layer.Mark == Mark.Path ? 1.2
            : colour == HouseStyle.Faint || layer.X.Length > 300 ? 0.8
            : narrow ? 1.5
            : 2;
        Line line = HouseStyle.Line(colour, thickness, Dashes[round % Dashes.Length]);
        GenericChart chart = layer.Mark switch
        {
            Mark.Line => Scatter(layer, layer.X.Length == 1 ? Mode.Markers : Mode.Lines, line),
            Mark.Density => Density(layer, line, colour),
            Mark.Path => Scatter(layer, Mode.Lines_Markers, line, PathEnds(layer.X.Length, colour)),
            Mark.Points => Points(layer, colour, Symbols[round % Symbols.Length], crowd, narrow),
            _ => Bars(layer, HouseStyle.Translucent(colour, alike.Length == 1 || layer.Mark == Mark.Bars ? 0.8 : 0.5)),
        };
        bool isFirstOfSeries = layer.Series is not null && inLegend.Add(layer.Series);
        yield return chart
            .WithTraceInfo(Name: name, ShowLegend: isFirstOfSeries, LegendGroup: name)
            .WithHover(layer.IsQuiet ? null : layer.X.Select((_, point) => Hover(layer, point)).ToArray());
    }

    /// <summary>The more dots there are, the smaller and fainter each is.</summary>
    private GenericChart Points(Layer layer, string colour, MarkerSymbol symbol, int crowd, bool narrow)
    {
        (double size, double opacity, double whiskerOpacity, double whiskerThickness) = crowd switch
        {
            > 1000 => (3.5, 0.45, 0.12, 0.7),
            > 150 => (5, 0.75, 0.35, 0.7),
            _ => (narrow ? 5 : 7.5, 1, 0.35, 1.4),
        };
        var marker = Init<Marker>(
            new
            {
                Color = layer.Shades is null
                    ? HouseStyle.Translucent(colour, opacity)
                    : Color.fromColorScaleValues(Drawing.Rounded(layer.Shades)),
                ColorAxis = layer.Shades is null ? null : SubPlotId.NewColorAxis(1),
                Symbol = symbol,
            }
        );
        marker.SetProperty("size", size); // Plotly.NET takes only whole sizes.
        Color whiskers = HouseStyle.Translucent(colour, graph.Y.Categories is null ? whiskerOpacity : 1);
        return WithWhiskers(Scatter(layer, Mode.Markers, marker: marker), layer, whiskers, whiskerThickness);
    }

    private GenericChart Band(Viewport view, Layer layer, Bounds band, string colour)
    {
        // A band that reaches zero runs off the foot of a logarithmic axis.
        double floor = graph.Y.IsLog ? graph.Y.ValueAt(view.Y.From - 1) : double.NegativeInfinity;
        int[] there =
        [
            .. Enumerable
                .Range(0, layer.X.Length)
                .Where(point => double.IsFinite(band.Lower[point] + band.Upper[point])),
        ];
        int[] back = [.. there.Reverse()];
        return Chart
            .Line<double, double, string>(
                Drawing.Rounded(layer.X.At([.. there, .. back])),
                Drawing.Rounded([.. band.Upper.At(there), .. band.Lower.At(back).Select(y => Math.Max(floor, y))]),
                LineWidth: 0,
                Fill: Fill.ToSelf,
                FillColor: HouseStyle.Translucent(colour, 0.18),
                UseDefaults: false
            )
            .WithHover(null);
    }

    private string Hover(Layer layer, int point)
    {
        string Line(Axis axis, double value, Bounds? bounds) =>
            !double.IsFinite(value) || axis.HidesTicks
                ? ""
                : (axis.IsContinuous && axis.Label.Length > 0 ? $"{axis.Label}: " : "")
                    + axis.Describe(value, language)
                    + (
                        bounds is null
                            ? ""
                            : $" ({language.Range(language.Number(bounds.Lower[point]), language.Number(bounds.Upper[point]))})"
                    );

        string?[] lines =
        [
            layer.Names?[point],
            layer.Facet,
            layer.Series,
            Line(graph.X, layer.X[point], layer.XInterval),
            Line(graph.Y, layer.Y[point], layer.YInterval),
            layer.Shades is null ? null : $"{graph.Colours?.Label}: {language.Number(layer.Shades[point])}",
        ];
        return string.Join(
            "<br>",
            lines.OfType<string>().Where(line => line.Length > 0).Distinct().Select(Drawing.Text)
        );
    }
}
