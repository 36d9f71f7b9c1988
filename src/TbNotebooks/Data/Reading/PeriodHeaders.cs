using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>A column that holds one period of a quantity.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Stem">The part of the name that says what it holds, which may be empty.</param>
/// <param name="Label">The part that says when.</param>
/// <param name="Period">What the label means.</param>
internal sealed record PeriodHeader(string Name, string Stem, string Label, Period Period);

/// <summary>Finds the periods across the top of a table: 2017, pop_2017, Caso17, 2019/Jan, Cases 2019Q1.</summary>
internal static partial class PeriodHeaders
{
    private static readonly char[] Joints = ['_', '.', '-', ':', ','];

    /// <summary>The columns of each quantity that runs across.</summary>
    public static PeriodHeader[][] Series(Draft draft)
    {
        // A table that a model could take as it is may have covariates such as gdp_2010 and gdp_2015.
        if ((draft.Find("year") ?? draft.Find("ano") ?? draft.Find("person_years")) is not null)
        {
            return [];
        }

        string[] names = [.. draft.Columns.Keys.Except(draft.Totals)];
        return OfOtherPeriods(names, draft.Options.FiscalYear) is [_, ..] series
            ? Array.ConvertAll(series, headers => WithUndivided(headers, names))
            : OfYears(names);
    }

    /// <summary>The name of the column that a year's column becomes.</summary>
    public static string ValuesOf(string name) => OfYear(name) is PeriodHeader header ? ValuesOf(header) : name;

    public static string ValuesOf(PeriodHeader header) => header.Stem.Length == 0 ? "value" : header.Stem;

    /// <summary>Adds the years that have one column, beside those that have one for each month or quarter.</summary>
    private static PeriodHeader[] WithUndivided(PeriodHeader[] headers, string[] names) =>
        [
            .. headers,
            .. names
                .Select(OfYear)
                .OfType<PeriodHeader>()
                .Where(year => year.Stem == headers[0].Stem && !IsShort(year))
                .Where(year => headers.All(header => header.Period.Year != year.Period.Year && !header.Period.IsFiscal))
                .DistinctBy(year => year.Period),
        ];

    private static PeriodHeader[][] OfYears(string[] names)
    {
        PeriodHeader[][] stems =
        [
            .. names
                .Select(OfYear)
                .OfType<PeriodHeader>()
                .GroupBy(header => header.Stem)
                .Select(headers => headers.ToArray()),
        ];
        PeriodHeader[][] series = [.. stems.Where(headers => IsSeries(headers) && !IsNumbered(headers, names))];
        HashSet<Period> years = [.. series.SelectMany(headers => headers).Select(header => header.Period)];

        // What was counted in only one of those years belongs to that year, and to no other.
        return
        [
            .. stems.Where(headers =>
                series.Contains(headers) || (headers is [var only] && !IsShort(only) && years.Contains(only.Period))
            ),
        ];
    }

    private static PeriodHeader? OfYear(string name)
    {
        if (YearHeader().Match(name) is not { Success: true } match)
        {
            return null;
        }

        string stem = match.Groups["stem"].Value.Trim(Joints);
        string label = match.Groups["year"].Value;
        int year = int.Parse(label, CultureInfo.InvariantCulture);
        return label.Length == 2
            ? new PeriodHeader(name, stem, label, new Period(WideYears.FromTwoDigits(year)))
            : new PeriodHeader(name, Bare(stem), label, new Period(year));
    }

    /// <summary>R puts an X before a name that is a number.</summary>
    private static string Bare(string stem) => stem is "x" or "y" or "ano" or "year" ? "" : stem;

    private static bool IsShort(PeriodHeader header) => header.Label.Length == 2;

    /// <summary>Two digits could as well number months, ages or questions, so they need a long unbroken run and a stem that is none of those.</summary>
    private static bool IsSeries(PeriodHeader[] headers)
    {
        int[] years = [.. headers.Select(header => header.Period.Year).Order()];
        return years.Distinct().Count() == years.Length
            && (
                headers.Any(IsShort)
                    ? years.Length >= 5
                        && years[^1] - years[0] == years.Length - 1
                        && (years[0], years[^1]) != (2001, 2012)
                        && years[^1] <= 2040
                        && !NoYears().IsMatch(ColumnNames.Key(headers[0].Stem))
                    : years.Length > 1 || headers[0].Stem.Length == 0
            );
    }

