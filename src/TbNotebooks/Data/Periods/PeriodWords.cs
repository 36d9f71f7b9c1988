using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>
/// The words of a period as one symbol each, so that "1º trimestre de 2019" and "1st quarter 2019" both have the shape
/// <c>NQY</c>. Y is a year, N a number and M the name of a month; the other symbols name kinds of period.
/// </summary>
/// <param name="Shape">The symbols, in order.</param>
/// <param name="Values">Each symbol's number. For a week, it is the day on which weeks start, or −1.</param>
/// <param name="IsFiscal">Whether a word such as FY was among them.</param>
/// <param name="IsPartial">Whether a word said that the period is not over.</param>
internal sealed partial record PeriodWords(string Shape, int[] Values, bool IsFiscal, bool IsPartial)
{
    private const int LongestText = 80;

    // English, Portuguese, Spanish, French and Indonesian, without accents.
    private static readonly string[] MonthNames =
    [
        "january janeiro enero janvier januari",
        "february fevereiro febrero fevrier februari",
        "march marco marzo mars maret",
        "april abril avril",
        "may maio mayo mei",
        "june junho junio juin juni",
        "july julho julio juillet juli",
        "august agosto aout agustus",
        "september setembro septiembre setiembre septembre",
        "october outubro octubre octobre oktober",
        "november novembro noviembre novembre",
        "december dezembro diciembre decembre desember",
    ];

    private static readonly (string Words, char Symbol, int Value)[] Others =
    [
        ("first primeiro primer primero premier i", 'N', 1),
        ("second segundo deuxieme ii", 'N', 2),
        ("third terceiro tercer tercero troisieme iii", 'N', 3),
        ("fourth quarto cuarto quatrieme iv", 'N', 4),
        ("m month mes mois bulan", 'O', 0),
        ("b", 'B', 0),
        ("q t qtr quarter trim trimestre tw triwulan", 'Q', 0),
        ("h half semester semestre", 'H', 0),
        ("aprils", 'A', 0),
        ("s sem", 'S', 0),
        ("se wk week epiweek semana semaine minggu", 'W', -1),
        ("w", 'W', (int)DayOfWeek.Monday),
        ("wedw", 'W', (int)DayOfWeek.Wednesday),
        ("thuw", 'W', (int)DayOfWeek.Thursday),
        ("satw", 'W', (int)DayOfWeek.Saturday),
        ("sunw", 'W', (int)DayOfWeek.Sunday),
        ("biw", 'V', 0),
    ];

    private static readonly HashSet<string> Fillers =
    [
        .. "a al and annee ano au de del du e eme epi epidemiologica er ere nd o of provisional rd st tahun th to year º ª".Split(),
    ];

    private static readonly Dictionary<string, (char Symbol, int Value)> Symbols = MonthNames
        .SelectMany((names, index) => names.Split().SelectMany(Abbreviations).Select(word => (word, month: index + 1)))
        .Distinct()
        .GroupBy(pair => pair.word, pair => pair.month)
        .Where(months => months.Count() == 1)
        .Select(months => (months.Key, ('M', months.Single())))
        .Concat(Others.SelectMany(entry => entry.Words.Split().Select(word => (word, (entry.Symbol, entry.Value)))))
        .ToDictionary();

    /// <summary>Null if any word has nothing to do with time.</summary>
    public static PeriodWords? Of(string text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        List<(char Symbol, int Value)> symbols = [];
        bool isFiscal = false;
        bool isPartial = false;
        foreach (string word in Word().Matches(Tail().Replace(text, "")).Select(match => ColumnNames.Key(match.Value)))
        {
            if (Symbols.TryGetValue(word, out (char, int) symbol))
            {
                symbols.Add(symbol);
            }
            else if (Numbers(word) is [_, ..] numbers)
            {
                symbols.AddRange(numbers);
            }
            else if (word is "fy" or "fiscal" or "financial")
            {
                isFiscal = true;
            }
            else if (word is "partial" or "parcial" or "partiel")
            {
                isPartial = true;
            }
            else if (!Fillers.Contains(word))
            {
                return null;
            }
        }

        string shape = string.Concat(symbols.Select(symbol => symbol.Symbol));
        return new PeriodWords(shape, [.. symbols.Select(symbol => symbol.Value)], isFiscal, isPartial);
    }

    /// <summary>The word in a column's name that says what its numbers count, as in <c>semana_epidemiologica</c>.</summary>
    public static string? KindIn(string column) =>
        column
            .Split('_', ' ', '.')
            .FirstOrDefault(word => (word.Length > 3 || word is "mes" or "mês" or "qtr" or "wk") && IsKind(word));

    /// <summary>The first of the symbol's numbers, after skipping some.</summary>
    public int this[char symbol, int skip = 0] => Values.Where((_, index) => Shape[index] == symbol).ElementAt(skip);

    public PeriodWords Without(int index) =>
        this with
        {
            Shape = Shape.Remove(index, 1),
            Values = [.. Values[..index], .. Values[(index + 1)..]],
        };

    private static bool IsKind(string word) => Of(word)?.Shape is "O" or "Q" or "H" or "W";

    private static IEnumerable<string> Abbreviations(string name) =>
        Enumerable.Range(3, name.Length - 2).Select(length => name[..length]);

    /// <summary>DHIS2 runs the numbers of a month or a day together, as in 201901.</summary>
    private static (char, int)[] Numbers(string digits)
    {
        static (char, int) Symbol(char symbol, string number) =>
            (symbol, int.Parse(number, CultureInfo.InvariantCulture));

        if (!digits.All(char.IsAsciiDigit))
        {
            return [];
        }

        return digits.Length switch
        {
            1 or 2 => [Symbol('N', digits)],
            4 or 6 or 8 when WideYears.IsYear(digits[..4]) =>
            [
                Symbol('Y', digits[..4]),
                .. digits[4..].Chunk(2).Select(pair => Symbol('N', new string(pair))),
            ],
            _ => [],
        };
    }

    [GeneratedRegex(@"[\p{L}\p{Mn}]+|\p{N}+")]
    private static partial Regex Word();

    // A time of day, or the fraction that software gives to a whole number.
    [GeneratedRegex(@"[ Tt_][0-9]{1,2}:[0-9]{2}.*$|(?<=^[0-9]+)\.0$")]
    private static partial Regex Tail();
}
