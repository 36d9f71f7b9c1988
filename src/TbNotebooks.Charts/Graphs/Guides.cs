using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;
using Chart = Plotly.NET.CSharp.Chart;

namespace TbNotebooks;

/// <summary>Draws a graph's curves and rules, with their labels, on one pair of axes.</summary>
internal sealed class Guides(Graph graph, Viewport view)
{
    private const int CurveSteps = 200;

    public GenericChart Draw(Curve curve)
    {
        IEnumerable<double> shares = Enumerable.Range(0, CurveSteps + 1).Select(step => step / (double)CurveSteps);
        double[] xs = [.. shares.Select(view.X.At).Select(graph.X.ValueAt)];
        double[] ys = [.. xs.Select(curve.YOfX)];
        IEnumerable<double> near = ys.Select(y => view.Y.Padded(1).Holds(graph.Y.Place(y)) ? y : double.NaN);
        GenericChart line = Line(xs, near, curve.IsDashed);
        int last = Array.FindLastIndex(ys, CurveSteps - 4, y => view.Y.Padded(-0.03).Holds(graph.Y.Place(y)));
        if (last < 0)
        {
            return line;
        }

        (double X, double Y) end = (graph.X.Place(xs[last]), graph.Y.Place(ys[last]));
        return Labelled(line, curve.Label, end, XAnchorPosition.Center, YAnchorPosition.Middle);
    }

    public GenericChart Draw(Rule rule)
    {
        if (rule.IsVertical)
        {
            GenericChart upright = Line([rule.Value, rule.Value], Ends(graph.Y, view.Y), isDashed: true);
            (double X, double Y) top = (
                graph.X.Place(rule.Value),
                graph.Y.Categories is null ? view.Y.To : view.Y.From
            );
            return Labelled(upright, rule.Label, top, XAnchorPosition.Center, YAnchorPosition.Bottom);
        }

        GenericChart level = Line(Ends(graph.X, view.X), [rule.Value, rule.Value], isDashed: true);
        (double X, double Y) right = (view.X.To, graph.Y.Place(rule.Value));
        return Labelled(level, rule.Label, right, XAnchorPosition.Right, YAnchorPosition.Bottom);
    }

    private static double[] Ends(Axis axis, Extent places) => [axis.ValueAt(places.From), axis.ValueAt(places.To)];

    private static GenericChart Line(IEnumerable<double> x, IEnumerable<double> y, bool isDashed) =>
        Chart
            .Line<double, double, string>(
                Drawing.Rounded(x),
                Drawing.Rounded(y),
                ShowLegend: false,
                LineColor: Color.fromString(isDashed ? HouseStyle.Grey : HouseStyle.Faint),
                LineWidth: 1,
                LineDash: isDashed ? DrawingStyle.NewUser([5, 4]) : DrawingStyle.Solid,
                UseDefaults: false
            )
            .WithHover(null);

    private GenericChart Labelled(
        GenericChart line,
        string label,
        (double X, double Y) place,
        XAnchorPosition xAnchor,
        YAnchorPosition yAnchor
    )
    {
        if (label.Length == 0)
        {
            return line;
        }

        var annotation = Init<Annotation>(
            new
            {
                Text = Drawing.Text(label),
                XRef = view.XName,
                YRef = view.YName,
                // Rounded as the axes' ends are, since Plotly hides a label that lies beyond them.
                X = Drawing.Rounded(place.X),
                Y = Drawing.Rounded(place.Y),
                XAnchor = xAnchor,
                YAnchor = yAnchor,
                ShowArrow = false,
                BGColor = HouseStyle.Translucent("#ffffff", 0.8),
                Font = HouseStyle.Font(11, HouseStyle.Grey),
            }
        );
        return line.WithLayout(new { Annotations = new[] { annotation } });
    }
}
