namespace TbNotebooks.Tables;

/// <summary>Removes Total rows and columns, which would be counted twice, after checking the table against them.</summary>
internal static class Totals
{
    public static void Remove(Draft draft)
    {
        // In the product's results, "total" is an area like any other.
        if (
            draft.Columns.Keys.Any(name => name is "mean" or "lower" or "probability")
            && draft.Columns.Values.Any(cells => cells.Contains(AreaCodes.Total))
        )
        {
            return;
        }

        int[] totals =
        [
            .. draft
                .Columns.Values.Where(cells => !cells.All(IsTotal))
                .SelectMany(cells => draft.Rows.Where(row => IsTotal(cells[row])))
                .Distinct()
                .Order(),
        ];
        if (totals.Length > 0)
        {
            draft.Note(
                $"Left out the Total in {(totals.Length == 1 ? "row" : "rows")} {Words.List(totals.Select(row => draft.SourceRows[row]), 3)}."
            );
            if (totals is [int only])
            {
                Compare(draft, only);
            }

            draft.Take([.. draft.Rows.Except(totals)]);
        }

        string[] parts =
        [
            .. draft.Columns.Keys.Skip(1).Where(name => !IsTotal(name) && !ColumnNames.IsLabel(name) && name != "year"),
        ];
        if (draft.Columns.Keys.FirstOrDefault(IsTotal) is string total && parts.Length > 0)
        {
            string[] years = [.. parts.Where(WideYears.IsYear)];
            int[] wrong =
            [
                .. draft.Rows.Where(row =>
                    !Agree(
                        Value(draft.Columns[total][row]),
                        (years.Length > 0 ? years : parts).Sum(name => Value(draft.Columns[name][row]))
                    )
                ),
            ];
            if (wrong.Length == 0 || years.Length > 0)
            {
                draft.Columns.Remove(total);
                draft.Note(
                    $"Left out the Total column{(wrong.Length == 0 ? "" : $". {Table.Doubt}: it is not the sum of the years in row {Words.List(wrong.Select(row => draft.SourceRows[row]), 3)}")}."
                );
            }
        }
    }

    private static bool IsTotal(string cell) =>
        cell is ['T' or 't' or 'G' or 'g' or 'S' or 's', _, _, _, _, ..]
        && cell.Contains("tota", StringComparison.OrdinalIgnoreCase)
        && ColumnNames.Key(cell).TrimEnd(':')
            is "total"
                or "totals"
                or "totais"
                or "totalgeral"
                or "totalgeneral"
                or "grandtotal"
                or "subtotal";

    private static double Value(string cell) => Table.TryNumber(cell, out double value) ? value : 0;

    private static bool Agree(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a);

    private static void Compare(Draft draft, int total)
    {
        foreach (
            (string name, string[] cells) in draft.Columns.Where(column =>
                !ColumnNames.IsLabel(column.Key) && column.Key != "year"
            )
        )
        {
            double stated = Value(cells[total]),
                sum = cells.Sum(Value) - stated;
            if (stated != 0 && cells.All(cell => double.IsInteger(Value(cell))) && !Agree(stated, sum))
            {
                draft.Note(
                    $"{Table.Doubt}: the rows of {name} add up to {sum}, but its Total is {stated}. Rows may be missing or repeated."
                );
                return;
            }
        }
    }
}
