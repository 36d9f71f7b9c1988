namespace TbNotebooks.Tables;

/// <summary>Makes rows of the columns Jan to Dec, or Q1 to Q4, in a table of counts whose rows are years.</summary>
internal static class MonthsAcross
{
    /// <summary>Leaves the table as it is unless the counts wanted are <c>value</c>, as the columns' cells will be called.</summary>
    public static Table MakeLong(Table table, OrderedDictionary<string, string> names)
    {
        string[] parts = [.. table.Columns.Where(name => PeriodWords.Of(name)?.Shape is "M" or "QN" or "NQ" or "WN")];
        bool isWanted = names.Where(pair => Part.IsValue(pair.Key)).All(pair => ColumnNames.Key(pair.Value) == "value");
        if (parts.Length < 2 || !isWanted || table.Has("value") || !(table.Has("year") || names.ContainsKey("year")))
        {
            return table;
        }

        int[] cells = [.. Enumerable.Range(0, table.RowCount * parts.Length)];
        IReadOnlyList<string>[] counts = [.. parts.Select(table.Text)];
        Table rest = table.Without(parts);
        return rest.Rows(cells.Select(cell => cell / parts.Length))
            .With("period", cells.Select(cell => parts[cell % parts.Length]))
            .With("value", cells.Select(cell => counts[cell % parts.Length][cell / parts.Length]))
            .WithOrigin(table.Origin with { Totals = [], Undated = [.. rest.Columns] });
    }
}
