using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Finds the table in a sheet: below its titles and above its footnotes.</summary>
internal sealed partial class Layout(Sheet sheet, ReadOptions options)
{
    private const int Sample = 1000;

    /// <summary>Whether a row has a number among short cells, which no cover page or legend does.</summary>
    public static bool IsData(Sheet sheet, int row) =>
        sheet.Filled(row) > 1
        && sheet[row].ToArray() is var cells
        && cells.Any(Spelling.IsNumber)
        && !cells.Any(IsProse);

    public Draft Extract()
    {
        int[] used = [.. Enumerable.Range(0, sheet.RowCount).Where(row => sheet.Filled(row) > 0 || sheet.IsTyped)];
        if (used.Length == 0)
        {
            throw InputException.At(sheet.File, null, null, "the file is empty.", "Check that this is the right file.");
        }

        int header = sheet.IsTyped ? 0 : FindHeader(used),
            top = header;
        if (!sheet.IsTyped)
        {
            // SIDRA stacks header rows, each of which begins with the same cell.
            bool Stacked(int upper) =>
                upper >= 0
                && upper + 1 < sheet.RowCount
                && sheet.Filled(upper) > 1
                && sheet[upper, 0].Length > 0
                && sheet[upper, 0] == sheet[upper + 1, 0]
                && !sheet[upper].SequenceEqual(sheet[upper + 1]);
            while (Stacked(header) && header < top + 4 && header > used[0])
            {
                header++;
            }

            while (
                Stacked(top - 1)
                || (
                    top == header
                    && top > 0
                    && sheet[top, 0].Length == 0
                    && sheet[top - 1, 0].Length > 0
                    && sheet.Filled(top - 1) > 1
                )
            )
            {
                top--;
            }
        }

        string[] names = Names(top, header);
        RefuseRecords(names);
        ArraySegment<int> below = new ArraySegment<int>(used)[(Array.IndexOf(used, header) + 1)..];
        if (
            !sheet.IsTyped
            && below is [int units, int next, ..]
            && sheet[units, 0].Length == 0
            && !HasNumber(units)
            && sheet[next, 0].Length > 0
            && IsData(sheet, next)
        )
        {
            Note([units], "units");
            below = below[1..];
        }

        int end = sheet.IsTyped ? below.Count : FindFootnotes(below, header);
        int[] titles = [.. used.TakeWhile(row => row < top)],
            footnotes = [.. below[end..]];
        bool RepeatsHeader(int row) => !sheet.IsTyped && sheet[row].SequenceEqual(sheet[header]);
        int[] rows = [.. below[..end].Where(row => !RepeatsHeader(row))];
        Note(titles, "title");
        Note([.. below[..end].Where(RepeatsHeader)], "repeated header");
        Note(footnotes, "footnotes");

        int width = Math.Max(
            names.Length,
            rows.Length == 0 ? 0 : rows.Max(row => CheckedExtent(row, header, names.Length))
        );
        TableLimits.Require(sheet.File, (long)width * rows.Length, TableLimits.Cells, "cells");
        var draft = new Draft(sheet, Array.ConvertAll(rows, sheet.Number))
        {
            IsExport =
                titles.Concat(footnotes).Any(row => Publisher().IsMatch(sheet[row, 0])) && LooksExported(header, rows),
        };
        for (int column = 0; column < width; column++)
        {
            string name = names.ElementAtOrDefault(column) ?? "";
            string[] cells = Array.ConvertAll(rows, row => sheet[row, column]);
            if (name.Length > 0 || cells.AsSpan().ContainsAnyExcept(""))
            {
                draft.Add(name.Length > 0 ? name : Words.Plain($"column_{column + 1}"), cells);
            }
        }

        return draft;
    }

