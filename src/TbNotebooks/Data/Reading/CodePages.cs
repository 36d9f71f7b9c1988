using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>Encodings by the names that <c>.cpg</c> files and R give them.</summary>
internal static partial class CodePages
{
    public const int Utf8 = 65001;

    /// <summary>Null for a name that is not known.</summary>
    public static Encoding? Named(string name)
    {
        string plain = new([.. name.Where(char.IsAsciiLetterOrDigit).Select(char.ToUpperInvariant)]);
        return plain switch
        {
            "UTF8" or "65001" => Encoding.UTF8,

            // Files that claim Latin-1 are often in Windows-1252, which extends it.
            "LATIN1" or "ISO88591" or "88591" or "28591" => TextEncodings.Windows1252,
            _ when Numbered().Match(plain) is { Success: true } match => CodePagesEncodingProvider.Instance.GetEncoding(
                int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture)
                    + (match.Groups["iso"].Success ? 28590 : 0)
            ),
            _ => TextEncodings.Find(name),
        };
    }

    [GeneratedRegex(
        "^(?:(?<iso>(?:ISO)?8859)(?<number>[0-9]{1,2})|(?:ANSI|OEM|CP|WINDOWS)?(?<number>[1-9][0-9]{2,3}))$"
    )]
    private static partial Regex Numbered();
}
