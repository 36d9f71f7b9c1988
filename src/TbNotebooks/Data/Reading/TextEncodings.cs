using System.Text;

namespace TbNotebooks.Tables;

/// <summary>Works out how text is encoded.</summary>
internal static class TextEncodings
{
    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding Named(string name) =>
        Find(name)
        ?? throw new InputException(
            $"There is no encoding '{name}'.",
            "Give a name such as utf-8, windows-1252, ibm850 or macintosh."
        );

    public static Encoding? Find(string name)
    {
        name = name.Trim();
        name = name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name;
        try
        {
            return int.TryParse(name.ToUpperInvariant().Replace("CP", "", StringComparison.Ordinal), out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding that a text's first bytes give away, if any does.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    public static Encoding Of(ReadOnlySpan<byte> text) =>
        Marked(text) ?? (System.Text.Unicode.Utf8.IsValid(text) || IsMostlyUtf8(text) ? Encoding.UTF8 : Windows1252);

    /// <summary>One stray byte should spoil one letter, and not every accent.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> text)
    {
        int lead = 0;
        for (int at; (at = text.IndexOfAnyInRange((byte)0x80, (byte)0xFF)) >= 0; )
        {
            lead +=
                Rune.DecodeFromUtf8(text[at..], out _, out int length) == System.Buffers.OperationStatus.Done ? 1 : -1;
            text = text[(at + length)..];
        }

        return lead > 0;
    }
}
