namespace TbNotebooks;

/// <summary>Groups a table's rows by the cells of some columns.</summary>
internal static class RowKeys
{
    /// <summary>Text that is the same for two rows exactly when their cells in these columns are.</summary>
    public static Func<int, string> Key(this Table table, IEnumerable<string> columns)
    {
        IReadOnlyList<string>[] cells = [.. columns.Select(table.Text)];
        return row => string.Join('\u001f', cells.Select(column => column[row]));
    }

    /// <summary>The rows of each group, with the groups in order of appearance.</summary>
    public static int[][] RowsAlikeIn(this Table table, IEnumerable<string> columns) =>
        [.. Enumerable.Range(0, table.RowCount).GroupBy(table.Key(columns)).Select(rows => rows.ToArray())];
}
