namespace TbNotebooks;

// Drawing more on the same axes.
public sealed partial record Figure
{
    /// <summary>Adds the line y = x, and gives both axes the same range.</summary>
    public Figure WithIdentityLine() =>
        ChangeGraph(graph =>
            graph with
            {
                IsSquare = true,
                Curves = [.. graph.Curves, new Curve(x => x, "", IsDashed: true)],
            }
        );

    /// <summary>Adds a vertical line at <paramref name="x"/>, or a horizontal one at <paramref name="y"/>.</summary>
    public Figure WithLine(double? x = null, double? y = null, string label = "") =>
        x is null == y is null
            ? throw new InputException("A line needs either x or y.", "Write WithLine(x: 1) or WithLine(y: 0.9).")
            : ChangeGraph(graph =>
                graph with
                {
                    Rules = [.. graph.Rules, new Rule(x ?? y!.Value, IsVertical: x is not null, label)],
                }
            );

    /// <summary>Adds a grey curve, such as an isopleth, wherever it crosses the chart.</summary>
    public Figure WithCurve(Func<double, double> yOfX, string label = "") =>
        ChangeGraph(graph => graph with { Curves = [.. graph.Curves, new Curve(yOfX, label)] });

    /// <summary>Names what is drawn, for the legend of an <see cref="Overlay"/>.</summary>
    public Figure Named(string name) =>
        ChangeLayers(layer => layer with { Series = layer.Series is null ? name : $"{name}: {layer.Series}" });

    /// <summary>Everything in light grey, as the background of an <see cref="Overlay"/>.</summary>
    public Figure Muted() =>
        ChangeLayers(layer => layer with { Colour = HouseStyle.Faint, Series = null, Labels = null, YInterval = null });

    /// <summary>Draws another chart on top of this one, on this one's axes.</summary>
    public Figure Overlay(Figure other) =>
        Plot is Graph below && other.Plot is Graph above
            ? (this with { Plot = below.Under(above) }).Marked(other.Marks)
            : throw new InputException(
                "Only single charts with axes can be overlaid.",
                "Put maps and panels side by side with Figure.Panels."
            );

    private Figure ChangeLayers(Func<Layer, Layer> change) =>
        ChangeGraph(graph => graph with { Layers = [.. graph.Layers.Select(change)] });

    private Figure ChangeGraph(Func<Graph, Graph> change) =>
        Plots.Any(plot => plot is Graph)
            ? Change(plot => plot is Graph graph ? change(graph) : plot)
            : throw new InputException("This figure has no axes to draw on.", "Use a chart of lines, points or bars.");
}
