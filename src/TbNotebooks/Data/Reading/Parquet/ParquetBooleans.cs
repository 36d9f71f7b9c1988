using System.IO.Compression;
using Parquet.Meta;

namespace TbNotebooks.Tables;

/// <summary>
/// A column of booleans. Where they are run-length encoded, as in version 2 pages, Parquet.Net takes their length for data and their width for 0,
/// and so either fails or makes them all false.
/// </summary>
internal static class ParquetBooleans
{
    // The numbers of the fields of a page's header, and of the part of it that belongs to each version.
    private const int Size = 2,
        PackedSize = 3,
        Version1 = 5,
        Version2 = 8,
        Values = 1,
        ValuesEncoding1 = 2,
        ValuesEncoding2 = 4,
        LevelsSize = 5,
        RepetitionsSize = 6,
        IsPacked = 7;

    public static string[] Read(Stream stream, ColumnMetaData chunk, bool nullable, int rows, string file)
    {
        using var reader = new BinaryReader(stream, System.Text.Encoding.UTF8, leaveOpen: true);
        stream.Position = chunk.DataPageOffset;
        List<string> cells = [];
        while (cells.Count < rows)
        {
            Dictionary<(int Part, int Field), long> header = Header(reader, 0, []);
            int part = header.ContainsKey((Version2, Values)) ? Version2 : Version1;
            long count = header[(part, Values)];
            Require(count >= 0 && count <= rows - cells.Count);

            // Version 2 leaves the marks of missing values uncompressed, before the rest.
            int repetitions = Take(reader, header.GetValueOrDefault((Version2, RepetitionsSize))).Length;
            byte[] levels = Take(reader, header.GetValueOrDefault((Version2, LevelsSize)));
            byte[] body = Take(reader, header[(0, PackedSize)] - repetitions - levels.Length);
            long size = header[(0, Size)] - repetitions - levels.Length;
            Require(size >= 0 && size <= 64 + (8 * count));
            bool packed = body.Length > 0 && header.GetValueOrDefault((Version2, IsPacked), 1) == 1;
            using var page = new BinaryReader(
                new MemoryStream(packed ? Unpack(body, chunk.Codec, (int)size, file) : body)
            );
            levels = nullable && part == Version1 ? Take(page, page.ReadInt32()) : levels;

            bool[] present = nullable ? Runs(levels, count) : [.. Enumerable.Repeat(true, (int)count)];
            int known = present.Count(true);
            bool inRuns = header[(part, part == Version2 ? ValuesEncoding2 : ValuesEncoding1)] == (int)Encoding.RLE;
            var values = new Queue<bool>(
                known == 0 ? []
                : inRuns ? Runs(Take(page, page.ReadInt32()), known)
                : Bits(Take(page, (known + 7) / 8))
            );
            cells.AddRange(
                present.Select(has =>
                    !has ? ""
                    : values.Dequeue() ? "1"
                    : "0"
                )
            );
        }

        return [.. cells];
    }

    /// <summary>The numbers in a Thrift structure, with those of the structures within it.</summary>
    private static Dictionary<(int, int), long> Header(
        BinaryReader reader,
        int part,
        Dictionary<(int, int), long> found
    )
    {
        const int True = 1,
            False = 2,
            Short = 4,
            Long = 6,
            Binary = 8,
            Structure = 12,
            DeepestPart = 1000;
        Require(part < DeepestPart);
        int field = 0;
        for (int mark = reader.ReadByte(); mark != 0; mark = reader.ReadByte())
        {
            field = mark >> 4 == 0 ? (int)Signed(reader) : field + (mark >> 4);
            Require(field is > 0 and < DeepestPart);
            switch (mark & 15)
            {
                case True or False:
                    found[(part, field)] = (mark & 15) == True ? 1 : 0;
                    break;
                case >= Short and <= Long:
                    found[(part, field)] = Signed(reader);
                    break;
                case Binary:
                    Take(reader, reader.Read7BitEncodedInt());
                    break;
                case Structure:
                    Header(reader, (16 * part) + field, found);
                    break;
                default:
                    throw new InvalidDataException();
            }
        }

        return found;
    }

    private static long Signed(BinaryReader reader)
    {
        long zigzag = reader.Read7BitEncodedInt64();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    /// <summary>Each run is one value repeated, or so many bytes of eight values.</summary>
    private static bool[] Runs(byte[] bytes, long count)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        List<bool> values = [];
        while (values.Count < count)
        {
            (int length, int isBits) = int.DivRem(reader.Read7BitEncodedInt(), 2);
            int left = (int)count - values.Count;
            values.AddRange(
                isBits == 1
                    ? Bits(Take(reader, Math.Min(length, (left + 7) / 8))).Take(left)
                    : Enumerable.Repeat(reader.ReadByte() == 1, Math.Min(length, left))
            );
        }

        return [.. values];
    }

    private static IEnumerable<bool> Bits(byte[] bytes) => new System.Collections.BitArray(bytes).Cast<bool>();

    private static byte[] Take(BinaryReader reader, long count)
    {
        Require(count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position);
        return reader.ReadBytes((int)count);
    }

    // These decoders come with Parquet.Net.
    private static byte[] Unpack(byte[] packed, CompressionCodec codec, int size, string file)
    {
        byte[] page = new byte[size];
        using var zstd = new ZstdSharp.Decompressor();
        int written = codec switch
        {
            CompressionCodec.UNCOMPRESSED => packed.AsSpan().TryCopyTo(page) ? packed.Length : -1,
            CompressionCodec.SNAPPY => Snappier.Snappy.Decompress(packed, page),
            CompressionCodec.ZSTD => zstd.Unwrap(packed, page.AsSpan()),
            CompressionCodec.LZ4_RAW => K4os.Compression.LZ4.LZ4Codec.Decode(packed, page),
            CompressionCodec.BROTLI => BrotliDecoder.TryDecompress(packed, page, out int length) ? length : -1,
            CompressionCodec.GZIP => Packed.Unpack(packed, file) is var all && all.AsSpan().TryCopyTo(page)
                ? all.Length
                : -1,
            _ => -1,
        };
        Require(written == size);
        return page;
    }

    private static void Require(bool sound)
    {
        if (!sound)
        {
            throw new InvalidDataException();
        }
    }
}
