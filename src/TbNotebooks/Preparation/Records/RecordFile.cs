using System.Text;

namespace TbNotebooks.Tables;

/// <summary>One file of records, open just after its header.</summary>
internal sealed class RecordFile
{
    private const int MostTitleRows = 20;

    private readonly RowReader rows;
    private readonly Dictionary<string, string> renamed;
    private string[] header = [];

    public RecordFile(FileStream stream, RecordOptions options, string[] required)
    {
        Name = Path.GetFileName(stream.Name);
        renamed = options
            .Columns.Select(ColumnNames.Mapping)
            .DistinctBy(pair => ColumnNames.Key(pair.New))
            .ToDictionary(pair => ColumnNames.Key(pair.New), pair => pair.Old);
        rows = Open(stream, options.Sheet);
        for (int row = 0; row < MostTitleRows && !required.Any(field => Find(field) >= 0) && rows.Read(); row++)
        {
            header = [.. Enumerable.Range(0, rows.Count).Select(column => ColumnNames.Key(rows[column].ToString()))];
        }

        // What was taken for a header may be a record, so the fields that were found are not listed.
        if (required.Where(field => Find(field) < 0).ToArray() is [string first, ..] absent)
        {
            throw InputException.At(
                Name,
                null,
                null,
                $"there is no field {Words.List(absent)}.",
                $"Check that these are the right records. If a field has another name, give --column {first}=NAME (Columns in a notebook)."
            );
        }
    }

    public string Name { get; }

    /// <summary>The number that the user's editor shows for this record.</summary>
    public int Row => rows.Row;

    public IEnumerable<TableNote> Notes => rows.Notes.Select(note => note.About(Name));

    /// <summary>A field of this record; empty if it is missing, or if the file has no such field.</summary>
    public ReadOnlySpan<char> this[int field] =>
        field >= 0 && rows[field].Trim() is var text and not ("NA" or "NULL" or "nan" or "NaN" or "None") ? text : "";

    /// <summary>A field's position, or −1.</summary>
    public int Find(string field) =>
        Array.IndexOf(header, ColumnNames.Key(renamed.GetValueOrDefault(ColumnNames.Key(field), field)));

    public bool Read()
    {
        while (rows.Read())
        {
            if (!IsBlank())
            {
                return rows.Count == header.Length
                    ? true
                    : throw Error(
                        null,
                        $"it has {rows.Count} fields, but the header has {header.Length}.",
                        "Mend the row. If it is the last one, the file is incomplete; download it again."
                    );
            }
        }

        return false;
    }

    private InputException Error(string? field, string problem, string remedy) =>
        InputException.At(Name, rows.Row, field, problem, remedy);

    private bool IsBlank()
    {
        for (int column = 0; rows is DelimitedReader && column < rows.Count; column++)
        {
            if (!rows[column].IsEmpty)
            {
                return false;
            }
        }

        return rows is DelimitedReader;
    }

    /// <summary>Text, dBASE and Parquet are streamed. Any other file is loaded whole, within the limits of a table.</summary>
    private RowReader Open(FileStream stream, string? sheet)
    {
        byte[] start = Start(stream);
        string extension = TableFile.Extension(Name);
        bool loaded =
            sheet is not null
            || Packed.Recognises(start)
            || Workbook.Recognises(start)
            || StataFile.Recognises(start)
            || RData.RFile.Recognises(start);
        if (!loaded)
        {
            return extension is ".dbf" or ".dbc" ? new DbfReader(stream, extension == ".dbc", Name, Encoding.Latin1)
                : extension == ".parquet" || start.AsSpan().StartsWith("PAR1"u8) ? new ParquetRows(stream, Name)
                : Text(stream);
        }

        var source = TableSource.Open(TableFile.ReadAll(stream, Name, "bytes"), stream.Name, Selection.Sheet(sheet));
        RowReader reader = Workbook.Recognises(source.Bytes)
            ? new SheetRows(Workbook.Read(source))
            : TableFile.TypedRows(source, "latin1") ?? Text(new MemoryStream(source.Bytes));
        reader.Notes.InsertRange(0, source.Notes);
        return reader;
    }

    private static byte[] Start(Stream stream)
    {
        byte[] start = new byte[1 << 16];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return start[..length];
    }

    // Every field that is counted is ASCII, so one-byte encodings and UTF-8 can all be read alike.
    private DelimitedReader Text(Stream stream)
    {
        byte[] start = Start(stream);
        Encoding encoding = TextEncodings.Marked(start) ?? Encoding.Latin1;
        return new DelimitedReader(
            new StreamReader(stream, encoding, bufferSize: 1 << 16),
            DelimitedReader.FindSeparator(TableFile.Start(start, encoding, Name)),
            Name
        );
    }
}
