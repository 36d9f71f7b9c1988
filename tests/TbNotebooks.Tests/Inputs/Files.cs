using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace TbNotebooks.Tests.Reader;

/// <summary>Makes small files of each format, and shows tables as text.</summary>
internal static class Files
{
    public static Table Read(string text, ReadOptions options = null) =>
        Table.Read(Encoding.UTF8.GetBytes(text), "t.csv", options);

    public static string Refusal(string text, ReadOptions options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;

    public static string Fixture(string name) =>
        Path.Combine(Shared.Repository, "tests", "TbNotebooks.Tests", "Inputs", "Fixtures", name);

    /// <summary>The rows between bars.</summary>
    public static string Show(this Table table)
    {
        using var text = new StringWriter();
        Csv.WriteVerbatim(text, table);
        return text.ToString().TrimEnd('\n').Replace('\n', '|');
    }

    /// <summary>A dBASE table of text fields, from comma-separated rows of which the first is the header. A row that begins with * is deleted.</summary>
    public static byte[] Dbf(params string[] rows) => Dbf(12, rows);

    public static byte[] Dbf(byte width, params string[] rows)
    {
        string[] names = rows[0].Split(',');
        byte[] header = new byte[(32 * names.Length) + 33];
        (header[0], header[^1]) = (3, 0x0D);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), rows.Length - 1);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(8), (short)header.Length);
        BinaryPrimitives.WriteInt16LittleEndian(header.AsSpan(10), (short)(1 + (width * names.Length)));
        foreach ((int index, string name) in names.Index())
        {
            Encoding.ASCII.GetBytes(name).CopyTo(header, 32 * (index + 1));
            (header[(32 * (index + 1)) + 11], header[(32 * (index + 1)) + 16]) = ((byte)'C', width);
        }

        IEnumerable<string> records = rows.Skip(1)
            .Select(row =>
                (row[0] == '*' ? "*" : " ")
                + string.Concat(row.TrimStart('*').Split(',').Select(cell => cell.PadRight(width)))
            );
        return [.. header, .. Encoding.Latin1.GetBytes(string.Concat(records)), 0x1A];
    }

    /// <summary>The table as a .dbc, in which each run of three equal bytes after a fourth is a copy and all else is literal.</summary>
    public static byte[] Dbc(byte[] dbf)
    {
        int start = BinaryPrimitives.ReadUInt16LittleEndian(dbf.AsSpan(8));
        var bits = new StringBuilder();
        for (int at = start; at < dbf.Length; )
        {
            bool run = at > start && at + 3 <= dbf.Length && !dbf.AsSpan(at, 3).ContainsAnyExcept(dbf[at - 1]);
            bits.Append(
                run
                    ? "1" + "11" + "11" + "0000"
                    : "0" + string.Concat(Enumerable.Range(0, 8).Select(bit => (dbf[at] >> bit) & 1))
            );
            at += run ? 3 : 1;
        }

        bits.Append("1" + "0000000" + "11111111");
        IEnumerable<byte> packed = bits.ToString()
            .Chunk(8)
            .Select(eight => (byte)eight.Select((bit, place) => (bit - '0') << place).Sum());
        return [.. dbf[..start], .. BitConverter.GetBytes(System.IO.Hashing.Crc32.HashToUInt32(dbf)), 0, 4, .. packed];
    }

    /// <summary>A workbook of one sheet, from the XML of its rows.</summary>
    public static byte[] Xlsx(string rows) =>
        Zipped(
            ("xl/workbook.xml", Utf8("<workbook><sheet name='a' id='1'/></workbook>")),
            (
                "xl/_rels/workbook.xml.rels",
                Utf8("<Relationships><Relationship Id='1' Target='a.xml'/></Relationships>")
            ),
            ("xl/a.xml", Utf8($"<worksheet><sheetData>{rows}</sheetData></worksheet>"))
        );

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Zipped(params (string Name, byte[] Bytes)[] members)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] contents) in members)
            {
                using Stream member = zip.CreateEntry(name).Open();
                member.Write(contents);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Gzipped(byte[] contents, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, level))
        {
            gzip.Write(contents);
        }

        return bytes.ToArray();
    }
}
