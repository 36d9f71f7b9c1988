using System.Globalization;
using System.Text;

namespace TbNotebooks;

/// <summary>Joins two lists of area codes, and explains what does not join.</summary>
internal static class AreaCodes
{
    /// <summary>The code that results give to all areas together.</summary>
    public const string Total = "total";

    /// <summary>
    /// For each wanted code, its position among the offered ones, or -1. Equal codes join, and so do a Brazilian
    /// municipality's codes with and without the check digit, where neither could mean anything else. Whether the
    /// lists are Brazil's is worked out unless it is given.
    /// </summary>
    public static int[] Match(IReadOnlyList<string> wanted, IReadOnlyList<string> offered, bool? areBrazilian = null)
    {
        Dictionary<string, int> exact = offered.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        if (!(areBrazilian ?? BrazilianCodes.AreMunicipalities([.. wanted.Union(offered).Select(Whole)])))
        {
            return [.. wanted.Select(code => exact.GetValueOrDefault(code, -1))];
        }

        ILookup<string, int> offeredByStem = Enumerable.Range(0, offered.Count).ToLookup(index => Stem(offered[index]));
        ILookup<string, string> wantedByStem = wanted.ToLookup(Stem);

        int ByStem(string code) =>
            offeredByStem[Stem(code)].ToArray() is [int only]
            && wantedByStem[Stem(code)].Count() == 1
            && AreOneArea(code, offered[only])
                ? only
                : -1;

        return [.. wanted.Select(code => exact.TryGetValue(code, out int index) ? index : ByStem(code))];
    }

    /// <summary>In a list of Brazilian municipalities, maps each 6-digit code that also occurs with its check digit to that form.</summary>
    public static Dictionary<string, string> LongForms(
        IReadOnlyCollection<string> distinctCodes,
        bool? areBrazilian = null
    ) =>
        areBrazilian ?? BrazilianCodes.AreMunicipalities(distinctCodes)
            ? distinctCodes
                .GroupBy(Stem)
                .Where(forms => forms.Count() == 2 && forms.Contains(forms.Key) && forms.Any(code => code.Length == 7))
                .ToDictionary(forms => forms.Key, forms => forms.Single(code => code.Length == 7))
            : [];

    /// <summary>Sentences that name the codes which look alike but did not join; empty where there are none.</summary>
    public static string NearMisses(IEnumerable<string> unmatched, IEnumerable<string> candidates, string source) =>
        NearMissHint(unmatched, candidates, source) is Message hint ? $" {hint}" : "";

    /// <inheritdoc cref="NearMisses"/>
    public static Message? NearMissHint(IEnumerable<string> unmatched, IEnumerable<string> candidates, string source)
    {
        ILookup<string, string> alike = candidates.ToLookup(Fold);
        Message[] pairs =
        [
            .. unmatched.SelectMany(code =>
                alike[Fold(code)]
                    .Where(other => other != code)
                    .Take(1)
                    .Select(other =>
                        Message.Of(
                            "join.near_miss",
                            new
                            {
                                code,
                                other,
                                source,
                            }
                        )
                    )
            ),
        ];
        return pairs.Length == 0 ? null : Message.Of("join.perhaps", new { list = Message.List(pairs, 5) });
    }

    public static string Quote(IEnumerable<string> codes) => Words.List(codes.Select(code => $"'{code}'"));

    /// <summary>"1 area has" or "3 areas have".</summary>
    public static string Count(int count, string one, string many) =>
        Words.Plain($"{count:N0} {(count == 1 ? one : many)}");

    /// <summary>An area's code for a message, with its name where it has one.</summary>
    public static string Label(string code, string name) =>
        name == code || name.Length == 0 ? $"'{code}'" : $"'{code}' ({name})";

    private static bool AreOneArea(string a, string b) => Whole(a) == Whole(b) || Whole(a).Length != Whole(b).Length;

    /// <summary>Software that takes a code for a number writes <c>530010.0</c>.</summary>
    private static string Whole(string code) =>
        code.EndsWith(".0", StringComparison.Ordinal) && BrazilianStates.OfMunicipality(code[..^2]) is not null
            ? code[..^2]
            : code;

    private static string Stem(string code) => BrazilianStates.OfMunicipality(Whole(code)) is null ? code : code[..6];

    /// <summary>Text without case, accents, spaces, punctuation or leading zeros.</summary>
    public static string Fold(string text) =>
        new string([
            .. Stem(text)
                .Where(letter =>
                    !char.IsSurrogate(letter) && char.GetUnicodeCategory(letter) != UnicodeCategory.OtherNotAssigned
                ),
        ])
            .Normalize(NormalizationForm.FormD)
            .Where(char.IsLetterOrDigit)
            .Aggregate(new StringBuilder(), (folded, letter) => folded.Append(char.ToUpperInvariant(letter)))
            .ToString()
            .TrimStart('0');
}
