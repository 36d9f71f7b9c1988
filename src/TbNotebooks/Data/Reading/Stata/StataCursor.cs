using System.Text;

namespace TbNotebooks.Tables;

/// <summary>Reads the numbers and texts of a Stata file. No length is believed beyond the bytes that are left.</summary>
internal sealed class StataCursor(byte[] bytes, string file, Encoding? encoding)
{
    public bool IsBigEndian { get; set; }

    public int Position { get; set; }

    public int Left => bytes.Length - Position;

    /// <summary>Whether any text was not UTF-8, with no encoding given.</summary>
    public bool GuessedEncoding { get; private set; }

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > Left)
        {
            throw Packed.Incomplete(file);
        }

        Position += (int)count;
        return bytes.AsSpan(Position - (int)count, (int)count);
    }

    /// <summary>An integer of up to eight bytes. Any shorter one is taken as unsigned.</summary>
    public long Integer(int width)
    {
        ReadOnlySpan<byte> digits = Take(width);
        long value = 0;
        for (int index = 0; index < width; index++)
        {
            value = (value << 8) | digits[IsBigEndian ? index : width - 1 - index];
        }

        return value;
    }

    /// <summary>A text in a field of fixed width, which a zero may end early.</summary>
    public string Text(long width)
    {
        ReadOnlySpan<byte> text = Take(width);
        text = text.IndexOf((byte)0) is int end and >= 0 ? text[..end] : text;
        bool guess = encoding is null && !System.Text.Unicode.Utf8.IsValid(text);
        GuessedEncoding |= guess;
        return (guess ? TextEncodings.Windows1252 : encoding ?? Encoding.UTF8).GetString(text).Trim();
    }

    /// <summary>Steps over a tag, if it is next.</summary>
    public bool Accept(string tag)
    {
        bool found = Left >= tag.Length && Ascii.Equals(bytes.AsSpan(Position, tag.Length), tag);
        Position += found ? tag.Length : 0;
        return found;
    }

    public void Expect(string tag)
    {
        if (!Accept(tag))
        {
            throw Packed.Incomplete(file);
        }
    }
}
