using TbNotebooks.Tables;

namespace TbNotebooks.RData;

// Data frames as tables.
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
        double rows =
            rowNames.Type == RType.Integer && rowNames.Numbers() is [double.NaN, double count]
                ? Math.Abs(count)
                : rowNames.Length;
        List<(string Name, string[] Cells)> columns = [];
        List<string> others = [];
        List<TableNote> notes = [];
        if (rowNames.Type == RType.Text && !Names.Contains("row_name"))
        {
            columns.Add(("row_name", rowNames.Text()));
        }

        foreach ((string name, RObject column) in Names.Zip(Items))
        {
            if (column.Type is RType.Logical or RType.Integer or RType.Real or RType.Text && column.Length == rows)
            {
                columns.Add((name, column.Is("POSIXct") ? column.Times(name, notes) : column.Text()));
            }
            else
            {
                others.Add(name);
            }
        }

        if (others.Count > 0)
        {
            notes.Add($"Left out the columns that hold shapes, lists or matrices: {AreaCodes.Quote(others)}.");
        }

        return columns.Count > 0
            ? new Table(provenance, columns, [.. Enumerable.Range(1, (int)rows)], notes)
            : throw InputException.At(
                file,
                null,
                null,
                "the data frame has no column of numbers or text.",
                "Check that this is the right file."
            );
    }
}
