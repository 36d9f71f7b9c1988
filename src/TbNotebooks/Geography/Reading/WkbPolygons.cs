using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>
/// The polygons of a shape in well-known binary. NetTopologySuite's reader nests without limit, and refuses the curved types in which ArcGIS
/// keeps even straight borders.
/// </summary>
internal sealed class WkbPolygons(byte[] bytes, int position, string file)
{
    private bool isBigEndian;
    private int ordinates;

    private enum Kind
    {
        Point = 1,
        LineString,
        Polygon,
        MultiPoint,
        MultiLineString,
        MultiPolygon,
        GeometryCollection,
        CircularString,
        CompoundCurve,
        CurvePolygon,
        MultiCurve,
        MultiSurface,
    }

    /// <summary>A GeoPackage puts eight bytes and a bounding box before each shape.</summary>
    public static Geometry FromGeoPackage(byte[] blob, string file)
    {
        int[] boxLengths = [0, 32, 48, 48, 64];
        int box = blob is [(byte)'G', (byte)'P', _, byte flags, ..] ? (flags >> 1) & 7 : boxLengths.Length;
        return box < boxLengths.Length
            ? Shapes.From(new WkbPolygons(blob, 8 + boxLengths[box], file).Polygons(depth: 0))
            : throw Packed.Incomplete(file);
    }

    private List<Coordinate[][]> Polygons(int depth)
    {
        switch (Begin(depth))
        {
            case Kind.Polygon:
                return [Each(Points)];
            case Kind.CurvePolygon:
                return [Each(() => Line(depth + 1))];
            case Kind.Point:
                Take(8 * ordinates);
                return [];
            case Kind.LineString or Kind.CircularString:
                Points();
                return [];
            case >= Kind.MultiPoint and <= Kind.MultiSurface:
                return [.. Each(() => Polygons(depth + 1)).SelectMany(polygons => polygons)];
            default:
                throw Packed.Incomplete(file);
        }
    }

    private Coordinate[] Line(int depth) =>
        Begin(depth) switch
        {
            Kind.LineString => Points(),
            Kind.CompoundCurve => [.. Each(() => Line(depth + 1)).SelectMany(points => points)],
            Kind.CircularString => throw InputException.At(
                file,
                null,
                null,
                "some of its borders are circular arcs.",
                "Export the areas as GeoJSON, for instance from QGIS, which makes lines of them."
            ),
            _ => throw Packed.Incomplete(file),
        };

    /// <summary>The thousands of a type say whether its points have a height, a measure or both. Older writers use its top bits.</summary>
    private Kind Begin(int depth)
    {
        isBigEndian = depth <= Packed.MostNesting ? Take(1)[0] == 0 : throw Packed.Incomplete(file);
        uint type = Integer();
        (uint thousands, uint kind) = uint.DivRem(type & 0x3FFF_FFFF, 1000);
        ordinates =
            thousands <= 3
                ? 2 + (int)(uint.PopCount(thousands) + uint.PopCount(type >> 30))
                : throw Packed.Incomplete(file);
        return (Kind)kind;
    }

    private Coordinate[] Points() =>
        Each(() =>
        {
            ReadOnlySpan<byte> point = Take(8 * ordinates);
            return new Coordinate(Real(point), Real(point[8..]));
        });

    private T[] Each<T>(Func<T> read)
    {
        // The list grows as it is read, since a damaged count may be huge.
        List<T> items = [];
        for (uint count = Integer(); count > 0; count--)
        {
            items.Add(read());
        }

        return [.. items];
    }

    private uint Integer() =>
        isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    private double Real(ReadOnlySpan<byte> eight)
    {
        double value = isBigEndian
            ? BinaryPrimitives.ReadDoubleBigEndian(eight)
            : BinaryPrimitives.ReadDoubleLittleEndian(eight);
        return double.IsFinite(value) ? value : throw Packed.Incomplete(file);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return position <= bytes.Length ? bytes.AsSpan(position - count, count) : throw Packed.Incomplete(file);
    }
}
