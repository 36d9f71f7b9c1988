using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace TbNotebooks.Geography;

/// <summary>Turns a file's features into checked outlines: one a code, in degrees, valid, and wound one way.</summary>
internal static class OutlineBuilder
{
    public static Boundaries Build(Layer layer, BoundaryOptions options, Provenance provenance)
    {
        string file = provenance.Source;
        GeographyLimits.Require(
            layer.Features.Count,
            layer.Features.Sum(feature => (long)feature.Shape.NumPoints),
            file
        );
        if (layer.Features.All(feature => feature.Shape.IsEmpty))
        {
            throw BoundaryFile.NoPolygons(file);
        }

        List<string> notes = [.. layer.Notes];
        (string Code, string Name, Feature Feature)[] areas = new FeatureFields(layer.Features, file).Areas(
            options,
            notes
        );
        Geometry[] shapes = Projection.InDegrees(
            [.. areas.Select(area => area.Feature.Shape)],
            layer.CoordinateSystem,
            file,
            notes
        );

        List<Outline> outlines = [];
        List<string> repaired = [];
        List<string> empty = [];
        foreach (((string code, string name, _), Geometry written) in areas.Zip(shapes))
        {
            bool valid = written.IsValid;
            Geometry shape = valid ? written : Repair(written);
            if (shape.IsEmpty)
            {
                empty.Add(AreaCodes.Label(code, name));
                continue;
            }

            outlines.Add(new Outline(code, name.Length > 0 ? name : code, shape.Normalized()));
            if (!valid)
            {
                repaired.Add(AreaCodes.Label(code, name));
            }
        }

        if (repaired.Count > 0)
        {
            notes.Add(
                $"{AreaCodes.Count(repaired.Count, "outline touched or crossed itself, and was", "outlines touched or crossed themselves, and were")} repaired: {Words.List(repaired)}."
            );
        }

        if (empty.Count > 0)
        {
            notes.Add(
                $"{AreaCodes.Count(empty.Count, "record has no polygon, and was", "records have no polygon, and were")} left out: {Words.List(empty)}."
            );
        }

        return new Boundaries(outlines, provenance, notes);
    }

    public static Geometry Repair(Geometry shape) => Shapes.Of(Shapes.Polygons(GeometryFixer.Fix(shape)));
}
