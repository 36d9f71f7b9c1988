using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Distance;

namespace TbNotebooks.Geography;

/// <summary>Finds which of many outlines lie near a place, and how near. Distances are in degrees.</summary>
internal sealed class Proximity
{
    /// <summary>Along a meridian. East to west a degree is shorter, so a gap is never taken for narrower than it is.</summary>
    public const double MetresInDegree = 111_195;

    /// <summary>The widest gap that is taken, by default, for careless drawing.</summary>
    public const double WidestGap = 100 / MetresInDegree;

    private readonly Geometry[] shapes;
    private readonly STRtree<int> tree = new();
    private readonly IndexedFacetDistance?[] borders;
    private readonly IndexedPointInAreaLocator?[] interiors;

    public Proximity(IEnumerable<Outline> outlines)
    {
        shapes = [.. outlines.Select(outline => outline.Shape)];
        borders = new IndexedFacetDistance?[shapes.Length];
        interiors = new IndexedPointInAreaLocator?[shapes.Length];
        foreach ((int area, Geometry shape) in shapes.Index())
        {
            tree.Insert(shape.EnvelopeInternal, area);
        }
    }

    /// <summary>The outlines whose bounding boxes come within a distance of a shape's.</summary>
    public IList<int> Candidates(Geometry shape, double distance)
    {
        Envelope reach = shape.EnvelopeInternal.Copy();
        reach.ExpandBy(distance);
        return tree.Query(reach);
    }

    /// <summary>From an outline to a shape; zero where they touch or overlap.</summary>
    public double Distance(int area, Geometry shape) =>
        Covers(area, shape) ? 0 : (borders[area] ??= new IndexedFacetDistance(shapes[area])).Distance(shape);

    public double Distance(int area, int other) => Covers(other, shapes[area]) ? 0 : Distance(area, shapes[other]);

    private bool Covers(int area, Geometry shape) =>
        Enumerable
            .Range(0, shape.NumGeometries)
            .Select(part => shape.GetGeometryN(part).Coordinate)
            .Any(point =>
                shapes[area].EnvelopeInternal.Contains(point)
                && (interiors[area] ??= new IndexedPointInAreaLocator(shapes[area])).Locate(point) != Location.Exterior
            );
}
