using Parquet.Meta;

namespace TbNotebooks.Tables;

/// <summary>
/// A column of booleans. Where they are run-length encoded, as in version 2 pages, Parquet.Net takes their length for data and their width for 0,
/// and so either fails or makes them all false.
/// </summary>
internal static class ParquetBooleans
{
    public static string[] Read(Stream stream, ColumnMetaData chunk, bool nullable, int rows, string file)
    {
        using var reader = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = chunk.DataPageOffset;
        List<string> cells = [];
        while (cells.Count < rows)
        {
            var page = ParquetPage.Read(reader, chunk.Codec, rows - cells.Count, file);
            cells.AddRange(Cells(page, nullable));
        }

        return [.. cells];
    }

    private static IEnumerable<string> Cells(ParquetPage page, bool nullable)
    {
        using var body = new BinaryReader(new MemoryStream(page.Body));
        byte[] Prefixed() => ParquetPage.Take(body, body.ReadInt32());
        bool[] present = nullable
            ? Runs(page.Levels ?? Prefixed(), page.Count)
            : [.. Enumerable.Repeat(true, page.Count)];
        int known = present.Count(true);
        var values = new Queue<bool>(
            page.Encoding switch
            {
                _ when known == 0 => [],
                Encoding.RLE => Runs(Prefixed(), known),
                Encoding.PLAIN => Bits(ParquetPage.Take(body, (known + 7) / 8)),
                _ => throw new InvalidDataException(),
            }
        );
        string Next() => values.Dequeue() ? "1" : "0";
        return present.Select(has => has ? Next() : "");
    }

    /// <summary>Each run is one value repeated, or so many bytes of eight values.</summary>
    private static bool[] Runs(byte[] bytes, int count)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        List<bool> values = [];
        while (values.Count < count)
        {
            (int length, int isBits) = int.DivRem(reader.Read7BitEncodedInt(), 2);
            int left = count - values.Count;
            values.AddRange(
                isBits == 1
                    ? Bits(ParquetPage.Take(reader, Math.Min(length, (left + 7) / 8))).Take(left)
                    : Enumerable.Repeat(reader.ReadByte() == 1, Math.Min(length, left))
            );
        }

        return [.. values];
    }

    private static IEnumerable<bool> Bits(byte[] bytes) => new System.Collections.BitArray(bytes).Cast<bool>();
}
