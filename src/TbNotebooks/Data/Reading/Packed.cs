using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace TbNotebooks.Tables;

/// <summary>Reads and unpacks boundaries and R data. Its bounds are far above any real file, so that a damaged one is refused before it fills the memory.</summary>
internal static class Packed
{
    public const int MostBytes = 1 << 30,
        MostNesting = 200;

    /// <summary>A file may unpack to <see cref="FreeBytes"/> and <see cref="MostExpansion"/> times its size.</summary>
    public const int FreeBytes = 64 << 20,
        MostExpansion = 300;

    public static byte[] ReadFile(string path) =>
        !File.Exists(path) ? throw InputException.NoSuchFile(path)
        : new FileInfo(path).Length > MostBytes ? throw TooLarge(Path.GetFileName(path), MostBytes)
        : InputFile.ReadBytes(path);

    /// <summary>The contents of a compressed file; any other file as it is.</summary>
    public static ReadOnlyMemory<byte> Unpack(byte[] bytes, string file) =>
        bytes switch
        {
            [0x1F, 0x8B, ..] => Drain(
                () => new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress),
                bytes.Length,
                file
            ),
            [(byte)'B', (byte)'Z', (byte)'h', ..] => Drain(
                () =>
                    BZip2Stream.Create(
                        new MemoryStream(bytes),
                        SharpCompress.Compressors.CompressionMode.Decompress,
                        true
                    ),
                bytes.Length,
                file
            ),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => AsksForHugeWindow(bytes)
                ? throw Incomplete(file)
                : Drain(() => new XZStream(new MemoryStream(bytes)), bytes.Length, file),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => throw InputException.At(
                file,
                null,
                null,
                "it is compressed with zstd.",
                "Save it with gzip, bzip2 or xz."
            ),
            _ => bytes,
        };

    public static ArraySegment<byte> Drain(Func<Stream> open, long packedLength, string file)
    {
        long limit = Math.Min(MostBytes, FreeBytes + (packedLength * MostExpansion));
        (var contents, byte[] buffer) = (new MemoryStream(), new byte[1 << 16]);
        try
        {
            using Stream stream = open();
            for (int count; (count = stream.Read(buffer, 0, buffer.Length)) > 0; )
            {
                contents.Write(buffer, 0, contents.Length + count <= limit ? count : throw TooLarge(file, limit));
            }
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // The decompressors report damage with exceptions of many kinds.
            throw Incomplete(file, fault);
        }

        return new ArraySegment<byte>(contents.GetBuffer(), 0, (int)contents.Length);
    }

    public static InputException Incomplete(string file, Exception? cause = null) =>
        InputException.At(file, null, null, "the file is incomplete or damaged.", "Download or save it again.", cause);

    public static InputException TooLarge(string file, long limit) =>
        InputException.At(
            file,
            null,
            null,
            Words.Plain($"its contents exceed {limit >> 20:N0} MB, the limit for a file of this size."),
            "If it is sound, save it uncompressed, or keep only the part that you need."
        );

    /// <summary>The decoder allocates the window that the first block names. R's largest is 64 MB; code 32 is 256 MB.</summary>
    private static bool AsksForHugeWindow(ReadOnlySpan<byte> xz)
    {
        const int BlockStart = 12;
        ReadOnlySpan<byte> header =
            xz.Length > BlockStart ? xz[BlockStart..Math.Min(xz.Length, BlockStart + (4 * xz[BlockStart]))] : [];
        return header.TrimEnd((byte)0) is [.., 0x21, 0x01, > 32];
    }
}
