using NetTopologySuite.Geometries;

namespace TbNotebooks.Geography;

/// <summary>One record of a file of boundaries, as it was written.</summary>
/// <param name="Fields">Its attributes as text.</param>
/// <param name="Shape">Its polygons, valid or not; empty where it has none.</param>
internal sealed record Feature(IReadOnlyDictionary<string, string> Fields, Geometry Shape);
