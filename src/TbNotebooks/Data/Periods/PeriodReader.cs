using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>
/// Reads periods in DHIS2's codes, in words or as dates. Some texts have two meanings, such as 2011-12, so a column is
/// read as a whole.
/// </summary>
/// <param name="Rule">The year in which a fiscal year counts, if the user said.</param>
/// <param name="PrefersFiscal">Whether 2011-12 and 2019Oct are fiscal years, and not months.</param>
/// <param name="SIsWeek">Whether S1 is a semana or semaine, and not a semester.</param>
internal sealed partial record PeriodReader(FiscalYear? Rule, bool PrefersFiscal = false, bool SIsWeek = false)
{
    /// <summary>The reader under which some distinct texts agree.</summary>
    public static PeriodReader For(IReadOnlyCollection<string> texts, FiscalYear? rule)
    {
        var fiscal = new PeriodReader(rule, PrefersFiscal: true);
        bool areCodes = texts.All(FiscalCode().IsMatch) && texts.DistinctBy(text => text[4..]).Count() == 1;
        bool arePairs =
            texts.Count > 1
            && texts.All(text => !FiscalCode().IsMatch(text) && fiscal.Read(text) is { IsFiscal: true });
        bool hasLateS = texts.Any(text =>
            PeriodWords.Of(text) is PeriodWords words && words.Shape is "YSN" or "SNY" && words['N'] > 2
        );
        return new PeriodReader(rule, areCodes || arePairs, hasLateS);
    }

    /// <summary>Whether a text is a period under any reading.</summary>
    public static bool IsPeriod(string text) => For([text], null).Read(text) is not null;

    /// <summary>Null for a text that is no period.</summary>
    public Period? Read(string text)
    {
        if (PeriodWords.Of(text) is not PeriodWords words)
        {
            return null;
        }

        Period? period =
            PrefersFiscal && FiscalCode().IsMatch(text) ? Months(words['Y'], words['M'], 12)
            : SecondYearAt(words) is int second ? Fiscal(Read(words.Without(second)))
            : words.IsFiscal && Read(words) is Period named ? named with { IsFiscal = true }
            : Read(words);
        return words.IsPartial && period is Period unfinished ? unfinished with { InYear = 0 } : period;
    }

    private static Period? Part(int year, int index, int inYear) =>
        index >= 1 && index <= inYear ? new Period(year, index, inYear) : null;

    private static Period? Day(int year, int month, int day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Period.Of(new DateOnly(year, month, day))
            : null;

    /// <summary>Calendars disagree on which years have a week 53. Where none is named, it is needed only if both have it.</summary>
    private static Period? Week(int year, int week, int start)
    {
        int inYear =
            start >= 0
                ? Period.WeeksIn(year, (DayOfWeek)start)
                : Math.Min(Period.WeeksIn(year, DayOfWeek.Monday), Period.WeeksIn(year, DayOfWeek.Sunday));
        return Part(year, week, week == 53 ? 53 : inYear);
    }

    private Period? Read(PeriodWords words) =>
        words.Shape switch
        {
            "Y" => new Period(words['Y']),
            "YM" or "MY" or "YOM" => Part(words['Y'], words['M'], 12),
            "YN" or "NY" or "YON" or "ONY" => Part(words['Y'], words['N'], 12),
            "MN" => Part(WideYears.FromTwoDigits(words['N']), words['M'], 12),
            "YNB" => Part(words['Y'], words['N'], 6),
            "YQN" or "YNQ" or "QNY" or "NQY" => Part(words['Y'], words['N'], 4),
            "YHN" or "YNH" or "HNY" or "NHY" => Part(words['Y'], words['N'], 2),
            "YSN" or "SNY" or "NSY" => SIsWeek ? Week(words['Y'], words['N'], -1) : Part(words['Y'], words['N'], 2),
            "YAN" => Fiscal(Part(words['Y'], words['N'], 2)),
            "YWN" or "WNY" or "NWY" => Week(words['Y'], words['N'], words['W']),
            "WNYNNYNN" => Week(words['Y', words['N'] == 1 ? 1 : 0], words['N'], words['W']),
            "YVN" => words['N'] == 27 ? new Period(words['Y'], 27, 26) : Part(words['Y'], words['N'], 26),
            "MMY" or "YMM" => Range(words['Y'], words['M'], words['Y'], words['M', 1]),
            "MYMY" => Range(words['Y'], words['M'], words['Y', 1], words['M', 1]),
            "YNN" => Day(words['Y'], words['N'], words['N', 1]),
            "NMY" or "MNY" => Day(words['Y'], words['M'], words['N']),
            _ => null,
        };

    /// <summary>The place of the 20 in 2019/20, or of the 2020 in 2019-2020.</summary>
    private int? SecondYearAt(PeriodWords words)
    {
        int second = words.Shape.IndexOf('Y') + 1;
        if (second == 0 || second == words.Shape.Length)
        {
            return null;
        }

        int next = words.Values[second - 1] + 1;
        bool follows =
            (words.Shape[second], words.Values[second]) is var symbol
            && (symbol == ('Y', next) || symbol == ('N', next % 100));
        bool isOpen = words.Shape == "YN" && words['N'] is >= 1 and <= 12;
        return follows && (isOpen ? PrefersFiscal : Read(words) is null) ? second : null;
    }

    private Period? Range(int year, int month, int lastYear, int lastMonth) =>
        Months(year, month, (12 * (lastYear - year)) + lastMonth - month + 1);

    private Period? Months(int year, int first, int count) =>
        (first, count) switch
        {
            (_, < 1 or > 12) => null,
            _ when 12 % count == 0 && (first - 1) % count == 0 => Part(year, ((first - 1) / count) + 1, 12 / count),
            (_, 12) => Fiscal(new Period(year), isMostlySecond: first > 7),
            (4 or 10, 6) => Fiscal(Part(year, first == 4 ? 1 : 2, 2)),
            _ => new Period(year, first, InYear: 0),
        };

    private Period? Fiscal(Period? period, bool isMostlySecond = false)
    {
        bool isSecond = Rule is null ? isMostlySecond : Rule == FiscalYear.Second;
        return period is Period first ? first with { Year = first.Year + (isSecond ? 1 : 0), IsFiscal = true } : null;
    }

    [GeneratedRegex("^(19|20)[0-9]{2}(april|july|oct)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FiscalCode();
}
