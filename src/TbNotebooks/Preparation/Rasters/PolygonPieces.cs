using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace TbNotebooks;

/// <summary>
/// The exact area of a polygon in each rectangle of a grid. By Green's theorem it is a sum over the polygon's edges, which is
/// far quicker than intersecting the polygon with each of millions of cells.
/// </summary>
internal static class PolygonPieces
{
    /// <summary>The centre of each rectangle that the shape reaches, and the shape's area in it.</summary>
    /// <param name="shape">Polygons, with any holes.</param>
    /// <param name="xs">The grid's vertical lines, ascending, from the shape's least x to its greatest.</param>
    /// <param name="ys">Its horizontal lines likewise.</param>
    public static IEnumerable<(double X, double Y, double Area)> Of(Geometry shape, double[] xs, double[] ys)
    {
        ILookup<int, LineSegment> byRow = (
            from edge in Edges(shape)
            where edge.P0.Y != edge.P1.Y
            let first = Interval(ys, edge.MinY)
            from row in Enumerable.Range(first, Interval(ys, edge.MaxY) - first + 1)
            select (row, edge)
        ).ToLookup(pair => pair.row, pair => pair.edge);
        double[] within = new double[xs.Length - 1];
        double[] rises = new double[xs.Length - 1];
        for (int row = 0; row < ys.Length - 1; row++)
        {
            Array.Clear(within);
            Array.Clear(rises);
            foreach (LineSegment edge in byRow[row])
            {
                Add(edge, ys[row], ys[row + 1], xs, within, rises);
            }

            double riseToTheRight = 0;
            for (int column = within.Length - 1; column >= 0; column--)
            {
                double width = xs[column + 1] - xs[column];
                double area = within[column] + (width * riseToTheRight);
                riseToTheRight += rises[column];

                // Where two grids' lines all but coincide, or the edges cancel, what is left is rounding.
                if (area > 1e-9 * width * (ys[row + 1] - ys[row]) && Math.Min(width, ys[row + 1] - ys[row]) > 1e-11)
                {
                    yield return (xs[column] + (width / 2), (ys[row] + ys[row + 1]) / 2, area);
                }
            }
        }
    }

    private static void Add(LineSegment edge, double bottom, double top, double[] xs, double[] within, double[] rises)
    {
        double from = Math.Clamp(edge.P0.Y, bottom, top);
        double to = Math.Clamp(edge.P1.Y, bottom, top);
        double XAt(double y) =>
            Math.Clamp(
                double.Lerp(edge.P0.X, edge.P1.X, (y - edge.P0.Y) / (edge.P1.Y - edge.P0.Y)),
                edge.MinX,
                edge.MaxX
            );
        double left = Math.Min(XAt(from), XAt(to));
        double right = Math.Max(XAt(from), XAt(to));
        for (int column = Interval(xs, left), last = Interval(xs, right); column <= last; column++)
        {
            double start = Math.Max(left, xs[column]);
            double end = Math.Min(right, xs[column + 1]);
            double rise = (to - from) * (right > left ? (end - start) / (right - left) : 1);
            within[column] += rise * (((start + end) / 2) - xs[column]);
            rises[column] += rise;
        }
    }

    /// <summary>Each with the inside on its left.</summary>
    private static IEnumerable<LineSegment> Edges(Geometry shape) =>
        from polygon in PolygonExtracter.GetPolygons(shape).Cast<Polygon>()
        from ring in polygon.Holes.Prepend(polygon.Shell)
        let points = ring.IsCCW == ReferenceEquals(ring, polygon.Shell)
            ? ring.Coordinates
            : [.. Enumerable.Reverse(ring.Coordinates)]
        from pair in points.Zip(points.Skip(1))
        select new LineSegment(pair.First, pair.Second);

    private static int Interval(double[] lines, double value) =>
        Math.Clamp(
            Array.BinarySearch(lines, value) is var found && found >= 0 ? found : ~found - 1,
            0,
            lines.Length - 2
        );
}
