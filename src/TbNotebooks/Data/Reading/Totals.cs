namespace TbNotebooks.Tables;

/// <summary>Removes the rows and columns that are totals, which would be counted twice, after checking the table against them.</summary>
internal static class Totals
{
    /// <param name="draft">The table.</param>
    /// <param name="named">The columns that the user named, which stay.</param>
    public static void Remove(Draft draft, string[] named)
    {
        // In the product's results, "total" is an area like any other.
        if (
            draft.Columns.Keys.Any(name => name is "mean" or "lower" or "probability")
            && draft.Columns.Values.Any(cells => cells.Contains(AreaCodes.Total))
        )
        {
            return;
        }

        RemoveRows(draft);
        SetColumnsAside(draft, named);
    }

    /// <summary>Whether a cell says Total and nothing else.</summary>
    public static bool IsLabelled(string cell) =>
        cell is ['T' or 't' or 'G' or 'g' or 'S' or 's', _, _, _, _, ..]
        && cell.Contains("tota", StringComparison.OrdinalIgnoreCase)
        && ColumnNames.Key(cell).TrimEnd(':')
            is "total"
                or "totals"
                or "totais"
                or "totalgeral"
                or "totalgeneral"
                or "grandtotal"
                or "subtotal"
                or "soustotal";

    private static double Value(string cell) => Table.TryNumber(cell, out double value) ? value : 0;

    private static bool Agree(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a);

    private static IEnumerable<string> Numeric(Draft draft) =>
        draft.Columns.Keys.Where(name =>
            !ColumnNames.IsLabel(name) && name != "year" && !draft.Unreadable.ContainsKey(name)
        );

    private static void RemoveRows(Draft draft)
    {
        int[] labelled =
        [
            .. draft
                .Columns.Values.Where(cells => !cells.All(IsLabelled))
                .SelectMany(cells => draft.Rows.Where(row => IsLabelled(cells[row])))
                .Distinct()
                .Order(),
        ];
        Dictionary<string, double> stated = labelled is [int only]
            ? Numeric(draft).ToDictionary(name => name, name => Value(draft.Columns[name][only]))
            : [];
        if (labelled.Length > 0)
        {
            CompareYears(draft, labelled);
            draft.Note(
                $"Left out the Total in {(labelled.Length == 1 ? "row" : "rows")} {Words.List(labelled.Select(row => draft.SourceRows[row]), 3)}."
            );
            draft.Take([.. draft.Rows.Except(labelled)]);
        }

        // Rows that add up to their Total have no other total among them.
        if (!stated.Any(total => total.Value != 0 && Agree(total.Value, draft.Columns[total.Key].Sum(Value))))
        {
            SumRows.Remove(draft);
        }

        Compare(draft, stated);
    }

    private static void Compare(Draft draft, Dictionary<string, double> totals)
    {
        foreach ((string name, double stated) in totals)
        {
            double[] values = Array.ConvertAll(draft.Columns[name], Value);

            // The Total of a rate is a mean of the rows.
            bool isMean =
                !ColumnNames.MayBeCount(name)
                && values.Any(value => value < stated)
                && values.Any(value => value > stated);
            if (!isMean && stated != 0 && values.Append(stated).All(double.IsInteger) && !Agree(stated, values.Sum()))
            {
                draft.Doubt(
                    Message.Of(
                        "doubt.total",
                        new
                        {
                            column = name,
                            sum = values.Sum(),
                            stated,
                        }
                    )
                );
                return;
            }
        }
    }

    /// <summary>Where each year has a Total. A column that adds up in no year is a rate, or has subtotals.</summary>
    private static void CompareYears(Draft draft, int[] labelled)
    {
        if (labelled.Length < 2 || draft.Find("year") is not string column)
        {
            return;
        }

        string[] years = draft.Columns[column];
        ILookup<string, int> parts = draft.Rows.Except(labelled).ToLookup(row => years[row]);
        int[] totals =
        [
            .. labelled
                .GroupBy(row => years[row])
                .Where(rows => rows.Count() == 1 && parts.Contains(rows.Key))
                .Select(rows => rows.Single()),
        ];
        foreach (string name in Numeric(draft).Except([column]))
        {
            string[] cells = draft.Columns[name];
            double Sum(int total) => parts[years[total]].Sum(row => Value(cells[row]));
            int[] stated = Array.FindAll(totals, total =>
                Value(cells[total]) is > 0 and var value && double.IsInteger(value)
            );
            int[] wrong = Array.FindAll(stated, total => !Agree(Value(cells[total]), Sum(total)));
            if (wrong is [int first, ..] && wrong.Length < stated.Length && double.IsInteger(Sum(first)))
            {
                draft.Doubt(
                    Message.Of(
                        "doubt.year_total",
                        new
                        {
                            column = name,
                            year = years[first],
                            sum = Sum(first),
                            stated = Value(cells[first]),
                        }
                    )
                );
                return;
            }
        }
    }

    private static void SetColumnsAside(Draft draft, string[] named)
    {
        int[] Wrong(string total, IEnumerable<string> parts)
        {
            string[][] columns = [.. parts.Select(name => draft.Columns[name])];
            string[] stated = draft.Columns[total];
            return [.. draft.Rows.Where(row => !Agree(Value(stated[row]), columns.Sum(cells => Value(cells[row]))))];
        }

        PeriodHeader[][] series = PeriodHeaders.Series(draft);
        string[] numeric = [.. Numeric(draft).Except([draft.Columns.Keys.FirstOrDefault() ?? ""])];
        string[] parts = [.. numeric.Where(name => !IsLabelled(name))];
        if (numeric.Except(named).FirstOrDefault(IsLabelled) is string total && parts.Length > 0)
        {
            string[] periods =
            [
                .. parts
                    .Where(WideYears.IsYear)
                    .Union(
                        series
                            .SelectMany(headers => headers)
                            .Where(header => header.Stem.Length == 0)
                            .Select(header => header.Name)
                    ),
            ];
            int[] wrong = Wrong(total, periods.Length > 0 ? periods : parts);
            if (wrong.Length == 0 || periods.Length > 0)
            {
                draft.Totals.Add(total);
                if (wrong.Length > 0)
                {
                    draft.Doubt(
                        Message.Of(
                            "doubt.total_column",
                            new { rows = Message.List(wrong.Select(row => draft.SourceRows[row]), 3) }
                        )
                    );
                }
                else
                {
                    draft.Note(
                        $"Left out the Total column{(periods.Length > 0 ? "" : ", unless it is asked for by name")}."
                    );
                }
            }
        }

        // Under any name, the sum of a run of periods, or of those in one year.
        string[][] runs =
        [
            .. series
                .SelectMany(headers =>
                    headers
                        .GroupBy(header => header.Period.Year, header => header.Name)
                        .Append(headers.Select(header => header.Name))
                )
                .Select(run => run.ToArray())
                .Where(run => run.Length > 1),
        ];
        foreach (
            string name in numeric.Except([
                .. named,
                .. draft.Totals,
                .. series.SelectMany(headers => headers).Select(header => header.Name),
            ])
        )
        {
            if (
                runs.Length > 0
                && draft.Columns[name].Any(cell => Value(cell) > 0)
                && runs.Any(run => Wrong(name, run).Length == 0)
            )
            {
                draft.Totals.Add(name);
                draft.Note($"Left out the column {name}, which is the sum of the periods across.");
            }
        }
    }
}