    /// <summary>After obs9, obs10 is the tenth and not the year 2010.</summary>
    private static bool IsNumbered(PeriodHeader[] headers, string[] names) =>
        headers.Any(header => header.Label == "10" && names.Contains($"{header.Name[..^2]}9"));

    private static PeriodHeader[][] OfOtherPeriods(string[] names, FiscalYear? rule)
    {
        // Among area codes across the top, a few will look like DHIS2's months.
        if (names.Any(name => name.Length == 6 && name.All(char.IsAsciiDigit) && !PeriodReader.IsPeriod(name)))
        {
            return [];
        }

        List<PeriodHeader> headers = [];
        foreach (
            IGrouping<string, PeriodHeader> stem in names
                .Select(Split)
                .OfType<PeriodHeader>()
                .GroupBy(header => header.Stem)
        )
        {
            var reader = PeriodReader.For([.. stem.Select(header => header.Label)], rule);
            headers.AddRange(
                from header in stem
                let period = reader.Read(header.Label)
                where period is not null
                select header with
                {
                    Period = period.Value,
                }
            );
        }

        PeriodHeader[][] stems =
        [
            .. headers
                .GroupBy(header => header.Stem)
                .Where(stem => stem.CountBy(header => header.Period).All(period => period.Value == 1))
                .Select(stem => stem.ToArray()),
        ];

        // Out19 and out20 are more likely outcomes than two Octobers.
        bool Runs(PeriodHeader[] stem) =>
            stem.Length > 1
            && (stem.All(header => header.Period.IsYear) || stem.DistinctBy(header => header.Period.Index).Count() > 1);
        HashSet<Period> periods = [.. stems.Where(Runs).SelectMany(stem => stem).Select(header => header.Period)];
        return [.. stems.Where(stem => Runs(stem) || stem.All(header => periods.Contains(header.Period)))];
    }

    /// <summary>The longest start or end of a name that is a period other than a calendar year.</summary>
    private static PeriodHeader? Split(string name)
    {
        if (!TwoDigits().IsMatch(name))
        {
            return null;
        }

        int[] cuts =
        [
            .. Enumerable
                .Range(1, name.Length - 1)
                .Where(cut => name[cut - 1] is '_' or '.' || (cut == 1 && name[0] == 'x')),
        ];
        IEnumerable<(string Stem, string Label)> splits =
        [
            ("", name),
            .. cuts.Select(cut => (name[..cut], name[cut..])),
            .. cuts.Select(cut => (name[cut..], name[..cut])),
        ];
        return splits
            .Select(split => new PeriodHeader(name, Bare(split.Stem.Trim(Joints)), split.Label.Trim(Joints), default))
            .Where(header => IsLabel(header.Label))
            .MaxBy(header => header.Label.Length);
    }

    /// <summary>Bare numbers must be written as dates are, since 2019_5_9 is an age group.</summary>
    private static bool IsLabel(string label) =>
        (label.Any(char.IsLetter) || Numerals().IsMatch(label))
        && TwoDigits().IsMatch(label)
        && PeriodReader.For([label], null).Read(label) is Period period
        && period.InYear > 0
        && (!period.IsYear || period.IsFiscal);

    [GeneratedRegex(
        @"^((?<stem>.*?[^0-9_.\-])?[_.\-]*(?<year>(19|20)[0-9]{2})(\.0)?|(?<stem>.+)_\((?<year>(19|20)[0-9]{2})\)|(?<year>(19|20)[0-9]{2})[:,]?_(?<stem>.+)|(?<stem>[^0-9]*[^0-9_.\-])[_.\-]?(?<year>[0-9]{2}))$"
    )]
    private static partial Regex YearHeader();

    [GeneratedRegex("^.{0,2}$|age|idade|mes|month|week|sem|day|dia$|^var|^col|item")]
    private static partial Regex NoYears();

    [GeneratedRegex("^([0-9]{6}|[0-9]{4}([-/.–][0-9]{2}){1,2}|([0-9]{2}|[0-9]{4})[-/–][0-9]{4})$")]
    private static partial Regex Numerals();

    [GeneratedRegex("[0-9]{2}")]
    private static partial Regex TwoDigits();
}
