using System.Globalization;

namespace TbNotebooks.Tables;

/// <summary>Lays a workbook's cells into a sheet, so that .xls and .xlsx read alike.</summary>
internal sealed class SheetBuilder(string file)
{
    private readonly Sheet sheet = new(file);
    private readonly Dictionary<int, int> rowsByNumber = [];

    public void StartRow(int number)
    {
        rowsByNumber[number] = sheet.RowCount;
        sheet.StartRow(number);
    }

    public void Put(int column, string value)
    {
        TableLimits.Require(file, column + 1, TableLimits.Columns, "columns");
        if (value.Length == 0)
        {
            return;
        }

        int row = sheet.RowCount - 1;
        while (sheet.Width(row) <= column)
        {
            sheet.Add("");
        }

        sheet[row, column] = value;
    }

    /// <summary>The text of a stored number.</summary>
    /// <param name="value">The number.</param>
    /// <param name="format">Its cell's format.</param>
    /// <param name="daysAhead">How much later than usual the workbook's dates begin.</param>
    public string Number(double value, CellFormat format, int daysAhead = 0)
    {
        if (format.IsDate && value is >= 0 and < 2e6)
        {
            return DateTime.FromOADate(value + daysAhead).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        string text =
            format.Digits > 0 && double.IsInteger(value)
                ? value.ToString(new string('0', format.Digits), CultureInfo.InvariantCulture)
                : Words.Exact(value);
        if (text.Contains('.'))
        {
            sheet.StoredNumbers.Add(text);
        }

        return text;
    }

    /// <summary>Gives the rows of a cell that is merged downwards its value. One merged across is a title or a group's header, and stays in its first column.</summary>
    public void FillDown(int column, int firstNumber, int lastNumber)
    {
        if (!rowsByNumber.TryGetValue(firstNumber, out int top) || sheet[top, column] is not { Length: > 0 } value)
        {
            return;
        }

        // A count is not repeated, since it would be counted twice.
        bool isLabel =
            sheet[top].IndexOfAnyExcept("") == column || WideYears.IsYear(value) || !Spelling.IsNumber(value);
        bool IsCovered(int row) =>
            row < sheet.RowCount
            && sheet.Number(row) <= lastNumber
            && column < sheet.Width(row)
            && sheet[row, column].Length == 0;
        for (int row = top + 1; isLabel && IsCovered(row); row++)
        {
            sheet[row, column] = value;
        }
    }

    public Sheet Finish()
    {
        // These are the last rows of .xls and of .xlsx, where an export is cut off without a word.
        int last = sheet.RowCount - 1;
        if (last >= 0 && sheet.Number(last) is 1 << 16 or 1 << 20 && sheet.Filled(last) > 0)
        {
            sheet.Notes.Add(TableNote.Doubting(Message.Of("doubt.cut_off", new { row = sheet.Number(last) })));
        }

        return sheet;
    }
}
