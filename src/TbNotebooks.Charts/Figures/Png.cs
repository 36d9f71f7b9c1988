using System.Buffers.Binary;

namespace TbNotebooks;

/// <summary>A browser's PNG states no resolution, and journals' upload checks ask for one.</summary>
internal static class Png
{
    // The signature and the header chunk, which must come first.
    private const int HeaderLength = 33;
    private const byte InMetres = 1;

    public static byte[] WithResolution(byte[] png, double dotsPerMillimetre)
    {
        byte[] perMetre = BigEndian((uint)Math.Round(1000 * dotsPerMillimetre));
        byte[] data = [.. perMetre, .. perMetre, InMetres];
        byte[] chunk = [.. "pHYs"u8, .. data];
        return
        [
            .. png.AsSpan(..HeaderLength),
            .. BigEndian((uint)data.Length),
            .. chunk,
            .. BigEndian(System.IO.Hashing.Crc32.HashToUInt32(chunk)),
            .. png.AsSpan(HeaderLength..),
        ];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
