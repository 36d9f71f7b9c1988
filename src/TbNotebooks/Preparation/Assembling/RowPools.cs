namespace TbNotebooks.Tables;

/// <summary>Makes one row of several: counts are summed, and other numbers averaged by population.</summary>
internal static class RowPools
{
    /// <summary>Labels are those of each pool's first row. Other text that differs within a pool is left empty, and said.</summary>
    public static Table Pool(Joined input, Table table, int[][] pools, Func<string, bool> isCount)
    {
        Table pooled = table.Rows(pools.Select(rows => rows[0]));
        foreach (
            string column in table.Columns.Where(column =>
                !ColumnNames.IsLabel(column) && !Part.AllKeys.Contains(column)
            )
        )
        {
            IReadOnlyList<string> cells = table.Text(column);
            bool Differs(int[] rows) => rows.Any(row => cells[row] != cells[rows[0]]);
            if (isCount(column))
            {
                double[] counts = table.Numbers(column, allowMissing: true);
                pooled = pooled.With(column, pools.Select(rows => rows.Sum(row => counts[row])));
            }
            else if (pools.Any(Differs))
            {
                double[] values = [.. cells.Select(Table.NumberOrNaN)];
                double[] people = values.All(double.IsNaN) ? values : People(table, column);
                string[] means =
                [
                    .. pools.Select(rows =>
                        Differs(rows)
                            ? Words.Exact(Mean(rows.Select(row => (values[row], people[row]))))
                            : cells[rows[0]]
                    ),
                ];
                pooled = pooled.With(column, means);
                if (
                    cells.Where((cell, row) => cell.Length > 0 && double.IsNaN(values[row])).FirstOrDefault()
                    is string text
                )
                {
                    input.Remarks.Add(
                        new Remark(
                            column,
                            Remark.Missing,
                            $"it is empty where the rows that were combined differ, since '{text}' cannot be averaged."
                        )
                    );
                }
            }
        }

        return pooled;
    }

    public static double Mean(IEnumerable<(double Value, double People)> parts) =>
        parts.Sum(part => part.Value * part.People) / parts.Sum(part => part.People);

    /// <summary>The weights for averaging a column.</summary>
    public static double[] People(Table table, string averaged) =>
        table.Has("population") || table.Has("person_years")
            ? table.Numbers(table.Has("population") ? "population" : "person_years", allowMissing: true)
            : throw table.Error(
                null,
                null,
                $"{averaged} is to be averaged by population, and there is no column 'population'.",
                "Name it after this file, as in \"population=pop\"."
            );
}
