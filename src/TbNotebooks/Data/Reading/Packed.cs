using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace TbNotebooks.Tables;

/// <summary>Unpacks compressed files. Its bounds are far above any real file, so that a damaged one is refused before it fills the memory.</summary>
internal static class Packed
{
    public const int MostBytes = 1 << 30;
    public const int MostNesting = 200;

    /// <summary>A file may unpack to <see cref="FreeBytes"/> and <see cref="MostExpansion"/> times its size.</summary>
    public const int FreeBytes = 64 << 20;
    public const int MostExpansion = 300;

    private static readonly byte[] GzippedEndMark = Gzip(EndMark);

    private static ReadOnlySpan<byte> EndMark => "\0end\0end\0end\0end\0end\0end"u8;

    public static byte[] ReadFile(string path) =>
        !File.Exists(path) ? throw InputException.NoSuchFile(path)
        : new FileInfo(path).Length > MostBytes ? throw TooLarge(Path.GetFileName(path), MostBytes)
        : InputFile.ReadBytes(path);

    public static bool Recognises(ReadOnlySpan<byte> start) => IsGzip(start) || IsBzip2(start) || IsXz(start);

    /// <summary>The contents of a compressed file; any other file as it is.</summary>
    public static byte[] Unpack(byte[] bytes, string file, int mostBytes = MostBytes)
    {
        if (!Recognises(bytes))
        {
            return bytes;
        }

        if (IsGzip(bytes))
        {
            return Gunzip(bytes, file, mostBytes);
        }

        if (IsXz(bytes) && AsksForHugeWindow(bytes))
        {
            throw Incomplete(file);
        }

        Stream Open() =>
            IsXz(bytes)
                ? new XZStream(new MemoryStream(bytes))
                : BZip2Stream.Create(
                    new MemoryStream(bytes),
                    SharpCompress.Compressors.CompressionMode.Decompress,
                    true
                );
        return Drain(Open, bytes.Length, file, mostBytes).ToArray();
    }

    public static ArraySegment<byte> Drain(Func<Stream> open, long packedLength, string file, int mostBytes = MostBytes)
    {
        long limit = Math.Min(mostBytes, FreeBytes + (packedLength * MostExpansion));
        var contents = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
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

    private static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    private static bool IsBzip2(ReadOnlySpan<byte> start) =>
        start is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..];

    private static bool IsXz(ReadOnlySpan<byte> start) =>
        start is [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..];

    /// <summary>A gzip stream that was cut ends quietly. So one of our own is appended, which comes out only if all before it was whole.</summary>
    private static byte[] Gunzip(byte[] bytes, string file, int mostBytes)
    {
        ArraySegment<byte> contents = Drain(
            () => new GZipStream(new MemoryStream([.. bytes, .. GzippedEndMark]), CompressionMode.Decompress),
            bytes.Length,
            file,
            mostBytes
        );
        return contents.AsSpan().EndsWith(EndMark) ? contents[..^EndMark.Length].ToArray() : throw Incomplete(file);
    }

    private static byte[] Gzip(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>The decoder allocates the window that the first block names. R's largest is 64 MB; code 32 is 256 MB.</summary>
    private static bool AsksForHugeWindow(ReadOnlySpan<byte> xz)
    {
        const int BlockStart = 12;
        ReadOnlySpan<byte> header =
            xz.Length > BlockStart ? xz[BlockStart..Math.Min(xz.Length, BlockStart + (4 * xz[BlockStart]))] : [];
        return header.TrimEnd((byte)0) is [.., 0x21, 0x01, > 32];
    }
}
