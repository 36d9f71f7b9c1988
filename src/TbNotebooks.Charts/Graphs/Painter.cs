using System.Text.Json.Nodes;

namespace TbNotebooks;

/// <summary>Turns a graph's layers and guides into Plotly's traces and annotations.</summary>
internal sealed class Painter(Graph graph, Language language)
{
    private const int CurveSteps = 200;
    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot"],
        Symbols = ["circle", "diamond", "square", "triangle-up"];

    private readonly string[] series = graph.Series;
    private readonly HashSet<string> inLegend = [];

    public List<object> Traces { get; } = [];

    public List<object> Annotations { get; } = [];

    public void Paint(Viewport view, IReadOnlyList<Layer> layers)
    {
        foreach (Curve curve in graph.Curves)
        {
            Paint(view, curve);
        }

        foreach (Layer layer in layers)
        {
            Paint(view, layer, layers);
        }

        foreach (Rule rule in graph.Rules)
        {
            Paint(view, rule);
        }

        Annotations.AddRange(PointLabels.Place(graph, view, layers));
    }

    /// <summary>Names a small multiple.</summary>
    public void Head(Viewport view, string name) =>
        Annotations.Add(
            new
            {
                text = Drawing.Text(name),
                xref = $"{view.XName} domain",
                yref = $"{view.YName} domain",
                x = 0,
                y = 1,
                xanchor = "left",
                yanchor = "bottom",
                showarrow = false,
                font = new { size = name.Length * 6.5 > view.Width ? 10 : 12 },
            }
        );

    /// <summary>Labels the axes of all small multiples at once.</summary>
    public void LabelAll()
    {
        var font = new { size = 13 };
        Annotations.Add(
            new
            {
                text = Drawing.Text(graph.X.Label),
                xref = "paper",
                yref = "paper",
                x = 0.5,
                y = 0,
                yanchor = "top",
                yshift = -22,
                showarrow = false,
                font,
            }
        );
        Annotations.Add(
            new
            {
                text = Drawing.Text(graph.Y.Label),
                xref = "paper",
                yref = "paper",
                x = 0,
                y = 0.5,
                xanchor = "right",
                xshift = graph.Y.HidesTicks ? -4 : -40,
                textangle = -90,
                showarrow = false,
                font,
            }
        );
    }

    private static object? Whiskers(double[] centres, Bounds? bounds, string colour, double width) =>
        bounds is null
            ? null
            : new
            {
                array = bounds.Upper.Zip(centres, (upper, centre) => upper - centre),
                arrayminus = centres.Zip(bounds.Lower, (centre, lower) => centre - lower),
                color = colour,
                thickness = width,
                width = 0,
            };

    private void Paint(Viewport view, Layer layer, IReadOnlyList<Layer> all)
    {
        // Past the last colour, dashes and symbols tell series apart.
        (int round, int index) = Math.DivRem(Math.Max(0, Array.IndexOf(series, layer.Series)), HouseStyle.Series.Count);
        string colour = layer.Colour ?? HouseStyle.Series[index];
        int crowd = layer.StandsOut ? 0 : all.Where(other => other.Mark == layer.Mark).Sum(other => other.X.Length);
        bool alone = all.Count(other => other.Mark == layer.Mark) == 1,
            small = view.Width < 300;
        var line = new
        {
            color = colour,
            width = colour == HouseStyle.Faint || layer.X.Length > 300 ? 0.8
            : small ? 1.5
            : 2,
            dash = Dashes[round % Dashes.Length],
        };
        if (layer is { Mark: Mark.Line, YInterval: Bounds band })
        {
            PaintBand(view, layer, band, colour);
        }

        JsonObject trace = Drawing.Object(
            layer.Mark switch
            {
                Mark.Line => new
                {
                    type = "scatter",
                    mode = layer.X.Length == 1 ? "markers" : "lines",
                    line,
                },
                Mark.Density => new
                {
                    type = "scatter",
                    mode = "lines",
                    line,
                    fill = "tozeroy",
                    fillcolor = HouseStyle.Translucent(colour, 0.18),
                },
                Mark.Path => new
                {
                    type = "scatter",
                    mode = "lines+markers",
                    line = line with
                    {
                        width = 1.2,
                    },
                    marker = new
                    {
                        size = layer.X.Select((_, point) => point == 0 || point == layer.X.Length - 1 ? 8 : 0),
                        color = layer.X.Select((_, point) => point == 0 ? "white" : colour),
                        opacity = 1,
                        line = new { color = colour, width = 1.5 },
                    },
                },
                Mark.Points => new
                {
                    type = "scatter",
                    mode = "markers",
                    marker = new
                    {
                        color = (object?)layer.Shades
                            ?? HouseStyle.Translucent(
                                colour,
                                crowd > 1000 ? 0.45
                                    : crowd > 150 ? 0.75
                                    : 1
                            ),
                        coloraxis = layer.Shades is null ? null : "coloraxis",
                        size = crowd > 1000 ? 3.5
                        : crowd > 150 || small ? 5
                        : 7.5,
                        symbol = Symbols[round % Symbols.Length],
                    },
                    error_x = Whiskers(
                        layer.X,
                        layer.XInterval,
                        HouseStyle.Translucent(colour, WhiskerOpacity(crowd)),
                        crowd > 150 ? 0.7 : 1.4
                    ),
                    error_y = Whiskers(
                        layer.Y,
                        layer.YInterval,
                        HouseStyle.Translucent(colour, WhiskerOpacity(crowd)),
                        crowd > 150 ? 0.7 : 1.4
                    ),
                },
                _ => new
                {
                    type = "bar",
                    orientation = layer.Mark == Mark.Bars ? "h" : "v",
                    width = (object?)layer.Breadths ?? layer.Breadth,
                    marker = new
                    {
                        color = HouseStyle.Translucent(colour, alone || layer.Mark == Mark.Bars ? 0.8 : 0.5),
                        line = new { color = "white", width = 0.5 },
                    },
                    error_x = Whiskers(layer.X, layer.XInterval, HouseStyle.Ink, 1.2),
                },
            }
        );
        Add(
            view,
            trace,
            new
            {
                x = layer.X,
                y = layer.Y,
                name = Drawing.Text(layer.Series ?? ""),
                legendgroup = Drawing.Text(layer.Series ?? ""),
                showlegend = layer.Series is not null && inLegend.Add(layer.Series),
                hoverinfo = layer.IsQuiet ? "skip" : "text",
                hovertext = layer.IsQuiet ? null : layer.X.Select((_, point) => Hover(layer, point)),
            }
        );
    }

