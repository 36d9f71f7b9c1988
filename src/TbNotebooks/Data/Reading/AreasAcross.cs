using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>
/// Turns one column an area, as in a DHIS2 pivot table, into one row for each. A header may as well name an indicator as a place,
/// so the user says which part of it is the area.
/// </summary>
internal static partial class AreasAcross
{
    public static void MakeLong(Draft draft, string pattern)
    {
        Regex form = Form(draft, pattern);
        string[] numeric = [.. draft.Columns.Keys.Skip(1).Where(name => MayBeArea(name, draft.Columns[name]))];
        (string Column, string Area)[] areas =
        [
            .. from name in numeric
            let match = form.Match(draft.Headings.GetValueOrDefault(name, name))
            where match.Success
            select (name, match.Groups[1].Value),
        ];
        if (areas.Length == 0)
        {
            throw draft.Error(
                null,
                null,
                $"no column of numbers has a header like '{pattern}'.",
                $"Write a header with * in place of its area. They are: {AreaCodes.Quote(draft.Headings.Values)}."
            );
        }

        string[] others = [.. numeric.Except(areas.Select(area => area.Column))];
        string[][] cells = [.. areas.Select(area => draft.Columns[area.Column])];
        InputException? fault = areas
            .Select(area => draft.Unreadable.GetValueOrDefault(area.Column))
            .FirstOrDefault(found => found is not null);
        foreach (string name in numeric)
        {
            draft.Columns.Remove(name);
            draft.Unreadable.Remove(name);
        }

        int rows = draft.SourceRows.Length;
        long width = draft.Columns.Count + 2;
        TableLimits.Require(draft.Sheet.File, width * rows * areas.Length, TableLimits.Cells, "cells");
        string[] names = Distinguish(draft, areas);
        draft.Take([.. draft.Rows.SelectMany(row => Enumerable.Repeat(row, areas.Length))]);
        draft.Insert(0, "area", [.. draft.Rows.Select(row => names[row % areas.Length])]);
        draft.Add("value", [.. draft.Rows.Select(row => cells[row % areas.Length][row / areas.Length])]);
        if (fault is not null)
        {
            draft.Unreadable["value"] = fault;
        }

        draft.Note($"Made the areas across long, as the columns area ({AreaCodes.Quote(names)}) and value.");
        if (others.Length > 0)
        {
            draft.Note($"Left out the columns whose headers are not like '{pattern}': {Words.List(others, 3)}.");
        }
    }

    /// <summary>The pattern to offer for a table of periods beside numbers, from the words with which all its headers begin.</summary>
    public static string? Likely(Table table)
    {
        string[] numeric = [.. table.Columns.Skip(1).Where(name => MayBeArea(name, table.Text(name)))];
        bool IsPeriod(string name) =>
            IsAboutRow(name) || table.Text(name).Distinct().All(cell => PeriodReader.IsPeriod(cell));
        if (numeric.Length < 2 || !table.Columns.Except(numeric).All(IsPeriod))
        {
            return null;
        }

        string[][] headings =
        [
            .. numeric.Select(name => table.Origin.Headings.GetValueOrDefault(name, name).Split(' ')),
        ];
        IEnumerable<string> shared = headings[0]
            .TakeWhile((word, index) => headings.All(words => index + 1 < words.Length && words[index] == word));
        return string.Join(' ', shared.Append("*"));
    }

    private static Regex Form(Draft draft, string pattern)
    {
        static string Loosely(string text) =>
            string.Join(@"[\s_]+", text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Regex.Escape));
        return pattern.Split('*') is [string before, string after]
            ? new Regex(
                $@"^{Loosely(before)}[\s_]*(.+?)[\s_]*{Loosely(after)}$",
                RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
            )
            : throw draft.Error(
                null,
                null,
                $"'{pattern}' does not say where the area stands in a header.",
                "Put one * in its place, as in --areas-across \"TB cases *\", or give \"*\" alone."
            );
    }

    /// <summary>Counts can look like years, so a column of periods is known by its name.</summary>
    private static bool IsAboutRow(string name) =>
        RowLabel().IsMatch(ColumnNames.Key(name)) || PeriodWords.KindIn(name) == name;

    private static bool MayBeArea(string name, IReadOnlyList<string> cells) =>
        !IsAboutRow(name)
        && (
            cells.Any(cell => Spelling.IsNumber(cell) || Spelling.IsDash(cell) || Spelling.IsSuppressed(cell))
            || cells.All(cell => cell is "" or "NA")
        );

    /// <summary>Two clinics may have one name. Each keeps the letter that its column was given.</summary>
    private static string[] Distinguish(Draft draft, (string Column, string Area)[] areas)
    {
        HashSet<string> repeated =
        [
            .. areas.CountBy(area => area.Area).Where(area => area.Value > 1).Select(area => area.Key),
        ];
        if (repeated.Count > 0)
        {
            draft.Note($"Several columns are named {AreaCodes.Quote(repeated)}, so those areas end in their letters.");
        }

        return Array.ConvertAll(areas, area =>
            repeated.Contains(area.Area) ? $"{area.Area} ({area.Column.Split('_')[^1]})" : area.Area
        );
    }

    // DHIS2 writes four columns for each dimension of the rows.
    [GeneratedRegex("^((period|data)(id|name|code|description)?|year|ano|annee|tahun|date|age|sex)$")]
    private static partial Regex RowLabel();
}
