namespace TbNotebooks.Tables;

/// <summary>The rows of a workbook's sheet that have anything in them, all as wide as the widest.</summary>
internal sealed class SheetRows : RowReader
{
    private readonly Sheet sheet;
    private int row = -1;

    public SheetRows(Sheet sheet)
    {
        this.sheet = sheet;
        Count = Enumerable.Range(0, sheet.RowCount).Select(sheet.Width).DefaultIfEmpty().Max();
        Notes.AddRange(sheet.Notes);
    }

    public override ReadOnlySpan<char> this[int column] => sheet[row, column];

    public override bool Read()
    {
        for (row++; row < sheet.RowCount; row++)
        {
            if (sheet.Filled(row) > 0)
            {
                Row = sheet.Number(row);
                return true;
            }
        }

        return false;
    }
}
