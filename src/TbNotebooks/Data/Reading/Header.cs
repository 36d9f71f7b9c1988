using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>The rows of a sheet that name its columns.</summary>
internal sealed partial class Header
{
    private const int Sample = 1000;
    private const int MostStacked = 4;
    private const int MostAboveTags = 25;

    private readonly Sheet sheet;

    /// <param name="sheet">The sheet.</param>
    /// <param name="used">Its rows that are not empty.</param>
    /// <param name="given">The number of the header's row, if the user gave it.</param>
    public Header(Sheet sheet, int[] used, int? given)
    {
        this.sheet = sheet;
        if (sheet.IsTyped)
        {
            return;
        }

        Top = Find(used, given);
        Row = Top;
        while (Row < Top + MostStacked && ((IsStacked(Row) && Row > used[0]) || Continues(Row + 1)))
        {
            Row++;
        }

        while (IsStacked(Top - 1) || IsBelowLabels(Top))
        {
            Top--;
        }
    }

    /// <summary>The first of the rows.</summary>
    public int Top { get; }

    /// <summary>The last.</summary>
    public int Row { get; }

    /// <summary>Joins stacked header rows. An upper label spans the empty cells after it; one that spans all, such as "Ano", says nothing.</summary>
    public string[] Headings()
    {
        string[] names =
        [
            .. Enumerable
                .Range(0, Enumerable.Range(Top, Row - Top + 1).Max(sheet.Extent))
                .Select(column => sheet[Row, column]),
        ];
        for (int row = Row - 1; row >= Top; row--)
        {
            int[] own =
            [
                .. Enumerable
                    .Range(0, names.Length)
                    .Where(column =>
                        sheet[row, column].Length > 0 && names[column].Length > 0 && sheet[row, column] != names[column]
                    ),
            ];
            bool tells =
                own.Select(column => sheet[row, column]).Distinct().Count() > 1
                || own.Any(column => WideYears.IsYear(sheet[row, column]));
            string label = "";
            for (int column = 0; column < names.Length; column++)
            {
                label = sheet[row, column].Length > 0 ? sheet[row, column] : label;
                names[column] =
                    names[column].Length == 0 ? sheet[row, column]
                    : tells && column >= own[0] ? $"{label} {names[column]}"
                    : names[column];
            }
        }

        return names;
    }

    /// <summary>What the first of the rows below the header is, if it describes the columns and holds no data.</summary>
    public string? Annotation(ArraySegment<int> below)
    {
        if (sheet.IsTyped)
        {
            return null;
        }

        int row = below[0];
        if (AreTags(row))
        {
            return "HXL tags";
        }

        if (below is not [_, int next, ..])
        {
            return null;
        }

        string[] cells = [.. sheet[row].ToArray().Where(cell => cell.Length > 0)];
        bool Counts(string format) =>
            cells.Length > 1
            && cells
                .Select(
                    (cell, index) => cell == format.Replace("#", Words.Plain($"{index + 1}"), StringComparison.Ordinal)
                )
                .All(same => same);
        bool IsText(int column) =>
            below.Count > 2 && below.Skip(1).Take(5).All(other => sheet[other, column].Any(char.IsLetter));
        if (Counts("(#)") || Counts("-#") || (Counts("#") && cells.Length > 2 && (IsText(0) || IsText(1))))
        {
            return "numbers of the columns";
        }

        bool IsUnit(int column) => sheet[row, column].Length > 0 && Spelling.IsNumber(sheet[next, column]);
        bool isUnits =
            (
                sheet[row, 0].Length == 0
                || (Unnamed().IsMatch(sheet[row, 0]) && Enumerable.Range(1, sheet.Width(row)).Any(IsUnit))
            )
            && !Layout.HasNumber(sheet, row)
            && sheet[next, 0].Length > 0
            && Layout.IsData(sheet, next);
        return isUnits ? "units" : null;
    }

    /// <summary>A number that names no column, as a year or DHIS2's code for a month does.</summary>
    private static bool IsValue(string cell) =>
        Spelling.IsNumber(cell) && !WideYears.IsYear(cell) && !(cell.Length >= 6 && PeriodReader.IsPeriod(cell));

    /// <summary>SIDRA stacks header rows, each of which begins with the same cell.</summary>
    private bool IsStacked(int upper) =>
        upper >= 0
        && upper + 1 < sheet.RowCount
        && sheet.Filled(upper) > 1
        && sheet[upper, 0].Length > 0
        && sheet[upper, 0] == sheet[upper + 1, 0]
        && !sheet[upper].SequenceEqual(sheet[upper + 1]);

