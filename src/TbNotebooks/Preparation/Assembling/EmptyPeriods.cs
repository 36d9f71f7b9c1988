namespace TbNotebooks.Tables;

/// <summary>Finds the years that list all their months but have no cases in some, as a form does for the months still to come.</summary>
internal static class EmptyPeriods
{
    /// <summary>Reports and gives those years.</summary>
    public static int[] Find(Join join, string column)
    {
        Period[] periods = join.Whole.When!.Periods;
        Dictionary<int, YearCoverage> years = YearCoverage.Of(periods);
        SortedDictionary<int, Message> lacking = [];
        foreach (
            IGrouping<int, (Period Period, double Count)> rows in periods
                .Zip(join.Whole.Table.Text(column).Select(Table.NumberOrNaN))
                .Where(row => row.Second > 0 && !row.First.IsDay && years[row.First.Year].Uses(row.First))
                .GroupBy(row => row.First.Year)
        )
        {
            YearCoverage year = years[rows.Key];
            int found = rows.DistinctBy(row => row.Period.Index).Count();
            if (
                year.IsWhole
                && join.Input.Options.Keeps(Words.Plain($"{year.Year}"))
                && Gaps.IsUnlikely(rows.Sum(row => row.Count), found, year.Needed)
            )
            {
                lacking[year.Year] = Message.Of(
                    "period.empty",
                    new
                    {
                        year = year.Year,
                        empty = year.Needed - found,
                        needed = year.Needed,
                        periods = year.Periods(),
                    }
                );
            }
        }

        if (lacking.Count > 0)
        {
            join.SayNotJoined(
                Message
                    .Of("join.empty_periods", new { column, years = Message.List(lacking.Values) })
                    .Then(Message.Of("join.keep_thin"))
            );
        }

        return [.. lacking.Keys];
    }
}
