using NetTopologySuite.Geometries;
using TbNotebooks.RData;
using TbNotebooks.Tables;

namespace TbNotebooks.Geography;

/// <summary>The data frames of R's package sf, as boundaries.</summary>
internal static class SimpleFeatures
{
    public static Boundaries ToBoundaries(this RObject frame, string idField, Provenance provenance) =>
        OutlineBuilder.Build(frame.ToLayer(provenance.Source), new BoundaryOptions(idField), provenance);

    public static Layer ToLayer(this RObject frame, string file)
    {
        RObject shapes = frame.Attribute("sf_column")?.Labels() is [string column]
            ? frame[column]
            : throw frame.IsNot("an sf data frame");

        // The last is the fullest: well-known text, or a PROJ string in older files.
        string system = (shapes.Attribute("crs")?.Items ?? [])
            .Where(part => part.Type == RType.Text)
            .Select(part => string.Concat(part.Text()))
            .LastOrDefault(text => text.Length > 0)
            ?? "";
        Table fields = frame.ToTable(new Provenance(file));
        Feature[] features =
            fields.RowCount == shapes.Length
                ?
                [
                    .. shapes.Items.Select(
                        (shape, row) =>
                            new Feature(
                                fields.Columns.ToDictionary(name => name, name => fields.Text(name)[row].Trim()),
                                Shapes.From(Polygons(shape))
                            )
                    ),
                ]
                : throw Packed.Incomplete(file);
        return new Layer(features, system);
    }

    private static IEnumerable<IEnumerable<Coordinate[]>> Polygons(RObject shape) =>
        shape.Is("POLYGON") ? [Rings(shape)]
        : shape.Is("MULTIPOLYGON") ? shape.Items.Select(Rings)
        : shape.Is("GEOMETRYCOLLECTION") ? shape.Items.SelectMany(Polygons)
        : [];

    /// <summary>Each ring is a matrix with a row a point, whose first columns are x and y.</summary>
    private static IEnumerable<Coordinate[]> Rings(RObject polygon) =>
        polygon.Items.Select(ring =>
            (ring.Dimensions, ring.Numbers()) is ([>= 0 and int points, >= 2], var numbers)
            && 2L * points <= numbers.Length
            && numbers.Take(2 * points).All(double.IsFinite)
                ? Enumerable
                    .Range(0, points)
                    .Select(point => new Coordinate(numbers[point], numbers[points + point]))
                    .ToArray()
                : throw ring.IsNot("a matrix of coordinates")
        );
}
