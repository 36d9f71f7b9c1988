using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>What a cell means if the decimal mark is a point, and if it is a comma. Each is null if the cell is then no number.</summary>
internal readonly partial record struct Spelling(string? WithPoint, string? WithComma)
{
    public static SearchValues<char> NumberCharacters { get; } =
        SearchValues.Create("0123456789.,-+−%eE '’\u00A0\u202F\u2009R$€£");

    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal mark that this cell proves, if it proves one.</summary>
    public char? Proves =>
        (WithPoint, WithComma) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    public static bool IsNumber(string cell) => Of(cell) != default;

    public static bool IsDash(string cell) => cell is "-" or "–" or "—";

    /// <summary>Whether a cell hides a small count, for the patients' privacy.</summary>
    public static bool IsSuppressed(string cell) => Suppression().IsMatch(cell);

    public static Spelling Of(string cell)
    {
        if (cell.Length == 0 || cell.AsSpan().ContainsAnyExcept(NumberCharacters))
        {
            return default;
        }

        if (!cell.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return new(cell, cell);
        }

        if (PlainDecimal().IsMatch(cell))
        {
            return new(cell, null);
        }

        string text = Currency().Replace(cell, "").Replace('−', '-');
        bool percent = text.EndsWith('%');
        text = percent ? text[..^1].TrimEnd() : text;
        return new(Plain(PointNumber().Match(text), percent), Plain(CommaNumber().Match(text), percent));
    }

    private static string? Plain(Match number, bool percent)
    {
        if (!number.Success)
        {
            return null;
        }

        GroupCollection parts = number.Groups;
        string plain =
            $"{parts["sign"]}{string.Concat(parts["whole"].Value.Where(char.IsAsciiDigit))}{(parts["fraction"].Success ? "." : "")}{parts["fraction"]}{parts["power"]}";
        return !percent ? plain
            : decimal.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
                ? (value / 100).ToString("0.############################", CultureInfo.InvariantCulture)
            : null;
    }

    [GeneratedRegex(@"^((<=?|≤) ?[0-9]{1,2}|\*{1,3}|[Ss]uppressed|SUPPRESSED|[Ss]uprimido)$")]
    private static partial Regex Suppression();

    // The usual cell, which needs no rewriting: it cannot be a number with a thousands mark.
    [GeneratedRegex(@"^-?(0\.[0-9]+|[0-9]+\.([0-9]{1,2}|[0-9]{4,}))$")]
    private static partial Regex PlainDecimal();

    [GeneratedRegex(@"(?<=^-?)(R?\$|€|£)\s*|\s*€$")]
    private static partial Regex Currency();

    [GeneratedRegex(
        @"^(?<sign>[-+]?)(?=\.?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([,'’\s][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.(?<fraction>[0-9]+))?(?<power>[eE][-+]?[0-9]+)?$"
    )]
    private static partial Regex PointNumber();

    [GeneratedRegex(
        @"^(?<sign>[-+]?)(?=,?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([.'’\s][0-9]{3})+(?![eE]))(,(?<fraction>[0-9]+))?(?<power>[eE][-+]?[0-9]+)?$"
    )]
    private static partial Regex CommaNumber();
}
