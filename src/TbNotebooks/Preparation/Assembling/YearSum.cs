namespace TbNotebooks.Tables;

/// <summary>Turns a row for each area and year into a row for each area.</summary>
internal static class YearSum
{
    public static void Sum(Joined input)
    {
        Table table = input.ToTable();
        table.Require("area", "year", "population");
        int[] years = [.. table.Years("year").Distinct().Order()];
        Table summed = RowPools.Pool(
            input,
            table.Without("year", "age", "sex"),
            table.RowsAlikeIn(["area"]),
            input.IsCount
        );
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
        string[] states = table.Has("state") ? [.. table.Text("state")] : [.. table.Text("area").Select(input.StateOf)];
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
