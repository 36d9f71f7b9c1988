using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>How alike two names are, from least to most.</summary>
internal enum Likeness
{
    None,

    /// <summary>All the words of one are in the other.</summary>
    Within,

    /// <summary>A typing slip or two apart.</summary>
    Slip,

    /// <summary>The same but for words such as District, and the order of the rest.</summary>
    Core,

    /// <summary>The same but for accents, case and punctuation.</summary>
    Spelling,
}

/// <summary>A place's name, ready to be compared with many others.</summary>
internal sealed partial class NearNames
{
    // Kinds of area, and small words.
    private static readonly HashSet<string> Generic =
    [
        .. """
            AND E ET Y DAN THE OF DE DEL DO DA DU DI
            BOROUGH CITY COUNCIL COUNTY DHO DIST DISTRICT DIVISION MUNICIPAL MUNICIPALITY PARISH PROVINCE REGION STATE SUB SUBCOUNTY TOWN UT
            ADM ADMINISTRASI KAB KABUPATEN KEC KECAMATAN KOTA PROV PROVINSI
            CIDADE CIUDAD COMMUNE DEPARTAMENTO DEPARTEMENT DISTRITO ESTADO MUNICIPIO PROVINCIA VILLE
            """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
    ];

    private readonly string folded;
    private readonly string[] words;
    private readonly string core;
    private readonly string sortedCore;
    private readonly bool hasDigit;

    public NearNames(string name)
    {
        folded = AreaCodes.Fold(name);
        words =
        [
            .. Word()
                .Matches(name)
                .Select(word => AreaCodes.Fold(word.Value))
                .Where(word => word.Length > 0 && !Generic.Contains(word)),
        ];
        core = string.Concat(words);
        sortedCore = string.Concat(words.Order(StringComparer.Ordinal));
        hasDigit = folded.Any(char.IsDigit);
    }

    public Likeness To(NearNames other)
    {
        // Codes that differ in a digit are different places.
        int slips = hasDigit || other.hasDigit ? 0 : Math.Min(2, Math.Min(core.Length, other.core.Length) / 5);
        return folded.Length > 0 && folded == other.folded ? Likeness.Spelling
            : core.Length == 0 || other.core.Length == 0 ? Likeness.None
            : core == other.core || sortedCore == other.sortedCore ? Likeness.Core
            : Within(core, other.core, slips) ? Likeness.Slip
            : Contains(other) || other.Contains(this) ? Likeness.Within
            : Likeness.None;
    }

    /// <summary>Whether this name is just those names together.</summary>
    public bool Unites(NearNames[] parts) =>
        parts.Length > 1
        && parts
            .SelectMany(part => part.words)
            .Order(StringComparer.Ordinal)
            .SequenceEqual(words.Order(StringComparer.Ordinal));

    private bool Contains(NearNames other) => other.core.Length > 2 && other.words.All(words.Contains);

    private static bool Within(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int slips)
    {
        int same = a.CommonPrefixLength(b);
        a = a[same..];
        b = b[same..];
        return a.IsEmpty || b.IsEmpty
            ? a.Length + b.Length <= slips
            : slips > 0
                && (Within(a[1..], b[1..], slips - 1) || Within(a[1..], b, slips - 1) || Within(a, b[1..], slips - 1));
    }

    [GeneratedRegex(@"[\p{L}\p{Mn}\p{N}'’]+")]
    private static partial Regex Word();
}
