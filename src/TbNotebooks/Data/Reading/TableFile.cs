using System.IO.Compression;
using System.Text;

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
        string file = Path.GetFileName(path),
            extension = Extension(path);
        if (extension is ".rds" or ".rda" or ".rdata")
        {
            return From(RData.RFile.ReadTable(bytes, new Provenance(file), options.Sheet), file);
        }

        bytes = bytes is [0x1F, 0x8B, ..] ? Gunzip(bytes, file) : bytes;
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return Workbook.Read(bytes, file, options.Sheet);
        }

        if (options.Sheet is not null)
        {
            throw InputException.At(
                file,
                null,
                null,
                "a sheet was named, but this is no workbook.",
                "Leave out --sheet."
            );
        }

        if (extension is ".dbf" or ".dbc")
        {
            string cpg = Path.ChangeExtension(path, "cpg");
            Encoding? encoding =
                options.Encoding is string name ? TextEncodings.Named(name)
                : File.Exists(cpg) ? CodePages.Named(InputFile.ReadText(cpg).Split('\r', '\n')[0])
                : null;
            var records = new DbfReader(new MemoryStream(bytes), extension == ".dbc", file, encoding);
            TableLimits.Require(
                file,
                records.RecordCount * records.RecordLength,
                TableLimits.Bytes,
                "bytes once expanded"
            );
            return new Sheet(file) { IsTyped = true }.AddAll(records);
        }

        if (extension == ".parquet" || bytes.AsSpan().StartsWith("PAR1"u8))
        {
            var rows = new ParquetRows(new MemoryStream(bytes), file);
            TableLimits.Require(file, Math.Min(rows.RowCount, int.MaxValue) * rows.Count, TableLimits.Cells, "cells");
            return new Sheet(file) { IsTyped = true }.AddAll(rows);
        }

        return Text(bytes, file, options);
    }

    /// <summary>The start of a text, if it is one.</summary>
    public static string Start(ReadOnlySpan<byte> bytes, Encoding encoding, string file)
    {
        string start = encoding.GetString(bytes[..Math.Min(bytes.Length, 1 << 16)]).TrimStart('\uFEFF');
        (string, string)? fault =
            bytes is [0xD0, 0xCF, 0x11, 0xE0, ..]
                ? (
                    "it is an old .xls workbook, or one with a password.",
                    "Save it as .xlsx without a password, or as CSV."
                )
            : start.Contains('\0')
                ? (
                    "it is neither text nor a table in a known format.",
                    "Give CSV, .xlsx, .dbf, .dbc, .rds or Parquet, with that ending to its name."
                )
            : start.StartsWith("version https://git-lfs", StringComparison.Ordinal)
            || start.TrimStart() is ['<', '!' or '?', ..] or ['<', 'h' or 'H', 't' or 'T', ..] or ['{', ..]
                ? ("it is a web page, a link, XML or JSON, and no table.", "Download the table itself, as CSV.")
            : null;
        return fault is (string problem, string remedy)
            ? throw InputException.At(file, null, null, problem, remedy)
            : start;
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

    private static byte[] Gunzip(byte[] bytes, string file)
    {
        try
        {
            // The last four bytes give the length. A cut stream ends quietly, so they are also the proof that it is whole.
            uint length = System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(
                bytes.AsSpan(Math.Max(0, bytes.Length - 4))
            );
            using var stream = new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress);
            byte[] expanded = ReadAll(stream, file, "bytes once expanded");
            return expanded.Length == length ? expanded : throw TableLimits.Incomplete(file);
        }
        catch (Exception failure) when (failure is InvalidDataException or ArgumentOutOfRangeException)
        {
            throw TableLimits.Damaged(file, "a gzip file", failure);
        }
    }

    private static Sheet From(Table table, string file)
    {
        var sheet = new Sheet(file) { IsTyped = true };
        IReadOnlyList<string>[] columns = [.. table.Columns.Select(table.Text)];
        for (int row = -1; row < table.RowCount; row++)
        {
            sheet.StartRow(row < 0 ? 0 : table.SourceRow(row));
            for (int column = 0; column < columns.Length; column++)
            {
                sheet.Add(row < 0 ? table.Columns[column] : columns[column][row]);
            }
        }

        sheet.Notes.AddRange(table.Notes);
        return sheet;
    }
}
