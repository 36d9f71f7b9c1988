namespace TbNotebooks.Tables;

/// <summary>Works out what a column of dates stands for: the first of each month is a month, and every Monday a week.</summary>
internal static class DatedPeriods
{
    /// <param name="days">The distinct dates of the column.</param>
    /// <param name="areMonths">Whether the column's name says that they are months.</param>
    public static Func<DateOnly, Period> For(DateOnly[] days, bool areMonths)
    {
        if (days.All(day => day.Day == days[0].Day) || days.All(IsEndOfMonth))
        {
            int inYear = InYear([.. days.Select(day => day.Month).Distinct().Order()], days[0], areMonths);
            return day => new Period(day.Year, ((day.Month - 1) * inYear / 12) + 1, inYear);
        }

        if (days.Length > 2 && days.All(day => day.DayOfWeek == days[0].DayOfWeek))
        {
            return day => new Period(
                day.Year,
                ((day.DayOfYear - 1) / 7) + 1,
                Period.Occurrences(day.Year, day.DayOfWeek)
            );
        }

        return Period.Of;
    }

    private static bool IsEndOfMonth(DateOnly day) => day.Day == DateTime.DaysInMonth(day.Year, day.Month);

    private static int InYear(int[] months, DateOnly first, bool areMonths) =>
        months switch
        {
            [1] when !areMonths && first.Day == 1 => 1,
            [12] when !areMonths && first.Day == 31 => 1,
            [1, 7] or [6, 12] when !areMonths => 2,
            [_, _, ..] when months.All(month => month % 3 == 1) || months.All(month => month % 3 == 0) => 4,
            _ => 12,
        };
}
