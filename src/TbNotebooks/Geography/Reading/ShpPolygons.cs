using System.Buffers.Binary;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>
/// The polygons of a <c>.shp</c> file. The format tells holes by their winding, which real files get wrong and
/// libraries trust; here a hole is a ring that lies inside another.
/// </summary>
internal static class ShpPolygons
{
    private const int FileCode = 9994;
    private const int HeaderLength = 100;
    private const int RecordHeaderLength = 8;
    private const int CountsAt = 36;
    private const int PartsAt = 44;
    private const int PointLength = 16;

    public static List<Geometry> Read(ReadOnlySpan<byte> shp, string file)
    {
        var shapes = new List<Geometry>();
        try
        {
            // Lengths are counted in pairs of bytes.
            int end =
                BinaryPrimitives.ReadInt32BigEndian(shp) == FileCode
                    ? 2 * BinaryPrimitives.ReadInt32BigEndian(shp[24..])
                    : throw Packed.Incomplete(file);
            for (ReadOnlySpan<byte> rest = shp[HeaderLength..end]; !rest.IsEmpty; )
            {
                ReadOnlySpan<byte> record = rest.Slice(
                    RecordHeaderLength,
                    2 * BinaryPrimitives.ReadInt32BigEndian(rest[4..])
                );
                shapes.Add(Shapes.From(Integer(record, 0) is 5 or 15 or 25 ? Nest(Rings(record)) : []));
                rest = rest[(RecordHeaderLength + record.Length)..];
            }
        }
        catch (Exception fault) when (fault is ArgumentOutOfRangeException or OverflowException or FormatException)
        {
            throw Packed.Incomplete(file, fault);
        }

        return shapes;
    }

    private static int Integer(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);

    private static List<Coordinate[]> Rings(ReadOnlySpan<byte> record)
    {
        int parts = Integer(record, CountsAt);
        int count = Integer(record, CountsAt + 4);
        ReadOnlySpan<byte> points = record.Slice(checked(PartsAt + (4 * parts)), checked(PointLength * count));
        var rings = new List<Coordinate[]>();
        for (int part = 0; part < parts; part++)
        {
            int first = Integer(record, PartsAt + (4 * part));
            int next = part + 1 < parts ? Integer(record, PartsAt + (4 * (part + 1))) : count;
            ReadOnlySpan<byte> own = points[checked(PointLength * first)..checked(PointLength * next)];
            var ring = new Coordinate[next - first];
            for (int point = 0; point < ring.Length; point++)
            {
                ring[point] = Shapes.Point(
                    BinaryPrimitives.ReadDoubleLittleEndian(own[(PointLength * point)..]),
                    BinaryPrimitives.ReadDoubleLittleEndian(own[((PointLength * point) + 8)..])
                );
            }

            rings.Add(ring);
        }

        return rings;
    }

    private static List<List<Coordinate[]>> Nest(List<Coordinate[]> rings)
    {
        var polygons = new List<List<Coordinate[]>>();
        var placed = new List<(Coordinate[] Ring, Envelope Extent, List<Coordinate[]>? ShellOf)>();
        foreach (Coordinate[] ring in rings.Where(ring => ring.Length > 2).OrderByDescending(ring => Area.OfRing(ring)))
        {
            var extent = new Envelope(ring);
            List<Coordinate[]>? parent = placed
                .FindLast(larger => larger.Extent.Covers(extent) && IsInside(ring, larger.Ring))
                .ShellOf;
            if (parent is null)
            {
                polygons.Add([]);
            }

            (parent ?? polygons[^1]).Add(ring);
            placed.Add((ring, extent, parent is null ? polygons[^1] : null));
        }

        return polygons;
    }

    private static bool IsInside(Coordinate[] ring, Coordinate[] larger) =>
        ring.Select(point => PointLocation.LocateInRing(point, larger))
            .FirstOrDefault(place => place != Location.Boundary, Location.Exterior) == Location.Interior;
}