    /// <summary>Whether a row under the header belongs to it: it has periods, or names columns that have no name of their own yet.</summary>
    private bool Continues(int row)
    {
        if (row + 1 >= sheet.RowCount || sheet[row, 0].Length > 0 || sheet.Filled(row) == 0 || AreTags(row))
        {
            return false;
        }

        int[] filled = [.. Enumerable.Range(0, sheet.Width(row)).Where(column => sheet[row, column].Length > 0)];
        bool IsPeriod(int column) => sheet[row, column].Length >= 4 && PeriodReader.IsPeriod(sheet[row, column]);
        bool IsUnnamed(int column) => Enumerable.Range(Top, row - Top).All(above => sheet[above, column].Length == 0);
        bool IsTwin(int column) =>
            sheet[row - 1, column] == sheet[row - 1, column - 1] && sheet[row, column] != sheet[row, column - 1];
        if (filled.All(IsPeriod))
        {
            // In a column of years, one more year is data.
            return sheet[row - 1, 0].Length == 0 || !filled.All(column => WideYears.IsYear(sheet[row + 1, column]));
        }

        return !Layout.HasNumber(sheet, row)
            && (
                (filled.Length > 1 && (filled.Any(IsUnnamed) || filled.Any(IsTwin)))
                || (row < Top + MostStacked && Continues(row + 1))
            );
    }

    /// <summary>Whether the row above one with an empty corner has more of the header. Alone in its row, a cell could as well be a title.</summary>
    private bool IsBelowLabels(int row) =>
        row > 0
        && row > Row - MostStacked
        && sheet[row, 0].Length == 0
        && (
            sheet[row - 1, 0].Length > 0
                ? sheet.Filled(row - 1) > 1 || row < Row
                : sheet.Filled(row - 1) > 0 && row > 1 && HasCorner(row - 2)
        );

    /// <summary>Whether the first column has a name in this row or just above it.</summary>
    private bool HasCorner(int row) =>
        sheet[row, 0].Length > 0 || (row > 0 && sheet.Filled(row) > 0 && sheet[row - 1, 0].Length > 0);

    /// <summary>The Humanitarian Exchange Language tags each column in a row under the header, as in <c>#adm2+code</c>.</summary>
    private bool AreTags(int row)
    {
        int tags = sheet[row].ToArray().Count(cell => cell.StartsWith('#') && Tag().IsMatch(cell));
        return tags > 0 && 2 * tags >= sheet.Filled(row) && !Layout.HasNumber(sheet, row);
    }

    private int Find(int[] used, int? given)
    {
        if (given is int number)
        {
            return Array.FindIndex(used, row => sheet.Number(row) == number) is int index and >= 0
                ? used[index]
                : throw InputException.At(
                    sheet.File,
                    number,
                    null,
                    "there is nothing in this row.",
                    "Give --header-row the row that names the columns."
                );
        }

        if (used.Take(MostAboveTags).Index().FirstOrDefault(row => AreTags(row.Item)).Index is int tags and > 0)
        {
            return used[tags - 1];
        }

        int[] start =
        [
            .. used.Take(Sample)
                .TakeWhile(
                    (row, index) =>
                        index < 2
                        || !Layout.IsMarked(sheet, row)
                        || used.Take(index).Count(above => sheet.Filled(above) > 1) < 2
                ),
        ];
        int usual = start
            .Select(sheet.Filled)
            .Where(filled => filled > 1)
            .CountBy(filled => filled)
            .DefaultIfEmpty(new(1, 0))
            .MaxBy(pair => (pair.Value, pair.Key))
            .Key;
        int header = start.FirstOrDefault(
            row => sheet.Filled(row) > 1 && sheet[row].ToArray().Any(cell => ColumnNames.Key(cell) == "area"),
            -1
        );
        int widest = start.First(row =>
            sheet.Filled(row) >= usual
            || (sheet.Extent(row) >= usual && 2 * sheet.Filled(row) > usual - 1 && sheet.Filled(row) > 1)
            || (sheet.Filled(row) == usual - 1 && sheet[row, 0].Length == 0)
        );
        header =
            header >= 0
            && (
                header <= widest
                || !start
                    .TakeWhile(row => row < header)
                    .Skip(1)
                    .Any(row => row > widest && Layout.HasNumber(sheet, row))
            )
                ? header
                : widest;

        // Taking a row of data for the header would lose it, and any rows above it.
        string[] cells = [.. sheet[header].ToArray().Where(cell => cell.Length > 0)];
        return
            cells.Any(IsValue)
            && (
                Spelling.IsNumber(cells[0])
                || (header > used[0] && sheet.Filled(header - 1) > 1 && sheet[header, 0] != sheet[header - 1, 0])
                || cells.Skip(1).All(Spelling.IsNumber)
            )
            ? throw sheet.Error(
                header,
                null,
                "the table seems to begin here, but the row holds numbers and not the names of columns.",
                "Give every column a name in the row above, or name the header's row with --header-row (HeaderRow in a notebook)."
            )
            : header;
    }

    [GeneratedRegex(@"^#[A-Za-z]\w*(\s*\+[A-Za-z]\w*)*$")]
    private static partial Regex Tag();

    [GeneratedRegex(
        @"^(\W+|[(\[].*[)\]]|units?|unidade?s?|unités?|satuan)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Unnamed();
}
