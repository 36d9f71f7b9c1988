namespace TbNotebooks.Tables;

/// <summary>A year, or one of the equal parts of one, such as a month.</summary>
/// <param name="Year">The year in which it counts.</param>
/// <param name="Index">Its place in that year, from 1.</param>
/// <param name="InYear">How many of its kind that year has; 0 for an irregular part, such as January to May.</param>
/// <param name="IsFiscal">Whether that year straddles two calendar years.</param>
internal readonly record struct Period(int Year, int Index = 1, int InYear = 1, bool IsFiscal = false)
{
    public bool IsYear => InYear == 1;

    public bool IsDay => InYear >= 365;

    /// <summary>The name of its kind, in the plural.</summary>
    public string Kind =>
        InYear switch
        {
            0 => "parts of years",
            1 => IsFiscal ? "fiscal years" : "years",
            2 => "half-years",
            3 => "four-month periods",
            4 => "quarters",
            6 => "two-month periods",
            12 => "months",
            26 => "fortnights",
            52 or 53 => "weeks",
            _ => "days",
        };

    public DateOnly Day => new DateOnly(Year, 1, 1).AddDays(Index - 1);

    /// <summary>States the rule by which a fiscal period, written as <paramref name="text"/>, was given its year.</summary>
    public string FiscalRule(string text) =>
        Words.Plain(
            $"The fiscal period '{text}' counts as {Year}. To choose between its years, give --fiscal-year first or --fiscal-year second."
        );

    public static Period Of(DateOnly day) => new(day.Year, day.DayOfYear, DaysIn(day.Year));

    public static int DaysIn(int year) => DateTime.IsLeapYear(year) ? 366 : 365;

    /// <summary>A week belongs to the year that has its fourth day, as in ISO 8601 and in epidemiological calendars.</summary>
    public static int WeeksIn(int year, DayOfWeek start) => Occurrences(year, (DayOfWeek)(((int)start + 3) % 7));

    /// <summary>How often a day of the week comes in a year.</summary>
    public static int Occurrences(int year, DayOfWeek day) =>
        new DateOnly(year, 1, 1).DayOfWeek == day || new DateOnly(year, 12, 31).DayOfWeek == day ? 53 : 52;
}
