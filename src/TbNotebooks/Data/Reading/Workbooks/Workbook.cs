namespace TbNotebooks.Tables;

/// <summary>Finds the sheet of a workbook that holds the table.</summary>
internal static class Workbook
{
    /// <summary>Once any archive around it is taken off, a zip file can only be .xlsx.</summary>
    public static bool Recognises(ReadOnlySpan<byte> start) => Zip.Recognises(start) || XlsFile.Recognises(start);

    public static Sheet Read(TableSource source) =>
        Zip.Recognises(source.Bytes) ? XlsxFile.Read(source) : XlsFile.Read(source);

    public static Sheet Choose(IReadOnlyList<Tab> tabs, TableSource source)
    {
        string[] names = [.. tabs.Select(tab => tab.Name)];
        string choices = source.Sheet.Offer(names);
        if (source.Sheet.Wanted is string wanted)
        {
            int index =
                ColumnNames.Find(names, wanted) is string name ? Array.IndexOf(names, name)
                : int.TryParse(wanted, out int number) ? number - 1
                : -1;
            return index >= 0 && index < names.Length
                ? tabs[index].Load()
                : throw InputException.At(source.File, null, null, $"there is no sheet '{wanted}'.", choices);
        }

        // Only one sheet is kept at a time, so that the limits hold for the whole workbook.
        (string Name, Sheet Cells)? chosen = null;
        int filled = 0;
        int tables = 0;
        foreach (Tab tab in tabs.Where(tab => !tab.IsHidden).TakeWhile(_ => tables < 2))
        {
            Sheet sheet = tab.Load();
            bool hasTable = Enumerable.Range(0, sheet.RowCount).Any(row => Layout.IsData(sheet, row));
            if (Enumerable.Range(0, sheet.RowCount).Any(row => sheet.Filled(row) > 0))
            {
                filled++;
                tables += hasTable ? 1 : 0;
                chosen = hasTable || chosen is null ? (tab.Name, sheet) : chosen;
            }
        }

        if (chosen is not var (found, cells) || (filled > 1 && tables != 1))
        {
            string problem =
                filled == 0 ? "no visible sheet has anything in it." : "more than one sheet could be the table.";
            throw InputException.At(source.File, null, null, problem, choices);
        }

        if (names.Length > 1)
        {
            cells.Notes.Add($"Read the sheet '{found}', the only one with a table. {choices}");
        }

        return cells;
    }

    /// <summary>A sheet whose cells are read only when they are wanted.</summary>
    public sealed record Tab(string Name, bool IsHidden, Func<Sheet> Load);
}
