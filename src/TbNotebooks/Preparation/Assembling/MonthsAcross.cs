namespace TbNotebooks.Tables;

/// <summary>Makes rows of the columns Jan to Dec, or Q1 to Q4, in a table of counts whose rows are years.</summary>
internal static class MonthsAcross
{
    /// <summary>
    /// Leaves the table as it is unless the counts wanted are <c>value</c>, as the columns' cells will be called, or the total of those
    /// columns. A total is a year's count only if its months make a year.
    /// </summary>
    public static Table MakeLong(Table table, OrderedDictionary<string, string> names)
    {
        string[] parts = [.. table.Columns.Where(name => PeriodWords.Of(name)?.Shape is "M" or "QN" or "NQ" or "WN")];
        if (parts.Length < 2 || !(table.Has("year") || names.ContainsKey("year")))
        {
            return table;
        }

        string[] wanted = [.. names.Where(pair => Part.IsValue(pair.Key)).Select(pair => pair.Value)];
        IReadOnlyList<string>[] counts = [.. parts.Select(table.Text)];
        bool isTotal = wanted is [string only] && !table.Has("period") && IsTotal(table, only, parts);
        if (!isTotal && (table.Has("value") || wanted.Any(name => ColumnNames.Key(name) != "value")))
        {
            return table;
        }

        // The total vouches that an empty cell adds nothing.
        string Count(int cell) =>
            counts[cell % parts.Length][cell / parts.Length] is var count && isTotal && count.Length == 0 ? "0" : count;
        string values = isTotal ? wanted[0] : "value";
        int[] cells = [.. Enumerable.Range(0, table.RowCount * parts.Length)];
        Table rest = table.Without([.. parts, values]);
        return rest.Rows(cells.Select(cell => cell / parts.Length))
            .With("period", cells.Select(cell => parts[cell % parts.Length]))
            .With(values, cells.Select(Count))
            .WithOrigin(table.Origin with { Totals = [], Undated = [.. rest.Columns] });
    }

    private static bool IsTotal(Table table, string column, string[] parts)
    {
        if (!table.Has(column) || ColumnNames.Find(parts, column) is not null)
        {
            return false;
        }

        double Sum(int row) =>
            parts.Select(part => table.Text(part)[row]).Where(cell => cell.Length > 0).Sum(Table.NumberOrNaN);
        return table.Text(column).Index().All(total => Table.NumberOrNaN(total.Item) == Sum(total.Index));
    }
}
