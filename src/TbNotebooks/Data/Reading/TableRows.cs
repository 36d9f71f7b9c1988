namespace TbNotebooks.Tables;

/// <summary>A table that is already in memory, such as an R data frame, as rows. Its header is row 0.</summary>
internal sealed class TableRows : RowReader
{
    private readonly Table table;
    private readonly IReadOnlyList<string>[] columns;
    private int row = -2;

    public TableRows(Table table)
    {
        this.table = table;
        columns = [.. table.Columns.Select(table.Text)];
        Count = columns.Length;
        Notes.AddRange(table.TypedNotes);
    }

    public override ReadOnlySpan<char> this[int column] => row < 0 ? table.Columns[column] : columns[column][row];

    public override bool Read()
    {
        row++;
        if (row >= table.RowCount)
        {
            return false;
        }

        Row = row < 0 ? 0 : table.SourceRow(row);
        return true;
    }
}
