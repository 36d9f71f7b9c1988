namespace TbNotebooks.Tables;

/// <summary>Which periods of one year a table has. Where it has several kinds, as quarters beside months, the finest is used.</summary>
internal sealed class YearCoverage
{
    private YearCoverage(IGrouping<int, Period> periods)
    {
        Period finest = periods.MaxBy(period => period.InYear);
        Period[] found = [.. periods.Where(period => period.Kind == finest.Kind).DistinctBy(period => period.Index)];
        Year = periods.Key;
        Kind = finest.Kind;
        Found = found.Length;
        Needed = Math.Max(finest.InYear, found.Max(period => period.Index));

        // No clinic reports on every day.
        IsWhole = finest.IsDay
            ? found.DistinctBy(period => period.Day.Month).Count() == 12
            : finest.InYear > 0 && Found == Needed;
    }

    public int Year { get; }

    public string Kind { get; }

    public int Found { get; }

    public int Needed { get; }

    public bool IsWhole { get; }

    public static Dictionary<int, YearCoverage> Of(IEnumerable<Period> periods) =>
        periods
            .Distinct()
            .GroupBy(period => period.Year)
            .ToDictionary(year => year.Key, year => new YearCoverage(year));

    /// <summary>Whether a period of this year is of the kind that is used.</summary>
    public bool Uses(Period period) => period.Kind == Kind;

    /// <summary>Says how much of this year an area has.</summary>
    public Message Share(string area, int found) =>
        Message.Of(
            "period.share",
            new
            {
                area,
                found,
                year = Year,
                needed = Needed,
                periods = Periods(),
            }
        );

    /// <summary>The name of its periods, in the singular if there is one.</summary>
    public Message Periods(int count = 0) => Message.Of($"periods.{Kind}", new { count });

    public Message InWords() =>
        Kind == default(Period).Kind
            ? Message.Of("period.part", new { year = Year })
            : Message.Of(
                "period.found",
                new
                {
                    year = Year,
                    found = Found,
                    periods = Periods(Found),
                }
            );
}
