namespace TbNotebooks.Tables;

/// <summary>Finds the years that list all their months but have no cases in some, as a form does for the months still to come.</summary>
internal static class EmptyPeriods
{
    /// <summary>Reports and gives those years.</summary>
    public static int[] Find(Join join, string column)
    {
        Period[] periods = join.Whole.When!.Periods;
        Dictionary<int, YearCoverage> years = YearCoverage.Of(periods);
        SortedDictionary<int, string> lacking = [];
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
                lacking[year.Year] = Words.Plain(
                    $"{year.Year} ({year.Needed - found} of its {year.Needed} {year.Kind})"
                );
            }
        }

        if (lacking.Count > 0)
        {
            join.Say(
                Remark.NotJoined,
                $"years with periods in which no area has any {column} are left out: {Words.List(lacking.Values)}. If they are whole, give --keep-thin-years (KeepThinYears in a notebook)."
            );
        }

        return [.. lacking.Keys];
    }
}
