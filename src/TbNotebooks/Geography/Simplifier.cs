using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace TbNotebooks.Geography;

/// <summary>
/// Douglas–Peucker simplification of a whole map. Each distinct point has one importance, whichever outlines pass
/// through it, so a shared border stays shared.
/// </summary>
internal sealed class Simplifier
{
    private const double Essential = double.PositiveInfinity;

    private readonly IReadOnlyList<Outline> outlines;
    private readonly List<Coordinate> points = [];

    // By outline, polygon and ring: the numbers of the points, without the closing one.
    private readonly int[][][][] rings;
    private readonly int[] uses;
    private readonly double[] importance;

    public Simplifier(IReadOnlyList<Outline> outlines)
    {
        this.outlines = outlines;
        var numbers = new Dictionary<(double, double), int>();
        int Number(Coordinate point)
        {
            if (numbers.TryAdd((point.X, point.Y), points.Count))
            {
                points.Add(point);
            }

            return numbers[(point.X, point.Y)];
        }

        rings =
        [
            .. outlines.Select(outline =>
                Shapes
                    .Polygons(outline.Shape)
                    .Select(polygon =>
                        Shapes.Rings(polygon).Select(ring => Array.ConvertAll(ring[1..], Number)).ToArray()
                    )
                    .ToArray()
            ),
        ];
        uses = new int[points.Count];
        importance = new double[points.Count];
        KeepJunctions();
        KeepUnmatchedBorders();
        foreach (int[] ring in Enumerable.Range(0, outlines.Count).SelectMany(RingsOf))
        {
            Rank(ring);
        }
    }

    public Outline[] Keep(int budget)
    {
        long total = rings.Sum(outline => outline.Sum(polygon => polygon.Length));
        double threshold = -1;
        foreach (int point in Enumerable.Range(0, points.Count).OrderByDescending(point => importance[point]))
        {
            total += uses[point];
            if (total > budget)
            {
                threshold = Math.Min(importance[point], double.MaxValue);
                break;
            }
        }

        while (true)
        {
            Outline[] simple = [.. outlines.Select((outline, area) => outline with { Shape = Draw(area, threshold) })];

            // An outline that now crosses itself gets back its most important missing points, and so do its neighbours.
            int[] restored =
            [
                .. Enumerable
                    .Range(0, simple.Length)
                    .Where(area => !IsSound(simple[area].Shape, area))
                    .SelectMany(area =>
                    {
                        int[] dropped =
                        [
                            .. RingsOf(area)
                                .SelectMany(ring => ring)
                                .Where(point => importance[point] <= threshold)
                                .OrderByDescending(point => importance[point]),
                        ];
                        return dropped.Take((dropped.Length + 2) / 3);
                    }),
            ];
            if (restored.Length == 0)
            {
                return simple;
            }

            Array.ForEach(restored, point => importance[point] = Essential);
        }
    }

    private IEnumerable<int[]> RingsOf(int area) => rings[area].SelectMany(polygon => polygon);

    private Geometry Draw(int area, double threshold) =>
        Shapes
            .From(
                rings[area]
                    .Select(polygon =>
                        polygon.Select(ring =>
                            ring.Where(point => importance[point] > threshold).Select(point => points[point]).ToArray()
                        )
                    )
            )
            .Normalized();

    private bool IsSound(Geometry shape, int area) =>
        Shapes.Polygons(shape).Sum(polygon => 1 + polygon.NumInteriorRings) == RingsOf(area).Count() && shape.IsValid;

    /// <summary>A junction is a point that two rings reach from different points.</summary>
    private void KeepJunctions()
    {
        var sides = new (int, int)[points.Count];
        foreach (int[] ring in Enumerable.Range(0, outlines.Count).SelectMany(RingsOf))
        {
            foreach ((int at, int point) in ring.Index())
            {
                int before = ring[(at + ring.Length - 1) % ring.Length];
                int after = ring[(at + 1) % ring.Length];
                (int, int) pair = (Math.Min(before, after), Math.Max(before, after));
                importance[point] = uses[point]++ > 0 && sides[point] != pair ? Essential : importance[point];
                sides[point] = pair;
            }
        }
    }

    /// <summary>Where two neighbours each have their own drawing of a border, simplifying either would part them.</summary>
    private void KeepUnmatchedBorders()
    {
        var proximity = new Proximity(outlines);
        for (int area = 0; area < outlines.Count; area++)
        {
            foreach (int point in RingsOf(area).SelectMany(ring => ring).Where(point => uses[point] == 1))
            {
                Point place = Shapes.Factory.CreatePoint(points[point]);
                if (
                    proximity
                        .Candidates(place, Proximity.WidestGap)
                        .Any(other => other != area && proximity.Distance(other, place) <= Proximity.WidestGap)
                )
                {
                    importance[point] = Essential;
                }
            }
        }
    }

    private void Rank(int[] ring)
    {
        int start = Array.FindIndex(ring, point => importance[point] == Essential);
        start = start >= 0 ? start : Array.IndexOf(ring, ring.Min());
        importance[ring[start]] = Essential;
        int[] loop = [.. ring[start..], .. ring[..(start + 1)]];
        int[] anchors = [.. Enumerable.Range(0, loop.Length).Where(at => importance[loop[at]] == Essential)];
        var stretches = new Stack<(int From, int To, double Ceiling)>(
            anchors.Zip(anchors.Skip(1), (from, to) => (from, to, double.MaxValue))
        );
        while (stretches.TryPop(out (int From, int To, double Ceiling) stretch))
        {
            int farthest = -1;
            double distance = -1;
            for (int at = stretch.From + 1; at < stretch.To; at++)
            {
                double offset = DistanceComputer.PointToSegment(
                    points[loop[at]],
                    points[loop[stretch.From]],
                    points[loop[stretch.To]]
                );
                (farthest, distance) = offset > distance ? (at, offset) : (farthest, distance);
            }

            if (farthest >= 0)
            {
                double weight = Math.Min(distance, stretch.Ceiling);
                importance[loop[farthest]] = weight;
                stretches.Push((stretch.From, farthest, weight));
                stretches.Push((farthest, stretch.To, weight));
            }
        }

        foreach (int corner in ring.OrderByDescending(point => importance[point]).Take(4).ToArray())
        {
            importance[corner] = Essential;
        }
    }
}
