namespace TbNotebooks.Tables;

/// <summary>Turns a row for each area and year into a row for each area.</summary>
internal static class Period
{
    public static void Sum(Joined input)
    {
        Table table = input.ToTable();
        table.Require("area", "year", "population");
        int[][] areas =
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .GroupBy(row => table.Text("area")[row])
                .Select(rows => rows.ToArray()),
        ];
        int[] years = [.. table.Years("year").Distinct().Order()];
        double[] people = table.Numbers("population", allowMissing: true);
        Table period = table.Without("year", "age", "sex");
        Table summed = input.Table.Select([.. period.Columns]).Rows(areas.Select(rows => rows[0]));
        foreach (string column in period.Columns.Where(column => !ColumnNames.IsLabel(column)))
        {
            IReadOnlyList<string> cells = table.Text(column);
            if (input.IsCount(column) || areas.Any(rows => rows.Any(row => cells[row] != cells[rows[0]])))
            {
                double[] values = table.Numbers(column, allowMissing: true);
                summed = summed.With(
                    column,
                    areas.Select(rows =>
                        input.IsCount(column)
                            ? rows.Sum(row => values[row])
                            : rows.Sum(row => values[row] * people[row]) / rows.Sum(row => people[row])
                    )
                );
            }
        }

        input.Table = summed.Rename("population", "person_years");
        input.Remarks.Add(
            new Remark(
                "years",
                Remark.Derived,
                $"{Words.List(years, 30)} are one period. Populations and counts are summed, and other numbers averaged by population."
            )
        );
        if (
            summed.Has("notifications")
            && summed.Has("died_on_treatment")
            && summed.Has("lost_to_follow_up")
            && summed.Has("unknown_outcome")
            && !summed.Has("outcome_death_share")
        )
        {
            AddOutcomeShares(input);
        }
    }

    /// <summary>A small area has too few patients for shares of its own, so it takes its state's (Chitwood et al. 2022).</summary>
    private static void AddOutcomeShares(Joined input)
    {
        Table table = input.Table;
        string[] states = table.Has("state")
            ? [.. table.Text("state")]
            : [.. table.Text("area").Select(area => BrazilianStates.OfMunicipality(area)?.Code ?? "")];
        double[] Pooled(string column)
        {
            Dictionary<string, double> sums = table
                .Numbers(column, allowMissing: true)
                .Index()
                .Where(row => !double.IsNaN(row.Item))
                .AggregateBy(row => states[row.Index], 0.0, (sum, row) => sum + row.Item)
                .ToDictionary();
            return Array.ConvertAll(states, state => sums.GetValueOrDefault(state));
        }

        double[] known = [.. Pooled("notifications").Zip(Pooled("unknown_outcome"), (all, unknown) => all - unknown)];
        input.Table = table
            .With("outcome_death_share", Pooled("died_on_treatment").Zip(known, (died, of) => died / of))
            .With("outcome_lost_share", Pooled("lost_to_follow_up").Zip(known, (lost, of) => lost / of));
        input.Remarks.Add(
            new Remark(
                "outcomes",
                Remark.Derived,
                $"outcome_death_share and outcome_lost_share are shares of the known outcomes {(states.Distinct().Count() > 1 ? "in each state" : "over all areas")}."
            )
        );
    }
}
