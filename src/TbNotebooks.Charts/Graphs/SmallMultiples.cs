using Plotly.NET;
using Plotly.NET.CSharp;
using Plotly.NET.LayoutObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;
using Chart = Plotly.NET.CSharp.Chart;

namespace TbNotebooks;

/// <summary>Named charts in a grid, with one label for all their horizontal axes and one for all their vertical ones.</summary>
internal static class SmallMultiples
{
    // In pixels.
    private const int Gap = 52;

    public static (int Rows, int Columns) Arrange(int count, int width)
    {
        int across = Math.Max(1, width / (count > 16 ? 180 : 230));
        int rows = (count + across - 1) / across;
        return (rows, (count + rows - 1) / rows);
    }

    /// <summary>The size is that of each chart with its share of the gaps, in pixels.</summary>
    public static GenericChart Draw(
        Graph graph,
        GenericChart[] charts,
        string[] names,
        (int Rows, int Columns) grid,
        (int Width, int Height) size
    )
    {
        // A blank title and a margin keep the room for the two labels.
        charts[^1] = charts[^1].WithXAxisStyle<double, double, string>(TitleText: " ", TitleStandoff: 10);
        var margin = Init<Margin>(new { Left = graph.Y.HidesTicks ? 30 : 66, Top = 44 });
        bool namesFit = names.All(name => name.Length * 6.5 <= size.Width);
        return Chart
            .Grid(
                charts,
                grid.Rows,
                grid.Columns,
                SubPlotTitles: names.Select(Drawing.Text).ToArray(),
                SubPlotTitleFont: HouseStyle.Font(namesFit ? 12 : 10),
                XGap: GapShare(grid.Columns, size.Width),
                YGap: GapShare(grid.Rows, size.Height)
            )
            .WithLayout(new { Margin = margin, Annotations = new[] { Below(graph.X), Beside(graph.Y) } });
    }

    private static double GapShare(int cells, int pixels) => Math.Min(0.9, Gap / (pixels + ((double)Gap / cells)));

    private static Annotation Below(Axis axis) =>
        Init<Annotation>(
            new
            {
                Text = Drawing.Text(axis.Label),
                XRef = "paper",
                YRef = "paper",
                X = 0.5,
                Y = 0,
                YAnchor = YAnchorPosition.Top,
                YShift = -22,
                ShowArrow = false,
                Font = HouseStyle.Font(13),
            }
        );

    private static Annotation Beside(Axis axis) =>
        Init<Annotation>(
            new
            {
                Text = Drawing.Text(axis.Label),
                XRef = "paper",
                YRef = "paper",
                X = 0,
                Y = 0.5,
                XAnchor = XAnchorPosition.Right,
                XShift = axis.HidesTicks ? -4 : -40,
                TextAngle = -90,
                ShowArrow = false,
                Font = HouseStyle.Font(13),
            }
        );
}
