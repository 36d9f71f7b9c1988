using NetTopologySuite.Geometries;

namespace TbNotebooks.Geography;

/// <summary>One record of a file of boundaries, as it was written.</summary>
/// <param name="Fields">Its attributes as text.</param>
/// <param name="Shape">Its polygons, valid or not; empty where it has none.</param>
internal sealed record Feature(IReadOnlyDictionary<string, string> Fields, Geometry Shape);

/// <summary>The features of one layer, as they were written.</summary>
/// <param name="Features">In the file's order.</param>
/// <param name="CoordinateSystem">Well-known text, a PROJ string or an EPSG code; empty where the file names none.</param>
internal sealed record Layer(IReadOnlyList<Feature> Features, string CoordinateSystem)
{
    /// <summary>What was decided in reading them.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}
