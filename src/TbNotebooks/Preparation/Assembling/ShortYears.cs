namespace TbNotebooks.Tables;

/// <summary>Notices a year that is labelled like the others but may be only a part, as when a table was drawn up in May.</summary>
internal static class ShortYears
{
    // Three months short, or a fall as deep as that of 2020. Only the user can tell which, so the year stays.
    private const double Share = 0.8;
    private const double StandardErrors = 4;

    /// <param name="input">Gets the remarks.</param>
    /// <param name="part">The table, with all its years.</param>
    /// <param name="columns">Its counts.</param>
    /// <param name="leftOut">The years that are already known to be lacking.</param>
    public static void Report(Joined input, Part part, IEnumerable<string> columns, IEnumerable<int> leftOut)
    {
        if (part.When?.Periods is not Period[] periods || !periods.All(period => period.IsYear))
        {
            return;
        }

        int[] years = [.. periods.Select(period => period.Year).Except(leftOut).Order()];
        int[] wanted = input.Table.Has("year")
            ? [.. input.Table.Years("year").Distinct().Order()]
            : Array.FindAll(years, year => input.Options.Keeps(Words.Plain($"{year}")));
        HashSet<int> said = [];

        // Treatment is still under way in the last year, so its outcomes are always few.
        foreach (string column in columns.Except(["died_on_treatment", "lost_to_follow_up", "unknown_outcome"]))
        {
            Dictionary<int, Dictionary<string, double>> counts = ByYear(part, periods, column);
            foreach (int year in years.Intersect(wanted))
            {
                (int Year, double Own, double Other)[] beside =
                [
                    .. years
                        .Where(other => Math.Abs(other - year) == 1)
                        .Select(other =>
                            (
                                other,
                                Own: Shared(counts[year], counts[other]),
                                Other: Shared(counts[other], counts[year])
                            )
                        )
                        .Where(pair => pair.Other >= ThinYear.Share * pair.Own),
                ];
                if (beside.Length > 0 && beside.All(pair => IsShort(pair.Own, pair.Other)) && said.Add(year))
                {
                    var detail = Message.Of(
                        "join.short_year",
                        new
                        {
                            year,
                            total = beside[0].Own,
                            column,
                            usual = beside[0].Other,
                            other = beside[0].Year,
                        }
                    );
                    input.Remarks.Add(Remark.Doubtful(part.Source, detail.Then(Remedy(year, wanted))));
                }
            }
        }
    }

    private static Dictionary<int, Dictionary<string, double>> ByYear(Part part, Period[] periods, string column) =>
        periods
            .Zip(part.Table.Text("area"), part.Table.Text(column).Select(Table.NumberOrNaN))
            .GroupBy(row => row.First.Year)
            .ToDictionary(
                rows => rows.Key,
                rows =>
                    rows.AggregateBy(row => row.Second, 0.0, (sum, row) => sum + row.Third)
                        .Where(area => area.Value >= 0)
                        .ToDictionary()
            );

    /// <summary>A year's count in the areas that the other year has too, since an area that is lacking is reported as such.</summary>
    private static double Shared(Dictionary<string, double> year, Dictionary<string, double> other) =>
        year.Where(area => other.ContainsKey(area.Key)).Sum(area => area.Value);

    private static bool IsShort(double own, double other) =>
        own < Share * other && other - own > StandardErrors * Math.Sqrt(own + other);

    private static Message Remedy(int year, int[] wanted) =>
        wanted.Except([year]).ToArray() is [_, ..] rest && (year < rest[0] || year > rest[^1])
            ? Message.Of("join.leave_year_out", new { first = rest[0], last = rest[^1] })
            : Message.Of("join.taken_for_fall");
}
