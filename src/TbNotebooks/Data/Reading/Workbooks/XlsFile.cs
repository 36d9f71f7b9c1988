using System.Buffers.Binary;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace TbNotebooks.Tables;

/// <summary>The values of an .xls workbook, of Excel 2 to 2003.</summary>
internal sealed class XlsFile(IExcelDataReader reader, string file)
{
    private const int MostRows = 1 << 20;

    private readonly Dictionary<string, CellFormat> formats = [];
    private int current;
    private long characters;

    public static bool Recognises(ReadOnlySpan<byte> start) => IsCompound(start) || IsBare(start);

    public static Sheet Read(TableSource source)
    {
        // The library asks .NET for old code pages by name.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            RequireSound(source.Bytes, source.File);
            using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(source.Bytes));
            return Workbook.Choose(new XlsFile(reader, source.File).Tabs(), source);
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // The library reports damage with exceptions of many kinds.
            throw failure is InvalidPasswordException || HasStream(source.Bytes, "EncryptedPackage")
                ? InputException.At(
                    source.File,
                    null,
                    null,
                    "it is a workbook with a password.",
                    "Save it as .xlsx without a password, or as CSV."
                )
            : HasStream(source.Bytes, "WordDocument") ? OtherFormats.Word.Refusal(source.File)
            : TableLimits.Damaged(source.File, "a whole .xls workbook", failure);
        }
    }

    private static bool IsCompound(ReadOnlySpan<byte> start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Excel 2 to 4, and many web exports, write the records with no container around them.</summary>
    private static bool IsBare(ReadOnlySpan<byte> start) =>
        start is [0x09, 0 or 2 or 4 or 8, >= 4 and <= 16, 0, _, _, 0 or 0x05 or 0x10, 0 or 1, ..];

    /// <summary>The library adds a day before March 1900, which Excel takes for a leap year. That includes every time without a date.</summary>
    private static double Days(DateTime time) => time.ToOADate() is double days and < 61 ? days - 1 : time.ToOADate();

    /// <summary>What the cell shows, which is what .xlsx stores.</summary>
    private static string ErrorText(CellError? error) =>
        error switch
        {
            null => "",
            CellError.DIV0 => "#DIV/0!",
            CellError.NA => "#N/A",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        };

    private static bool HasStream(byte[] bytes, string name) =>
        bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes(name)) >= 0;

    /// <summary>The library allocates whatever a container's header asks for, and reads bare records up to wherever they were cut.</summary>
    private static void RequireSound(ReadOnlySpan<byte> bytes, string file)
    {
        const int SectorPowersAt = 30;
        const int IndexSectorsAt = 72;
        bool sound = IsCompound(bytes)
            ? bytes[SectorPowersAt..] is [9 or 12, 0, 6, 0, ..]
                && BinaryPrimitives.ReadUInt32LittleEndian(bytes[IndexSectorsAt..]) <= 1 + (bytes.Length >> 22)
            : HasEndRecord(bytes);
        if (!sound)
        {
            throw Packed.Incomplete(file);
        }
    }

    /// <summary>Each record is its type, its length and its data. A sheet begins with one of type 9, and ends with one of type 10.</summary>
    private static bool HasEndRecord(ReadOnlySpan<byte> records)
    {
        bool open = false;
        while (records.Length >= 4)
        {
            open = records is [0x09, 0 or 2 or 4 or 8, ..] || (open && records is not [0x0A, 0, ..]);
            records = records[Math.Min(records.Length, 4 + BinaryPrimitives.ReadUInt16LittleEndian(records[2..]))..];
        }

        return !open;
    }

    private List<Workbook.Tab> Tabs()
    {
        List<Workbook.Tab> tabs = [];
        for (int count = reader.ResultsCount; tabs.Count < count; reader.NextResult())
        {
            int index = tabs.Count;
            tabs.Add(new(reader.Name, reader.VisibleState != "visible", () => Load(index)));
        }

        reader.Reset();
        return tabs;
    }

    /// <summary>Sheets are asked for in their order.</summary>
    private Sheet Load(int index)
    {
        for (; current < index; current++)
        {
            reader.NextResult();
        }

        TableLimits.Require(file, reader.RowCount, MostRows, "rows");
        TableLimits.Require(file, reader.FieldCount, TableLimits.Columns, "columns");
        TableLimits.Require(file, (long)reader.RowCount * reader.FieldCount, TableLimits.Cells, "cells");
        var sheet = new SheetBuilder(file);
        for (int number = 1; reader.Read(); number++)
        {
            sheet.StartRow(number);
            for (int column = 0; column < reader.FieldCount; column++)
            {
                sheet.Put(column, Value(column, sheet));
            }
        }

        foreach (CellRange merged in reader.MergeCells ?? [])
        {
            sheet.FillDown(merged.FromColumn, merged.FromRow + 1, merged.ToRow + 1);
        }

        return sheet.Finish();
    }

    private string Value(int column, SheetBuilder sheet) =>
        reader.GetValue(column) switch
        {
            string text => Counted(text).Trim(),
            bool yes => yes ? "1" : "0",
            int whole => sheet.Number(whole, FormatOf(column)),
            double real => sheet.Number(real, FormatOf(column)),
            DateTime time => sheet.Number(Days(time), FormatOf(column)),
            TimeSpan span => sheet.Number(span.TotalDays, CellFormat.General),
            _ => ErrorText(reader.GetCellError(column)),
        };

    /// <summary>The library makes a new copy of a shared text for each cell.</summary>
    private string Counted(string text)
    {
        characters += text.Length;
        TableLimits.Require(file, characters, TableLimits.Bytes, "bytes once expanded");
        return text;
    }

    private CellFormat FormatOf(int column)
    {
        if (reader.GetNumberFormatString(column, provider: null) is not string code)
        {
            return CellFormat.BuiltIn(reader.GetNumberFormatIndex(column));
        }

        if (!formats.TryGetValue(code, out CellFormat? format))
        {
            format = CellFormat.Of(code);
            formats[code] = format;
        }

        return format;
    }
}
