using System.Text;
using TbNotebooks.RData;

namespace TbNotebooks.Tables;

/// <summary>Tells a file's format, and loads its cells.</summary>
internal static class TableFile
{
    public static byte[] ReadAll(Stream stream, string file, string unit)
    {
        TableLimits.Require(file, stream.CanSeek ? stream.Length : 0, TableLimits.Bytes, unit);
        using var all = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0; )
        {
            TableLimits.Require(file, all.Length + count, TableLimits.Bytes, unit);
            all.Write(block, 0, count);
        }

        return all.Length == all.Capacity ? all.GetBuffer() : all.ToArray();
    }

    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static Sheet Load(byte[] bytes, string path, ReadOptions options)
    {
        var source = TableSource.Open(bytes, path, Selection.Sheet(options.Sheet, options.SheetOption));
        Sheet sheet =
            Workbook.Recognises(source.Bytes) ? Workbook.Read(source)
            : TypedRows(source, options.Encoding) is RowReader rows ? Typed(rows, source.File)
            : Text(source.Bytes, source.File, options);
        sheet.Notes.InsertRange(0, source.Notes);
        return sheet;
    }

    /// <summary>The rows of a format that names its columns and types its numbers; null for any other.</summary>
    public static RowReader? TypedRows(TableSource source, string? encodingName)
    {
        byte[] bytes = source.Bytes;
        string file = source.File;
        if (RFile.Recognises(bytes) || source.Extension is ".rds" or ".rda" or ".rdata")
        {
            return new TableRows(RFile.ReadTable(bytes, new Provenance(file), source.Sheet));
        }

        source.Sheet.RequireNone("a sheet was named, but this is no workbook.", file);
        Encoding? encoding = encodingName is null ? null : TextEncodings.Named(encodingName);
        if (source.Extension is ".dbf" or ".dbc")
        {
            encoding ??= source.CodePage is string name ? CodePages.Named(name.Split('\r', '\n')[0]) : null;
            var records = new DbfReader(new MemoryStream(bytes), source.Extension == ".dbc", file, encoding);
            long expanded = records.RecordCount * records.RecordLength;
            TableLimits.Require(file, expanded, TableLimits.Bytes, "bytes once expanded");
            return records;
        }

        if (source.Extension == ".parquet" || bytes.AsSpan().StartsWith("PAR1"u8))
        {
            return new ParquetRows(new MemoryStream(bytes), file);
        }

        return StataFile.Recognises(bytes) ? new StataRows(new StataFile(bytes, file, encoding), file) : null;
    }

    /// <summary>The start of a text, if it is one.</summary>
    public static string Start(ReadOnlySpan<byte> bytes, Encoding encoding, string file)
    {
        if (OtherFormats.Of(bytes) is OtherFormat other)
        {
            throw other.Refusal(file);
        }

        string start = encoding.GetString(bytes[..Math.Min(bytes.Length, 1 << 16)]).TrimStart('\uFEFF');
        return !start.Contains('\0')
            ? start
            : throw InputException.At(
                file,
                null,
                null,
                "it is neither text nor a table in a known format.",
                "Give CSV, .xlsx, .xls, .dta, .dbf, .dbc, .rds or Parquet, with that ending to its name."
            );
    }

    private static Sheet Typed(RowReader rows, string file)
    {
        TableLimits.Require(file, Math.Min(rows.StatedRows, int.MaxValue) * rows.Count, TableLimits.Cells, "cells");
        return new Sheet(file) { IsTyped = true }.AddAll(rows);
    }

    private static Sheet Text(byte[] bytes, string file, ReadOptions options)
    {
        Encoding encoding = options.Encoding is string name ? TextEncodings.Named(name) : TextEncodings.Of(bytes);
        string start = Start(bytes, encoding, file);
        char separator = options.Separator ?? DelimitedReader.FindSeparator(start);
        var sheet = new Sheet(file) { Separator = separator };
        if (encoding.CodePage != Encoding.UTF8.CodePage || separator != ',')
        {
            string between = separator switch
            {
                ',' => "commas",
                ';' => "semicolons",
                '\t' => "tabs",
                _ => $"'{separator}'",
            };
            sheet.Notes.Add(
                $"Read as {encoding.WebName} with {between} between cells.{(encoding == TextEncodings.Windows1252 ? " If accents look wrong, give --encoding." : "")}"
            );
        }

        using var text = new StreamReader(new MemoryStream(bytes), encoding);
        return sheet.AddAll(new DelimitedReader(text, separator, file));
    }
}
