using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Rewrites dates such as 3/1/15 as 2015-03-01, where the order of day and month can be told.</summary>
internal static partial class DateColumns
{
    /// <summary>Whether a text is a date that could have its day or its month first.</summary>
    public static bool IsOpen(string text) => Date().IsMatch(text);

    public static void Rewrite(Draft draft, DateOrder? given)
    {
        foreach (
            (string name, string[] cells) in draft.Columns.Where(column =>
                !ColumnNames.IsLabel(column.Key) && column.Value.All(cell => cell.Length == 0 || Date().IsMatch(cell))
            )
        )
        {
            Dictionary<string, int[]> dates = cells
                .Where(cell => cell.Length > 0)
                .Distinct()
                .ToDictionary(
                    cell => cell,
                    cell =>
                        Date()
                            .Match(cell)
                            .Groups.Values.Skip(1)
                            .Select(part => int.Parse(part.Value, CultureInfo.InvariantCulture))
                            .ToArray()
                );
            DateOrder[] possible =
            [
                .. Enum.GetValues<DateOrder>()
                    .Where(order =>
                        (given ?? order) == order && dates.Values.All(date => Iso(date, order) is not null)
                    ),
            ];

            // Monthly counts are dated the first of each month. The other reading would be a few days of each January.
            bool IsMonthly(DateOrder order) =>
                dates.Count > 2 && dates.Values.All(date => date[order == DateOrder.DayFirst ? 0 : 1] == 1);
            if (dates.Count == 0)
            {
                continue;
            }

            if ((possible.Length > 1 ? [.. possible.Where(IsMonthly)] : possible) is not [DateOrder found])
            {
                int row = Array.FindIndex(cells, cell =>
                    cell.Length > 0 && (possible.Length > 0 || Iso(dates[cell], given ?? DateOrder.DayFirst) is null)
                );
                string why =
                    possible.Length > 0
                        ? "could have the day or the month first. Say which with --dates (Dates in a notebook)"
                        : "is no date in the order of the others";
                draft.Note($"Kept the dates in {name} as text: '{cells[row]}' in row {draft.SourceRows[row]} {why}.");
                continue;
            }

            Dictionary<string, string> iso = dates.ToDictionary(date => date.Key, date => Iso(date.Value, found)!);
            draft.Note(
                $"Read the dates in {name} as {(found == DateOrder.DayFirst ? "day/month/year" : "month/day/year")}{(possible.Length > 1 ? ", which makes each the first of a month" : "")}: '{iso.Last().Key}' is {iso.Last().Value}."
            );
            foreach (int row in draft.Rows)
            {
                cells[row] = iso.GetValueOrDefault(cells[row], "");
            }
        }
    }

    private static string? Iso(int[] date, DateOrder order)
    {
        (int day, int month, int year) =
            order == DateOrder.DayFirst ? (date[0], date[1], date[2]) : (date[1], date[0], date[2]);
        year = year < 100 ? WideYears.FromTwoDigits(year) : year;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Words.Plain($"{year:0000}-{month:00}-{day:00}")
            : null;
    }

    [GeneratedRegex(
        @"^([0-9]{1,2})(?:/|[-.](?=[0-9]+[-.][0-9]{4}))([0-9]{1,2})[-/.]([0-9]{4}|[0-9]{2})(?: 0?0:00(?::00)?)?$"
    )]
    private static partial Regex Date();
}
