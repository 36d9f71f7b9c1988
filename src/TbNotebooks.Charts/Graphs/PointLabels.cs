using System.Drawing;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;

namespace TbNotebooks;

/// <summary>Puts each point's label where it covers least: beside the point if there is room, or further off on a thin line.</summary>
internal static class PointLabels
{
    private const float LetterWidth = 6;
    private const float LineHeight = 13;
    private static readonly float[] Distances = [6, 18, 32, 48];
    private static readonly (int X, int Y)[] Directions =
    [
        (1, 0),
        (-1, 0),
        (0, 1),
        (0, -1),
        (1, 1),
        (-1, 1),
        (1, -1),
        (-1, -1),
    ];

    // The side of a label that faces its point, for the directions -1, 0 and 1.
    private static readonly XAnchorPosition[] XAnchors =
    [
        XAnchorPosition.Right,
        XAnchorPosition.Center,
        XAnchorPosition.Left,
    ];
    private static readonly YAnchorPosition[] YAnchors =
    [
        YAnchorPosition.Top,
        YAnchorPosition.Middle,
        YAnchorPosition.Bottom,
    ];

    public static IEnumerable<Annotation> Place(Graph graph, Viewport view, IReadOnlyList<Layer> layers)
    {
        (double X, double Y, string Label)[] points =
        [
            .. layers
                .SelectMany(layer =>
                    layer.X.Select(
                        (x, point) =>
                            (X: graph.X.Place(x), Y: graph.Y.Place(layer.Y[point]), Label: layer.Labels?[point] ?? "")
                    )
                )
                .Where(point => view.X.Holds(point.X) && view.Y.Holds(point.Y)),
        ];
        float flip = graph.Y.Categories is null ? 0 : 1;
        PointF[] pixels =
        [
            .. points.Select(point => new PointF(
                (float)view.X.ShareOf(point.X) * view.Width,
                Math.Abs(flip - (float)view.Y.ShareOf(point.Y)) * view.Height
            )),
        ];
        var frame = new RectangleF(0, 0, view.Width, view.Height);
        var taken = new List<RectangleF>();
        foreach (
            (int index, (double x, double y, string label)) in points
                .Index()
                .Where(point => point.Item.Label.Length > 0)
        )
        {
            var size = new SizeF((LetterWidth * label.Length) + 4, LineHeight);
            var best = (
                from distance in Distances
                from direction in Directions
                let corner = new SizeF(
                    (direction.X * distance) + ((direction.X - 1) * size.Width / 2),
                    (direction.Y * distance) + ((direction.Y - 1) * size.Height / 2)
                )
                let box = new RectangleF(pixels[index] + corner, size)
                let cost = (frame.Contains(box) ? 0 : 100)
                    + (20 * taken.Count(box.IntersectsWith))
                    + Math.Min(10, 2 * pixels.Count(RectangleF.Inflate(box, 2, 3).Contains))
                    + (distance / 10)
                select (distance, direction, box, cost)
            ).MinBy(option => option.cost);
            taken.Add(best.box);
            var annotation = Init<Annotation>(
                new
                {
                    Text = Drawing.Text(label),
                    XRef = view.XName,
                    YRef = view.YName,
                    X = Drawing.Rounded(x),
                    Y = Drawing.Rounded(y),
                    AX = (int)(best.direction.X * best.distance),
                    AY = (int)(-best.direction.Y * best.distance),
                    XAnchor = XAnchors[best.direction.X + 1],
                    YAnchor = YAnchors[best.direction.Y + 1],
                    BorderPad = 0,
                    ArrowColor = Plotly.NET.Color.fromString(HouseStyle.Grey),
                    StandOff = 3,
                    Font = HouseStyle.Font(11),
                }
            );

            // Plotly.NET has no argument for the width, and its ArrowHead.LineOnly makes plotly.js throw.
            annotation.SetProperty("arrowwidth", 0.6);
            annotation.SetProperty("arrowhead", 0);
            yield return annotation;
        }
    }
}
