namespace TbNotebooks.Cli;

internal static class Shell
{
    /// <summary>Any text as one word of a POSIX shell.</summary>
    public static string Quote(string text) =>
        text.Length > 0
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || "/._-".Contains(letter, StringComparison.Ordinal))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