    private double WhiskerOpacity(int crowd) =>
        graph.Y.Categories is not null ? 1
        : crowd > 1000 ? 0.12
        : 0.35;

    private void PaintBand(Viewport view, Layer layer, Bounds band, string colour)
    {
        // A band that reaches zero runs off the foot of a logarithmic axis.
        double floor = graph.Y.IsLog ? graph.Y.ValueAt(view.Y.From - 1) : double.NegativeInfinity;
        int[] known =
        [
            .. Enumerable
                .Range(0, layer.X.Length)
                .Where(point => double.IsFinite(band.Lower[point] + band.Upper[point])),
        ];
        Add(
            view,
            [],
            new
            {
                type = "scatter",
                mode = "lines",
                x = known.Concat(known.Reverse()).Select(point => layer.X[point]),
                y = known
                    .Select(point => band.Upper[point])
                    .Concat(known.Reverse().Select(point => Math.Max(floor, band.Lower[point]))),
                fill = "toself",
                fillcolor = HouseStyle.Translucent(colour, 0.18),
                line = new { width = 0 },
                legendgroup = Drawing.Text(layer.Series ?? ""),
                showlegend = false,
                hoverinfo = "skip",
            }
        );
    }

    private void Paint(Viewport view, Curve curve)
    {
        double[] xs =

            [
                .. Enumerable
                    .Range(0, CurveSteps + 1)
                    .Select(step => graph.X.ValueAt(view.X.At(step / (double)CurveSteps))),
            ],
            ys = [.. xs.Select(curve.YOfX)];
        AddGuide(
            view,
            xs,
            [.. ys.Select(y => view.Y.Padded(1).Holds(graph.Y.Place(y)) ? y : double.NaN)],
            curve.IsDashed ? HouseStyle.Grey : HouseStyle.Faint,
            curve.IsDashed
        );
        int last = Array.FindLastIndex(ys, CurveSteps - 4, y => view.Y.Padded(-0.03).Holds(graph.Y.Place(y)));
        if (last >= 0)
        {
            LabelGuide(view, curve.Label, graph.X.Place(xs[last]), graph.Y.Place(ys[last]), "center", "middle");
        }
    }

    private void Paint(Viewport view, Rule rule)
    {
        if (rule.IsVertical)
        {
            AddGuide(
                view,
                [rule.Value, rule.Value],
                [graph.Y.ValueAt(view.Y.From), graph.Y.ValueAt(view.Y.To)],
                HouseStyle.Grey,
                dashed: true
            );
            LabelGuide(
                view,
                rule.Label,
                graph.X.Place(rule.Value),
                graph.Y.Categories is null ? view.Y.To : view.Y.From,
                "center",
                "bottom"
            );
        }
        else
        {
            AddGuide(
                view,
                [graph.X.ValueAt(view.X.From), graph.X.ValueAt(view.X.To)],
                [rule.Value, rule.Value],
                HouseStyle.Grey,
                dashed: true
            );
            LabelGuide(view, rule.Label, view.X.To, graph.Y.Place(rule.Value), "right", "bottom");
        }
    }

    private void AddGuide(Viewport view, double[] x, double[] y, string color, bool dashed) =>
        Add(
            view,
            [],
            new
            {
                type = "scatter",
                mode = "lines",
                x,
                y,
                line = new
                {
                    color,
                    width = 1,
                    dash = dashed ? "5px,4px" : "solid",
                },
                showlegend = false,
                hoverinfo = "skip",
            }
        );

    private void LabelGuide(Viewport view, string label, double x, double y, string xanchor, string yanchor)
    {
        if (label.Length > 0)
        {
            var font = new { size = 11, color = HouseStyle.Grey };
            Annotations.Add(
                new
                {
                    text = Drawing.Text(label),
                    xref = view.XName,
                    yref = view.YName,
                    x,
                    y,
                    xanchor,
                    yanchor,
                    showarrow = false,
                    bgcolor = "rgba(255,255,255,0.8)",
                    font,
                }
            );
        }
    }

    private void Add(Viewport view, JsonObject trace, object properties)
    {
        foreach ((string name, JsonNode? value) in Drawing.Object(properties))
        {
            trace[name] = value?.DeepClone();
        }

        (trace["xaxis"], trace["yaxis"]) = (view.XName, view.YName);
        Traces.Add(trace);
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
