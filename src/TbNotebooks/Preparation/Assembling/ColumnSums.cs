namespace TbNotebooks.Tables;

/// <summary>Reads <c>public+private</c> as the sum of two columns.</summary>
internal static class ColumnSums
{
    /// <summary>A column's cells, or the sums of several. A sum is missing where any part is. Labels are strung together instead.</summary>
    public static string[] Cells(Table table, string names, bool areNumbers)
    {
        if (table.Has(names) || !names.Contains('+'))
        {
            return [.. table.Text(names)];
        }

        string[] columns = Split(table, names.Split('+')) ?? names.Split('+', StringSplitOptions.TrimEntries);
        table.Require(columns);
        if (columns.DistinctBy(ColumnNames.Key).Count() < columns.Length)
        {
            throw table.Error(null, null, $"'{names}' has a column twice.", "Name each once.");
        }

        IEnumerable<int> rows = Enumerable.Range(0, table.RowCount);
        if (!areNumbers)
        {
            IReadOnlyList<string>[] labels = [.. columns.Select(table.Text)];
            return [.. rows.Select(row => string.Join(' ', labels.Select(cells => cells[row])))];
        }

        double[][] parts = [.. columns.Select(column => table.Numbers(column, allowMissing: true))];
        return [.. rows.Select(row => Words.Exact(parts.Sum(part => part[row])))];
    }

    /// <summary>A name may have a plus of its own, as in <c>65+</c>.</summary>
    private static string[]? Split(Table table, string[] pieces)
    {
        for (int count = pieces.Length; count > 0; count--)
        {
            string name = string.Join('+', pieces[..count]);
            if (name.Length > 0 && table.Has(name))
            {
                return count == pieces.Length ? [name]
                    : Split(table, pieces[count..]) is string[] rest ? [name, .. rest]
                    : null;
            }
        }

        return null;
    }
}
