using NetTopologySuite.Geometries;
using TbNotebooks.Geography;

namespace TbNotebooks.RData;

// Data frames as tables, and sf's data frames as boundaries.
internal sealed partial class RObject
{
    /// <summary>A data frame's plain columns. Rows are numbered from 1, as R shows them.</summary>
    public Table ToTable(Provenance provenance)
    {
        if (!IsDataFrame || Names.Count != Length)
        {
            throw IsNot("a data frame");
        }

        // R writes the row names 1 to n as the pair (NA, -n).
        RObject rowNames = Attribute("row.names") ?? throw Packed.Incomplete(file);
        double rows = rowNames.Type == RType.Integer && rowNames.Numbers() is [double.NaN, double count] ? Math.Abs(count) : rowNames.Length;
        (List<(string Name, string[] Cells)> columns, List<string> others) = ([], []);
        if (rowNames.Type == RType.Text && !Names.Contains("row_name"))
        {
            columns.Add(("row_name", rowNames.Text()));
        }

        foreach ((string name, RObject column) in Names.Zip(Items))
        {
            if (column.Type is RType.Logical or RType.Integer or RType.Real or RType.Text && column.Length == rows)
            {
                columns.Add((name, column.Text()));
            }
            else
            {
                others.Add(name);
            }
        }

        string[] notes = others.Count == 0 ? [] : [$"Left out the columns that hold shapes, lists or matrices: {AreaCodes.Quote(others)}."];
        return columns.Count > 0
            ? new Table(provenance, columns, [.. Enumerable.Range(1, (int)rows)], notes)
            : throw InputException.At(file, null, null, "the data frame has no column of numbers or text.", "Check that this is the right file.");
    }

    public Boundaries ToBoundaries(string idField, Provenance provenance, string? nameField = null)
    {
        RObject shapes = Attribute("sf_column")?.Labels() is [string column] ? this[column] : throw IsNot("an sf data frame");
        foreach (RObject definition in (shapes.Attribute("crs")?.Items ?? []).Where(part => part.Type == RType.Text).Reverse())
        {
            Projection.RequireDegrees(string.Concat(definition.Text()), file);
        }

        Table fields = ToTable(provenance);
        Feature[] features = fields.RowCount == shapes.Length
            ? [.. shapes.Items.Select((shape, row) => new Feature(fields.Columns.ToDictionary(name => name, name => fields.Text(name)[row].Trim()), Shapes.From(shape.Polygons())))]
            : throw Packed.Incomplete(file);
        return OutlineBuilder.Build(features, idField, nameField, provenance);
    }

    private IEnumerable<IEnumerable<Coordinate[]>> Polygons() =>
        Is("POLYGON") ? [Rings()]
        : Is("MULTIPOLYGON") ? Items.Select(polygon => polygon.Rings())
        : Is("GEOMETRYCOLLECTION") ? Items.SelectMany(part => part.Polygons())
        : [];

    /// <summary>Each ring is a matrix with a row a point, whose first columns are x and y.</summary>
    private IEnumerable<Coordinate[]> Rings() => Items.Select(ring =>
        (ring.Dimensions, ring.Numbers()) is ([>= 0 and int points, >= 2], var numbers) && 2L * points <= numbers.Length && numbers.Take(2 * points).All(double.IsFinite)
            ? Enumerable.Range(0, points).Select(point => new Coordinate(numbers[point], numbers[points + point])).ToArray()
            : throw ring.IsNot("a matrix of coordinates"));
}
