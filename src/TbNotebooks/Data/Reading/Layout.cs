using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Finds the table in a sheet: below its titles and above its footnotes.</summary>
internal sealed partial class Layout(Sheet sheet, ReadOptions options)
{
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

        var head = new Header(sheet, used, options.HeaderRow);
        int header = head.Row;
        string[] headings = head.Headings();
        string[] names = Array.ConvertAll(headings, ColumnNames.Tidy);
        RefuseRecords(names);
        ArraySegment<int> below = new ArraySegment<int>(used)[(Array.IndexOf(used, header) + 1)..];
        int widest = header;
        while (below is [int first, ..] && head.Annotation(below) is string annotation)
        {
            // HXL may tag a column that has no name.
            widest = sheet.Extent(first) > sheet.Width(widest) ? first : widest;
            Note([first], annotation);
            below = below[1..];
        }

        int end = sheet.IsTyped ? below.Count : FindFootnotes(below, header);
        int[] titles = [.. used.TakeWhile(row => row < head.Top)];
        int[] footnotes = [.. below[end..]];
        bool RepeatsHeader(int row) => !sheet.IsTyped && sheet[row].SequenceEqual(sheet[header]);
        int[] rows = [.. below[..end].Where(row => !RepeatsHeader(row))];
        Note(titles, "title");
        Note([.. below[..end].Where(RepeatsHeader)], "repeated header");
        Note(footnotes, "footnotes");

        int width = Math.Max(
            names.Length,
            rows.Length == 0 ? 0 : rows.Max(row => CheckedExtent(row, header, names.Length, sheet.Width(widest)))
        );
        TableLimits.Require(sheet.File, (long)width * rows.Length, TableLimits.Cells, "cells");
        var draft = new Draft(sheet, Array.ConvertAll(rows, sheet.Number), options);
        AddColumns(draft, [.. headings, .. Enumerable.Repeat("", width - names.Length)], rows);
        Publishers.Recognise(draft, [.. titles.Concat(footnotes).Select(row => sheet[row, 0])]);
        return draft;
    }

    public static bool HasNumber(Sheet sheet, int row) => sheet[row].ToArray().Any(Spelling.IsNumber);

    /// <summary>Whether a row begins the footnotes. CDC WONDER rules them off.</summary>
    public static bool IsMarked(Sheet sheet, int row) =>
        sheet[row, 0] is [not (>= '0' and <= '9'), ..] first
        && (first == "---" || FootnoteMark().IsMatch(first))
        && (first.Contains(':') || sheet.Filled(row) == 1);

    /// <summary>Of columns with one name, those that are empty or copies go, and the rest are told apart by their letters.</summary>
    private void AddColumns(Draft draft, string[] headings, int[] rows)
    {
        string[] names = Array.ConvertAll(headings, ColumnNames.Tidy);
        string[][] cells = [.. names.Select((_, column) => Array.ConvertAll(rows, row => sheet[row, column]))];
        bool IsFilled(int column) => cells[column].AsSpan().ContainsAnyExcept("");
        string?[] unique = new string?[names.Length];
        foreach (IGrouping<string, int> alike in Enumerable.Range(0, names.Length).GroupBy(column => names[column]))
        {
            int[] filled = [.. alike.Where(IsFilled)];
            if (alike.Key.Length == 0)
            {
                Array.ForEach(filled, column => unique[column] = Words.Plain($"column_{column + 1}"));
            }
            else if (filled.Skip(1).All(column => cells[column].SequenceEqual(cells[filled[0]])))
            {
                unique[filled.FirstOrDefault(alike.First())] = alike.Key;
                if (alike.Count() > 1)
                {
                    draft.Note(
                        $"Kept one of the {alike.Count()} columns named {alike.Key}, since the rest are empty or the same."
                    );
                }
            }
            else
            {
                Array.ForEach(filled, column => unique[column] = $"{alike.Key}_{Letters(column)}");
                string choices = Words.List(filled.Select(column => unique[column]));
                draft.Note($"The columns named {alike.Key} are now {choices}, by their letters in a spreadsheet.");
                draft.Withdrawn[alike.Key] = draft.Error(
                    null,
                    alike.Key,
                    $"{(filled.Length == 2 ? "two" : "several")} columns have this name: {choices}.",
                    $"Say which is meant, as in --column \"{alike.Key}={unique[filled[0]]}\" (Columns in a notebook)."
                );
            }
        }

        foreach ((int column, string? name) in unique.Index().Where(column => column.Item is not null))
        {
            draft.Add(name!, cells[column]);
            draft.Headings[name!] = headings[column].Length > 0 ? headings[column] : name!;
        }
    }

    private static string Letters(int column) =>
        $"{(column < 26 ? "" : Letters((column / 26) - 1))}{(char)('a' + (column % 26))}";

    [GeneratedRegex(
        @"^(\(?\*+\)?\s*\p{L}|[#†]\s|(fontes?|fuentes?|sources?|notas?|notes?|legendas?|sumber|catatan|keterangan|obs\.?|observa\w+)\s*(:|$))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FootnoteMark();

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

    /// <summary>Where the footnotes begin among the rows below the header. No row that could be data is taken for one.</summary>
    private int FindFootnotes(ArraySegment<int> rows, int header)
    {
        int end = rows.TakeWhile(row => !IsMarked(sheet, row)).Count();
        int width = sheet.Filled(header);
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
                ? !HasNumber(sheet, row)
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
                    && (StandsApart(row) || !HasNumber(sheet, row))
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

    private int CheckedExtent(int row, int header, int named, int most)
    {
        int extent = sheet.Extent(row);
        return sheet.Separator is not char separator || (sheet.Width(row) >= named && extent <= most)
            ? extent
            : throw sheet.Error(
                row,
                null,
                $"it has {sheet.Width(row)} cells, but the header in row {sheet.Number(header)} has {named}.",
                extent > named
                    ? $"Put quotation marks around any cell that holds a '{separator}', or give every column a name."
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
