using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Plotly.NET;
using Plotly.NET.CSharp;

namespace TbNotebooks;

/// <summary>
/// Outlines made light enough for a page: simplified, rounded to a grid and written as steps from point to point.
/// Maps refer to them by a hash, so a page holds them once.
/// </summary>
internal sealed partial class MapShapes
{
    private const int GridSteps = 20_000;
    private const int LeastPoints = 25_000;
    private const int PointsAnArea = 14;
    private static readonly ConditionalWeakTable<Boundaries, MapShapes> Made = [];

    private readonly string json;

    private MapShapes(Boundaries boundaries)
    {
        // In order of position, the same outlines give the same key whatever their codes.
        Outlines = [.. boundaries.Outlines.OrderBy(outline => outline.Shape.EnvelopeInternal)];
        Envelope frame = Frame(Outlines);
        double step = Math.Max(frame.MaxExtent, 1e-6) / GridSteps;
        IReadOnlyList<Outline> light = new Boundaries(Outlines, boundaries.Provenance)
            .Simplify(Math.Max(LeastPoints, PointsAnArea * Outlines.Count))
            .Outlines;
        int[][][][] areas =
        [
            .. light.Select(outline =>
                PolygonExtracter
                    .GetPolygons(outline.Shape)
                    .Cast<Polygon>()
                    .Select(polygon => Rings(polygon, frame, step))
                    .Where(rings => rings.Length > 0)
                    .ToArray()
            ),
        ];
        json = JsonSerializer.Serialize(
            new
            {
                west = frame.MinX,
                south = frame.MinY,
                step,
                areas,
            },
            Json.Plain
        );
        Key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)))[..16];
        GeoJson = new Reference(this, Features(areas, frame, step));
        Bounds = frame;
        Aspect = frame.Height / Math.Max(1e-9, frame.Width * Math.Cos(double.DegreesToRadians(frame.Centre.Y)));
    }

    /// <summary>The outlines, in the order by which a map numbers them.</summary>
    public IReadOnlyList<Outline> Outlines { get; }

    public string Key { get; }

    /// <summary>What a trace's <c>geojson</c> is set to.</summary>
    public Abridged GeoJson { get; }

    public Envelope Bounds { get; }

    /// <summary>Height over width.</summary>
    public double Aspect { get; }

    public static MapShapes Of(Boundaries boundaries) =>
        boundaries.Outlines.Count > 0
            ? Made.GetValue(boundaries, given => new MapShapes(given))
            : throw new InputException(
                $"{boundaries.Provenance.Source} has no outlines to draw.",
                "Check what it was filtered by."
            );

    /// <summary>The sets of outlines that a chart's traces refer to.</summary>
    public static IEnumerable<MapShapes> In(GenericChart chart) =>
        chart
            .GetTraces()
            .Select(trace => trace.Properties.GetValueOrDefault("geojson"))
            .OfType<Reference>()
            .Select(reference => reference.Shapes);

    /// <summary>The name by which a trace refers to an outline.</summary>
    public static string Id(int outline) => Words.Plain($"{outline}");

    public static Envelope Frame(IEnumerable<Outline> outlines) =>
        outlines.Aggregate(new Envelope(), (frame, outline) => frame.ExpandedBy(outline.Shape.EnvelopeInternal));

    /// <summary>The HTML with each set of outlines kept only where it first occurs.</summary>
    public static string WithoutRepeats(string html)
    {
        var seen = new HashSet<string>();
        return Element().Replace(html, match => seen.Add(match.Groups[1].Value) ? match.Value : "");
    }

    public string ToHtml() => $"<script type=\"application/json\" data-tbnb-shapes=\"{Key}\">{json}</script>";

    /// <summary>The GeoJSON that <c>figures.js</c> would make of the steps. It is worked out only when it is written.</summary>
    private static object Features(int[][][][] areas, Envelope frame, double step)
    {
        IEnumerable<double[]> Points(int[] moves)
        {
            int x = 0;
            int y = 0;
            foreach (int[] move in moves.Chunk(2))
            {
                x += move[0];
                y += move[1];
                yield return [frame.MinX + (step * x), frame.MinY + (step * y)];
            }
        }

        var features =
            from area in areas.Index()
            where area.Item.Length > 0
            let geometry = new { type = "MultiPolygon", coordinates = area.Item.Select(rings => rings.Select(Points)) }
            select new
            {
                type = "Feature",
                id = Id(area.Index),
                properties = new { },
                geometry,
            };
        return new { type = "FeatureCollection", features };
    }

    private static int[][] Rings(Polygon polygon, Envelope frame, double step) =>
        Ring(polygon.Shell, frame, step, clockwise: true) is [_, ..] shell
            ?
            [
                shell,
                .. polygon
                    .Holes.Select(hole => Ring(hole, frame, step, clockwise: false))
                    .Where(hole => hole.Length > 0),
            ]
            : [];

    /// <summary>Plotly takes the inside of a ring to be on its right. Rounding can turn a sliver over, so the winding is judged afterwards.</summary>
    private static int[] Ring(LinearRing ring, Envelope frame, double step, bool clockwise)
    {
        (int X, int Y)[] rounded =
        [
            .. ring.Coordinates.Select(point =>
                ((int)Math.Round((point.X - frame.MinX) / step), (int)Math.Round((point.Y - frame.MinY) / step))
            ),
        ];
        (int X, int Y)[] points = [.. rounded.Where((point, index) => index == 0 || point != rounded[index - 1])];
        if (points.Zip(points.Skip(1), (from, to) => ((long)from.X * to.Y) - ((long)to.X * from.Y)).Sum() == 0)
        {
            return [];
        }

        if (
            SphericalArea([.. points.Select(point => (frame.MinX + (point.X * step), frame.MinY + (point.Y * step)))])
                > 0
            != clockwise
        )
        {
            Array.Reverse(points);
        }

        return
        [
            .. points
                .Prepend((X: 0, Y: 0))
                .Zip(points)
                .SelectMany(pair => new[] { pair.Second.X - pair.First.X, pair.Second.Y - pair.First.Y }),
        ];
    }

    /// <summary>Positive for a clockwise ring: the sum of the triangles that its edges make with the South Pole, each by its spherical excess.</summary>
    private static double SphericalArea((double Longitude, double Latitude)[] ring) =>
        ring.Zip(ring.Skip(1), (from, to) =>
            {
                double turn = double.DegreesToRadians(to.Longitude - from.Longitude);
                double product =
                    Math.Tan(double.DegreesToRadians(90 + from.Latitude) / 2)
                    * Math.Tan(double.DegreesToRadians(90 + to.Latitude) / 2);
                return 2 * Math.Atan2(product * Math.Sin(turn), 1 + (product * Math.Cos(turn)));
            })
            .Sum();

    [GeneratedRegex("<script type=\"application/json\" data-tbnb-shapes=\"([0-9a-f]+)\">[^<]*</script>")]
    private static partial Regex Element();

    private sealed record Reference(MapShapes Shapes, object Whole) : Abridged(Shapes.Key, Whole);
}
