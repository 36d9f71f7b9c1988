using NetTopologySuite.Geometries;

namespace TbNotebooks.Geography;

/// <summary>Builds polygons from rings as files have them: open or closed, and sometimes too short to enclose anything.</summary>
internal static class Shapes
{
    public static GeometryFactory Factory { get; } =
        new NetTopologySuite.NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    public static Coordinate Point(double x, double y) =>
        double.IsFinite(x) && double.IsFinite(y)
            ? new Coordinate(x, y)
            : throw new FormatException("A position is not finite.");

    /// <summary>Each polygon is its outer ring, then its holes.</summary>
    public static Geometry From(IEnumerable<IEnumerable<Coordinate[]>> polygons) =>
        Of(
            polygons
                .Select(rings => rings.Select(Ring).ToArray())
                .Where(rings => rings is [not null, ..])
                .Select(rings => Factory.CreatePolygon(rings[0], [.. rings.Skip(1).OfType<LinearRing>()]))
        );

    public static Geometry Of(IEnumerable<Polygon> polygons)
    {
        Polygon[] all = [.. polygons];
        return all.Length == 1 ? all[0] : Factory.CreateMultiPolygon(all);
    }

    public static IEnumerable<Polygon> Polygons(Geometry shape) =>
        NetTopologySuite
            .Geometries.Utilities.PolygonExtracter.GetPolygons(shape)
            .Cast<Polygon>()
            .Where(polygon => !polygon.IsEmpty);

    public static IEnumerable<Coordinate[]> Rings(Polygon polygon) =>
        polygon.Holes.Prepend(polygon.Shell).Select(ring => ring.Coordinates);

    private static LinearRing? Ring(Coordinate[] points)
    {
        Coordinate[] closed = CoordinateArrays.RemoveRepeatedPoints(
            points.Length == 0 ? points : [.. points, points[0]]
        );
        return closed.Length < 4 ? null : Factory.CreateLinearRing(closed);
    }
}