    [GeneratedRegex(
        @"^(\(?\*+\)?\s*\p{L}|[#†]\s|(fontes?|fuentes?|sources?|notas?|notes?|legendas?|obs\.?|observa\w+)\s*(:|$))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FootnoteMark();

    [GeneratedRegex(@"^Tabela \d+ - |^Per.{1,2}odo:|^Fonte: *(IBGE|MS/|Minist.{1,2}rio da Sa)")]
    private static partial Regex Publisher();

    /// <summary>An analyst's own table may cite the ministry too, but it has the product's column names.</summary>
    private bool LooksExported(int header, int[] rows) =>
        rows.Length > 0 && !sheet[header].ToArray().Any(name => ColumnNames.Key(name) is "area" or "year");

    private void RefuseRecords(string[] names)
    {
        if (
            (names.Contains("dt_diag") && names.Contains("tratamento"))
            || (names.Contains("dtobito") && names.Contains("causabas"))
        )
        {
            throw InputException.At(
                sheet.File,
                null,
                null,
                "it holds people's records, which are never loaded or shown.",
                "Count them with `tbnb count` (Records in a notebook)."
            );
        }
    }

    private int FindHeader(int[] used)
    {
        if (options.HeaderRow is int number)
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

        int[] start =
        [
            .. used.Take(Sample)
                .TakeWhile(
                    (row, index) =>
                        index < 2 || !IsMarked(row) || used.Take(index).Count(above => sheet.Filled(above) > 1) < 2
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
                || !start.TakeWhile(row => row < header).Skip(1).Any(row => row > widest && HasNumber(row))
            )
                ? header
                : widest;

        // Taking a row of data for the header would lose it, and any rows above it.
        string[] cells = [.. sheet[header].ToArray().Where(cell => cell.Length > 0)];
        return
            cells.Any(cell => Spelling.IsNumber(cell) && !WideYears.IsYear(cell))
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

    /// <summary>Joins stacked header rows. An upper label spans the empty cells after it; one that spans all, such as "Ano", says nothing.</summary>
    private string[] Names(int top, int header)
    {
        string[] names =
        [
            .. Enumerable
                .Range(0, Enumerable.Range(top, header - top + 1).Max(sheet.Extent))
                .Select(column => sheet[header, column]),
        ];
        for (int row = header - 1; row >= top; row--)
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

        return Array.ConvertAll(names, ColumnNames.Tidy);
    }

    /// <summary>Where the footnotes begin among the rows below the header. No row that could be data is taken for one.</summary>
    private int FindFootnotes(ArraySegment<int> rows, int header)
    {
        int end = rows.TakeWhile(row => !IsMarked(row)).Count(),
            width = sheet.Filled(header);
        foreach (
            int row in rows[end..]
                .Skip(1)
                .Where(row => sheet.Filled(row) >= Math.Max(2, width - 1) && IsData(sheet, row))
                .Take(1)
        )
        {
            if (options.HeaderRow is null)
            {
                throw sheet.Error(
                    row,
                    null,
                    $"the table goes on, or another begins, after the footnote in row {sheet.Number(rows[end])}.",
                    "Remove the footnote, or choose one table with --header-row (HeaderRow in a notebook)."
                );
            }

            sheet.Notes.Add($"More rows of numbers, from row {sheet.Number(row)}, were not read.");
        }

        bool StandsApart(int row) => sheet.Filled(row - 1) == 0 || sheet.Number(row) > sheet.Number(row - 1) + 1;
        bool IsFootnote(int row) =>
            sheet.Filled(row) == 1
                ? !HasNumber(row)
                    && (
                        IsProse(sheet[row, 0])
                        || !sheet[row].ToArray().Any(cell => cell.Any(char.IsLetterOrDigit))
                        || (
                            sheet[row, 0].Contains(' ')
                            && (StandsApart(row) || (sheet.Separator is not null && sheet.Width(row) == 1))
                        )
                    )
                : sheet.Filled(row) < width
                    && sheet[row, 0].Contains(' ')
                    && (StandsApart(row) || !HasNumber(row))
                    && (IsProse(sheet[row, 0]) || (sheet.Separator is not null && sheet.Width(row) < width));
        while (width > 1 && end > 0 && IsFootnote(rows[end - 1]))
        {
            end--;
        }

        return end;
    }

    private static bool IsProse(string cell) =>
        cell.Contains(' ')
        && (
            cell.Count(letter => letter == ' ') >= 6 || cell.Contains(':') || cell.EndsWith('.') || cell.StartsWith('(')
        );

    private bool HasNumber(int row) => sheet[row].ToArray().Any(Spelling.IsNumber);

    private bool IsMarked(int row) =>
        sheet[row, 0] is [not (>= '0' and <= '9'), ..] first
        && FootnoteMark().IsMatch(first)
        && (first.Contains(':') || sheet.Filled(row) == 1);

    private int CheckedExtent(int row, int header, int named)
    {
        int extent = sheet.Extent(row);
        return sheet.Separator is not char separator || (sheet.Width(row) >= named && extent <= sheet.Width(header))
            ? extent
            : throw sheet.Error(
                row,
                null,
                $"it has {sheet.Width(row)} cells, but the header in row {sheet.Number(header)} has {named}.",
                extent > named
                    ? $"Put quotation marks around any cell that holds a '{separator}'."
                    : "Mend the row. If it is the last one, the file may be incomplete."
            );
    }

    private void Note(int[] rows, string what)
    {
        if (rows.Length > 0)
        {
            string first = sheet[rows[0]].ToArray().First(cell => cell.Length > 0).ReplaceLineEndings(" ");
            string place =
                rows.Length == 1
                    ? $"row {sheet.Number(rows[0])}"
                    : $"{rows.Length} rows from row {sheet.Number(rows[0])}";
            sheet.Notes.Add(
                $"Left out the {what} in {place}: \"{(first.Length > 100 ? $"{first[..100]}…" : first)}\"."
            );
        }
    }
}
