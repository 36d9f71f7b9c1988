using NetTopologySuite.Geometries;
using TbNotebooks.Geography;

namespace TbNotebooks;

// From outlines to a graph.
public sealed partial class NeighbourGraph
{
    /// <summary>Nearer than this, about a centimetre, two outlines differ only by rounding.</summary>
    private const double Touching = 1e-7;

    /// <summary>Areas are neighbours where their outlines touch, if only at a corner, or overlap, or have a hairline gap between them.</summary>
    /// <param name="boundaries">The outlines.</param>
    /// <param name="gapMetres">The widest gap to bridge. By default it is 100 m, or 1% of the smaller area's width if that is less.</param>
    public static NeighbourGraph From(Boundaries boundaries, double? gapMetres = null)
    {
        if (gapMetres is { } metres && !(metres >= 0 && double.IsFinite(metres)))
        {
            throw new InputException(Words.Plain($"A gap of {metres} metres cannot be bridged."), "Give 0 or more.");
        }

        IReadOnlyList<Outline> outlines = boundaries.Outlines;
        double[] reach =
        [
            .. outlines.Select(outline =>
                Touching
                + (
                    (gapMetres / Proximity.MetresInDegree)
                    ?? Math.Min(Proximity.WidestGap, 0.01 * Math.Sqrt(outline.Shape.Area))
                )
            ),
        ];
        HashSet<(int, int)> edges = SharingPoints(outlines);
        var proximity = new Proximity(outlines);
        List<Message> bridged = [];
        for (int a = 0; a < outlines.Count; a++)
        {
            foreach (
                int b in proximity
                    .Candidates(outlines[a].Shape, reach[a])
                    .Where(b => b > a && !edges.Contains((a, b)))
                    .Order()
            )
            {
                double gap = proximity.Distance(a, b);
                if (gap <= Math.Min(reach[a], reach[b]) && edges.Add((a, b)) && gap > Touching)
                {
                    bridged.Add(Message.Of("graph.pair", new { first = outlines[a].Code, second = outlines[b].Code }));
                }
            }
        }

        Message[] notes =
            bridged.Count == 0
                ? []
                : [Message.Of("graph.bridged", new { count = bridged.Count, pairs = Message.List(bridged, 4) })];
        return new NeighbourGraph([.. outlines.Select(outline => outline.Code)], edges, boundaries.Provenance, notes);
    }

    /// <summary>In a clean map this finds nearly every pair, far faster than measuring.</summary>
    private static HashSet<(int, int)> SharingPoints(IReadOnlyList<Outline> outlines)
    {
        HashSet<(int, int)> pairs = [];
        Dictionary<(double, double), int> owners = [];
        foreach ((int area, Outline outline) in outlines.Index())
        {
            foreach (Coordinate point in outline.Shape.Coordinates)
            {
                if (
                    !owners.TryAdd((point.X, point.Y), area)
                    && owners[(point.X, point.Y)] is int owner
                    && owner != area
                )
                {
                    pairs.Add((owner, area));
                }
            }
        }

        return pairs;
    }
}
