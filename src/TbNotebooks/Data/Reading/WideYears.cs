using System.Globalization;

namespace TbNotebooks.Tables;

/// <summary>Turns one column a year, or a month or other period, into one row for each.</summary>
internal static class WideYears
{
    public static bool IsYear(string text) =>
        text is ['1', '9', >= '0' and <= '9', >= '0' and <= '9'] or ['2', '0', >= '0' and <= '9', >= '0' and <= '9'];

    public static int FromTwoDigits(int year) => year + (year < 50 ? 2000 : 1900);

    /// <summary>Answers whether there were periods across.</summary>
    public static bool MakeLong(Draft draft)
    {
        PeriodHeader[][] series = PeriodHeaders.Series(draft);
        PeriodHeader[] headers = [.. series.SelectMany(columns => columns)];
        if (headers.Length == 0)
        {
            return false;
        }

        PeriodHeader[] periods =
        [
            .. headers
                .DistinctBy(header => header.Period)
                .OrderBy(header => (header.Period.Year, header.Period.InYear, header.Period.Index)),
        ];
        bool areYears = periods.All(header => header.Period is { IsYear: true, IsFiscal: false });
        int rows = draft.SourceRows.Length;
        long width = draft.Columns.Count - headers.Length + series.Length + 1;
        TableLimits.Require(draft.Sheet.File, width * rows * periods.Length, TableLimits.Cells, "cells");
        string[] Long(Func<int, int, string> cell) =>
            [
                .. Enumerable
                    .Range(0, rows * periods.Length)
                    .Select(index => cell(index / periods.Length, index % periods.Length)),
            ];

        List<(string Name, string[] Cells, InputException? Fault)> values = [];
        foreach (PeriodHeader[] columns in series)
        {
            Dictionary<Period, string[]> cells = columns.ToDictionary(
                column => column.Period,
                column => draft.Columns[column.Name]
            );
            string[]?[] byPeriod = [.. periods.Select(header => cells.GetValueOrDefault(header.Period))];
            InputException? fault = columns
                .Select(column => draft.Unreadable.GetValueOrDefault(column.Name))
                .FirstOrDefault(found => found is not null);
            values.Add(
                (PeriodHeaders.ValuesOf(columns[0]), Long((row, period) => byPeriod[period]?[row] ?? ""), fault)
            );
            string Span(Func<PeriodHeader, object> part) =>
                string.Join(" to ", new[] { columns[0], columns[^1] }.Distinct().Select(part));
            draft.Note(
                $"Made {Span(column => column.Name)} long, as the columns year ({Span(column => column.Period.Year)}){(areYears ? "" : ", period")} and {values[^1].Name}."
            );
        }

        foreach (PeriodHeader header in headers)
        {
            draft.Columns.Remove(header.Name);
            draft.Unreadable.Remove(header.Name);
        }

        WithdrawTotals(draft, values[0].Name);
        Note(draft, periods);
        string[] years = [.. periods.Select(header => header.Period.Year.ToString(CultureInfo.InvariantCulture))];
        draft.Take([.. draft.Rows.SelectMany(row => Enumerable.Repeat(row, periods.Length))]);
        draft.Add("year", Long((_, period) => years[period]));
        if (!areYears)
        {
            draft.Add("period", Long((_, period) => periods[period].Label));
        }

        foreach ((string name, string[] cells, InputException? fault) in values)
        {
            draft.Add(name, cells);
            if (fault is not null)
            {
                draft.Unreadable[name] = fault;
            }
        }

        return true;
    }

    /// <summary>The sum of all periods is no one period's count.</summary>
    private static void WithdrawTotals(Draft draft, string values)
    {
        foreach (string total in draft.Totals)
        {
            draft.Columns.Remove(total);
            draft.Unreadable.Remove(total);
            draft.Withdrawn[total] = draft.Error(
                null,
                total,
                "it is the total of the periods across the top, which were made into rows.",
                $"Name the column {values} instead, or give --keep-wide (KeepWide in a notebook)."
            );
        }

        draft.Totals.Clear();
    }

    private static void Note(Draft draft, PeriodHeader[] periods)
    {
        draft.Undated.UnionWith(draft.Columns.Keys);
        string[] repeated =
        [
            .. draft
                .Columns.Skip(1)
                .Where(column => !ColumnNames.IsLabel(column.Key) && column.Value.All(Spelling.IsNumber))
                .Select(column => column.Key),
        ];
        if (repeated.Length > 0)
        {
            draft.Note($"The values of {Words.List(repeated)} belong to no one year, and are repeated in each.");
        }

        int[] years = [.. periods.Select(header => header.Period.Year)];
        if (Enumerable.Range(years[0], years[^1] - years[0]).Except(years).ToArray() is [_, ..] absent)
        {
            draft.Note($"There is no column for {Words.List(absent)}.");
        }

        if (periods.FirstOrDefault(header => header.Period.IsFiscal) is PeriodHeader fiscal)
        {
            draft.Note($"{fiscal.Period.FiscalRule(fiscal.Label)}");
        }
    }
}
