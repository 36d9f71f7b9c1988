using System.IO.Compression;
using Parquet.Meta;

namespace TbNotebooks.Tables;

/// <summary>A page of a column of booleans, unpacked. Parquet.Net keeps its own pages to itself.</summary>
/// <param name="Count">Its values, with the missing ones.</param>
/// <param name="Encoding">How the values are written.</param>
/// <param name="Levels">The marks of missing values, which version 2 keeps apart. In version 1 they begin the body, and this is null.</param>
/// <param name="Body">The values.</param>
internal sealed record ParquetPage(int Count, Encoding Encoding, byte[]? Levels, byte[] Body)
{
    // The numbers of the fields of a page's header, and of the part of it that belongs to each version.
    private const int Size = 2;
    private const int PackedSize = 3;
    private const int Version1 = 5;
    private const int Version2 = 8;
    private const int Values = 1;
    private const int ValuesEncoding1 = 2;
    private const int ValuesEncoding2 = 4;
    private const int LevelsSize = 5;
    private const int RepetitionsSize = 6;
    private const int IsPacked = 7;

    public static ParquetPage Read(BinaryReader reader, CompressionCodec codec, int mostValues, string file)
    {
        Dictionary<(int Part, int Field), long> header = Header(reader, 0, []);
        bool isSecond = header.ContainsKey((Version2, Values));
        long count = header[(isSecond ? Version2 : Version1, Values)];
        Require(count >= 0 && count <= mostValues);

        int repetitions = Take(reader, header.GetValueOrDefault((Version2, RepetitionsSize))).Length;
        byte[] levels = Take(reader, header.GetValueOrDefault((Version2, LevelsSize)));
        byte[] body = Take(reader, header[(0, PackedSize)] - repetitions - levels.Length);
        long size = header[(0, Size)] - repetitions - levels.Length;
        Require(size >= 0 && size <= 64 + (8 * count));
        bool packed = body.Length > 0 && header.GetValueOrDefault((Version2, IsPacked), 1) == 1;
        return new(
            (int)count,
            (Encoding)header[isSecond ? (Version2, ValuesEncoding2) : (Version1, ValuesEncoding1)],
            isSecond ? levels : null,
            packed ? Unpack(body, codec, (int)size, file) : body
        );
    }

    public static byte[] Take(BinaryReader reader, long count)
    {
        Require(count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position);
        return reader.ReadBytes((int)count);
    }

    /// <summary>The numbers in a Thrift structure, with those of the structures within it.</summary>
    private static Dictionary<(int, int), long> Header(
        BinaryReader reader,
        int part,
        Dictionary<(int, int), long> found
    )
    {
        const int True = 1;
        const int False = 2;
        const int Short = 4;
        const int Long = 6;
        const int Binary = 8;
        const int Structure = 12;
        const int DeepestPart = 1000;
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
