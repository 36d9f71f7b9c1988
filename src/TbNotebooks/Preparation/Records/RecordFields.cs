using System.Globalization;

namespace TbNotebooks.Tables;

/// <summary>The codes of SINAN and SIM, as DATASUS writes them and as spreadsheets, R and pandas leave them.</summary>
internal static class RecordFields
{
    public const int OldestGroup = 16;
    public const int UnknownAge = OldestGroup + 1;

    private const int RioDeJaneiro = 330455;
    private const int SaoPaulo = 355030;
    private const int Brasilia = 530010;

    private static readonly bool[] IsState =
    [
        .. Enumerable
            .Range(0, 100)
            .Select(code => BrazilianStates.Find(code.ToString(CultureInfo.InvariantCulture)) is not null),
    ];

    public static string[] Sexes { get; } = ["female", "male", "unknown"];

    public static string[] Ages { get; } =
    [
        .. Enumerable.Range(0, OldestGroup).Select(group => Words.Plain($"{5 * group}-{(5 * group) + 4}")),
        "80+",
        "unknown",
    ];

    /// <summary>A whole number, also when written as <c>01</c> or <c>1.0</c>; −1 for anything else.</summary>
    public static int Whole(ReadOnlySpan<char> text)
    {
        int mark = text.IndexOfAny('.', ',');
        text = mark > 0 && !text[(mark + 1)..].ContainsAnyExcept('0') ? text[..mark] : text;
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;
    }

    /// <summary>The six digits of a municipality, which end in 0000 if only its state is known; 0 if the code is no Brazilian one.</summary>
    public static int Municipality(ReadOnlySpan<char> text)
    {
        int code = Whole(text);
        code =
            code is >= 1_000_000 and < 10_000_000 ? code / 10
            : code is > 0 and < 100 ? code * 10_000
            : code;
        return code is >= 100_000 and < 1_000_000 && IsState[code / 10_000] ? code : 0;
    }

    /// <summary>The municipality that a code stands for, by the synonyms in DATASUS's table CADMUN. Older files code three cities by their districts.</summary>
    public static int Current(int municipality) =>
        municipality switch
        {
            >= 334501 and <= 334530 => RioDeJaneiro,
            >= 358001 and <= 358058 => SaoPaulo,
            >= 530000 and <= 539999 => Brasilia,
            _ when municipality % 10_000 == 9999 => municipality - 9999,
            _ => municipality,
        };

    /// <summary>The year of a date, or 0. The order of day and month does not matter to it.</summary>
    public static int Year(ReadOnlySpan<char> text)
    {
        text = text.IndexOfAny(' ', 'T') is int time and > 0 ? text[..time] : text;
        int digits = Whole(text);
        int first = text.IndexOfAny("-/.");
        int last = text.LastIndexOfAny("-/.");
        int year = digits switch
        {
            // No month is 19 or 20, so ddmmyyyy and yyyymmdd cannot be confused. Spreadsheets drop the zero of days 1 to 9.
            >= 0 when digits % 10_000 is >= 1900 and < 2100 && text.Length != 5 => digits / 10_000 % 100 <= 12
            && digits / 1_000_000 <= 31
                ? digits % 10_000
                : 0,
            >= 19_000_000 => digits / 100 % 100 <= 12 && digits % 100 <= 31 ? digits / 10_000 : 0,
            < 0 when first == 4 && last > first => Whole(text[..4]),
            < 0 when first > 0 && last > first => Whole(text[(last + 1)..]) is int end and >= 0
            && text.Length - last == 3
                ? WideYears.FromTwoDigits(end)
                : Whole(text[(last + 1)..]),
            _ => 0,
        };
        return year is >= 1900 and < 2100 ? year : 0;
    }

    /// <summary>The five-year group of an age that is coded as a unit's digit, then a value.</summary>
    public static int AgeGroup(int unit, int value) =>
        unit switch
        {
            >= 0 and <= 3 when unit + value > 0 => 0,
            4 => Math.Min(value / 5, OldestGroup),
            5 => OldestGroup,
            _ => UnknownAge,
        };

    /// <summary>A position in <see cref="Sexes"/>.</summary>
    public static int Sex(ReadOnlySpan<char> text) =>
        text switch
        {
            ['F' or 'f', ..] => 0,
            ['M' or 'm'] or ['M' or 'm', 'a' or 'A', ..] => 1,
            _ => Whole(text) switch
            {
                2 => 0,
                1 => 1,
                _ => 2,
            },
        };

    /// <summary>Whether a line of a certificate, such as <c>*E149*I10X</c>, has a listed code.</summary>
    public static bool Mentions(ReadOnlySpan<char> line, CauseList causes)
    {
        for (int i = 0; i + 2 < line.Length; i++)
        {
            if (char.IsAsciiLetter(line[i]))
            {
                int end = i + 3 + (line[(i + 3)..] is ['.', ..] ? 1 : 0);
                if (causes.Contains(line[i..(end < line.Length && char.IsAsciiDigit(line[end]) ? end + 1 : i + 3)]))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
