using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Turns one column a year (2017, pop_2017, Caso17) into one row a year.</summary>
internal static partial class WideYears
{
    public static bool IsYear(string text) =>
        text is ['1', '9', >= '0' and <= '9', >= '0' and <= '9'] or ['2', '0', >= '0' and <= '9', >= '0' and <= '9'];

    public static int FromTwoDigits(int year) => year + (year < 50 ? 2000 : 1900);

    /// <summary>Answers whether there were years across.</summary>
    public static bool MakeLong(Draft draft)
    {
        // A table that a model could take as it is may have covariates such as gdp_2010 and gdp_2015.
        IGrouping<string, YearColumn>[] series = (draft.Find("year") ?? draft.Find("ano") ?? draft.Find("person_years"))
            is not null
            ? []
            :
            [
                .. draft
                    .Columns.Keys.Select(Parse)
                    .OfType<YearColumn>()
                    .GroupBy(column => column.Stem)
                    .Where(columns => IsSeries(columns) && !IsNumbered(columns, draft)),
            ];
        if (series.Length == 0)
        {
            return false;
        }

        int[] years = [.. series.SelectMany(columns => columns).Select(column => column.Year).Distinct().Order()];
        int rows = draft.SourceRows.Length;
        TableLimits.Require(
            draft.Sheet.File,
            (long)rows
                * years.Length
                * (draft.Columns.Count - series.Sum(columns => columns.Count()) + series.Length + 1),
            TableLimits.Cells,
            "cells"
        );
        string[] Long(Func<int, int, string> cell) =>
            [
                .. Enumerable
                    .Range(0, rows * years.Length)
                    .Select(index => cell(index / years.Length, index % years.Length)),
            ];
        List<(string Name, string[] Cells)> values = [];
        foreach (IGrouping<string, YearColumn> columns in series)
        {
            string[]?[] byYear =
            [
                .. years.Select(year =>
                    columns.FirstOrDefault(column => column.Year == year) is YearColumn found
                        ? draft.Columns[found.Name]
                        : null
                ),
            ];
            values.Add(
                (columns.Key.Length == 0 ? "value" : columns.Key, Long((row, year) => byYear[year]?[row] ?? ""))
            );
            string Span(Func<YearColumn, object> part) =>
                string.Join(" to ", new[] { columns.First(), columns.Last() }.Distinct().Select(part));
            draft.Note(
                $"Made {Span(column => column.Name)} long, as the columns year ({Span(column => column.Year)}) and {values[^1].Name}."
            );
            columns.ToList().ForEach(column => draft.Columns.Remove(column.Name));
        }

        if (
            draft
                .Columns.Skip(1)
                .Where(column => !ColumnNames.IsLabel(column.Key) && column.Value.All(Spelling.IsNumber))
                .Select(column => column.Key)
                .ToArray()
            is [_, ..] others
        )
        {
            draft.Note($"The values of {Words.List(others)} belong to no one year, and are repeated in each.");
        }

        if (Enumerable.Range(years[0], years[^1] - years[0]).Except(years).ToArray() is [_, ..] absent)
        {
            draft.Note($"There is no column for {Words.List(absent)}.");
        }

        string[] labels = [.. years.Select(year => year.ToString(CultureInfo.InvariantCulture))];
        draft.Take([.. draft.Rows.SelectMany(row => Enumerable.Repeat(row, years.Length))]);
        draft.Add("year", Long((_, year) => labels[year]));
        values.ForEach(column => draft.Add(column.Name, column.Cells));
        return true;
    }

    private static YearColumn? Parse(string name)
    {
        if (Header().Match(name) is not { Success: true } match)
        {
            return null;
        }

        (string stem, int year) = (
            match.Groups["stem"].Value,
            int.Parse(match.Groups["year"].Value, CultureInfo.InvariantCulture)
        );

        // R puts an X before a name that is a number.
        return new YearColumn(
            name,
            year > 99 && stem is "x" or "y" or "ano" or "year" ? "" : stem,
            year > 99 ? year : FromTwoDigits(year),
            IsShort: year <= 99
        );
    }

    /// <summary>Two digits could as well number months, ages or questions, so they need a long unbroken run and a stem that is none of those.</summary>
    private static bool IsSeries(IGrouping<string, YearColumn> columns)
    {
        int[] years = [.. columns.Select(column => column.Year).Order()];
        return years.Distinct().Count() == years.Length
            && (
                columns.Any(column => column.IsShort)
                    ? years.Length >= 5
                        && years[^1] - years[0] == years.Length - 1
                        && (years[0], years[^1]) != (2001, 2012)
                        && years[^1] <= 2040
                        && !NoYears().IsMatch(ColumnNames.Key(columns.Key))
                    : years.Length > 1 || columns.Key.Length == 0
            );
    }

    /// <summary>After obs9, obs10 is the tenth and not the year 2010.</summary>
    private static bool IsNumbered(IGrouping<string, YearColumn> columns, Draft draft) =>
        columns.Any(column =>
            column.IsShort
            && column.Name.EndsWith("10", StringComparison.Ordinal)
            && draft.Columns.ContainsKey($"{column.Name[..^2]}9")
        );

    [GeneratedRegex(
        @"^((?<stem>.*?[^0-9_.\-])?[_.\-]?(?<year>(19|20)[0-9]{2})(\.0)?|(?<year>(19|20)[0-9]{2})_(?<stem>.+)|(?<stem>[^0-9]*[^0-9_.\-])[_.\-]?(?<year>[0-9]{2}))$"
    )]
    private static partial Regex Header();

    [GeneratedRegex("^.{0,2}$|age|idade|mes|month|week|sem|day|dia$|^var|^col|item")]
    private static partial Regex NoYears();

    private sealed record YearColumn(string Name, string Stem, int Year, bool IsShort);
}
