namespace TbNotebooks.Tables;

/// <summary>The columns that the user names and the rows that the user keeps.</summary>
internal static class ChosenParts
{
    /// <summary>Renames the columns that are there, and gives back the rest, which may yet come of splitting or lengthening.</summary>
    public static (string New, string Old)[] Rename(Draft draft, (string New, string Old)[] mappings)
    {
        // Through names of their own, so that two columns can swap.
        List<(string New, string Old)> rest = [];
        List<string> found = [];
        foreach ((string name, string old) in mappings)
        {
            if (draft.Find(old) is string column)
            {
                draft.Rename(column, $"\0{name}");
                found.Add(name);
            }
            else
            {
                rest.Add((name, old));
            }
        }

        if (found.Distinct().Count() < found.Count)
        {
            throw draft.Error(null, null, "two columns were given one name.", "Give each its own.");
        }

        found.ForEach(name => draft.Rename($"\0{name}", name));
        return [.. rest];
    }

    public static void KeepRows(Draft draft)
    {
        foreach (
            IGrouping<string, string> wanted in draft
                .Options.Where.Select(Condition)
                .GroupBy(pair => pair.Column, pair => pair.Value)
        )
        {
            string column = draft.Find(wanted.Key) ?? throw NoColumn(draft, wanted.Key);
            string[] cells = draft.Columns[column];
            ILookup<string, string> spellings = cells.Distinct().ToLookup(ColumnNames.Key);
            if (wanted.FirstOrDefault(value => !spellings.Contains(ColumnNames.Key(value))) is string absent)
            {
                throw draft.Error(
                    null,
                    column,
                    $"no row has '{absent}'.",
                    $"Name one of: {AreaCodes.Quote(cells.Distinct())}."
                );
            }

            HashSet<string> kept = [.. wanted.SelectMany(value => spellings[ColumnNames.Key(value)])];
            draft.Take([.. draft.Rows.Where(row => kept.Contains(cells[row]))]);
            draft.Note(
                $"Kept the {draft.SourceRows.Length:N0} of {cells.Length:N0} rows whose {column} is {AreaCodes.Quote(wanted)}."
            );
        }
    }

    public static InputException NoColumn(Draft draft, string name) =>
        ColumnNames.Find(draft.Withdrawn.Keys, name) is string withdrawn
            ? draft.Withdrawn[withdrawn]
            : draft.Error(
                null,
                null,
                $"there is no column '{name}'.",
                $"Name one of: {Words.List(draft.Columns.Keys, 30)}."
            );

    private static (string Column, string Value) Condition(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } column, string value]
            ? (ColumnNames.Tidy(column), value)
            : throw new InputException(
                $"'{text}' does not choose rows.",
                "Write the column, then its value, as in sex=female."
            );
}
