using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using TbNotebooks.Tables;

namespace TbNotebooks.RData;

/// <summary>Reads the big-endian numbers and the strings of R data. No length is believed beyond the bytes that are left.</summary>
internal sealed class RCursor(ReadOnlyMemory<byte> bytes, string file)
{
    private const int Latin1Flag = 1 << 14;
    private const int Utf8Flag = 1 << 15;

    // A column repeats a few labels millions of times.
    private readonly HashSet<string> seen = [];
    private char[] letters = new char[256];
    private int position;

    /// <summary>The encoding of the machine that wrote the file, where the file says.</summary>
    public Encoding? Native { get; set; }

    public ReadOnlySpan<byte> Take(long count)
    {
        ReadOnlySpan<byte> taken = bytes.Span.Slice(
            position,
            count >= 0 && count <= bytes.Length - position ? (int)count : throw Packed.Incomplete(file)
        );
        position += taken.Length;
        return taken;
    }

    public int Integer() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    /// <summary>The length of a vector whose elements take at least so many bytes each.</summary>
    public int Length(int bytesEach)
    {
        int length = Integer();
        return length >= 0 && (long)length * bytesEach <= bytes.Length - position
            ? length
            : throw Packed.Incomplete(file);
    }

    public int[] Integers()
    {
        int[] values = new int[Length(4)];
        BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(Take(4L * values.Length)), values);
        return values;
    }

    public double[] Reals()
    {
        double[] values = new double[Length(8)];
        BinaryPrimitives.ReverseEndianness(
            MemoryMarshal.Cast<byte, long>(Take(8L * values.Length)),
            MemoryMarshal.Cast<double, long>(values.AsSpan())
        );
        return values;
    }

    public string?[] Strings()
    {
        string?[] values = new string?[Length(8)];
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = Characters(Integer());
        }

        return values;
    }

    /// <summary>One string; null for NA.</summary>
    public string? Characters(int flags)
    {
        int length = (RType)(flags & 0xFF) == RType.Characters ? Integer() : throw Packed.Incomplete(file);
        if (length == -1)
        {
            return null;
        }

        ReadOnlySpan<byte> encoded = Take(length);
        Encoding encoding =
            (flags & Latin1Flag) != 0 ? TextEncodings.Windows1252
            : (flags & Utf8Flag) == 0 && Native is { IsSingleByte: true } ? Native
            : Utf8.IsValid(encoded) ? Encoding.UTF8
            : Native is { CodePage: not CodePages.Utf8 } ? Native
            : TextEncodings.Windows1252;
        letters = letters.Length < length ? new char[length] : letters;
        ReadOnlySpan<char> text = letters.AsSpan(0, encoding.GetChars(encoded, letters));
        if (!seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out string? known))
        {
            known = new string(text);
            seen.Add(known);
        }

        return known;
    }
}
