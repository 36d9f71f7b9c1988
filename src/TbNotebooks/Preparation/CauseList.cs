namespace TbNotebooks;

/// <summary>A cause of death, as ICD-10 codes and ranges of them.</summary>
public sealed partial class CauseList
{
    // A code is numbered by its letter and three digits: B20.0 is 1200.
    private const int CodeCount = 26_000;

    private readonly bool[] listed = new bool[CodeCount];

    /// <param name="name">The cause, such as <c>Tuberculosis</c>.</param>
    /// <param name="codes">Codes and ranges, such as <c>A15-A19, B20.0</c>. A category stands for all of its subcategories.</param>
    public CauseList(string name, string codes)
    {
        Name = name;
        Codes = codes;
        foreach (
            string item in codes
                .Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .DefaultIfEmpty("")
        )
        {
            string[] ends = item.Split('-', '–', '—');
            if (
                ends.Length > 2
                || Span(ends[0]) is not (int first, _)
                || Span(ends[^1]) is not (_, int last)
                || first > last
            )
            {
                throw new InputException(
                    $"The causes of '{name}' include '{item}', which is no ICD-10 code or range.",
                    "Write codes and ascending ranges between commas, as in A15-A19, B20.0."
                );
            }

            listed.AsSpan(first..(last + 1)).Fill(true);
        }
    }

    /// <summary>Tuberculosis in people without HIV (Ross et al. 2018, Table S1).</summary>
    public static CauseList RossTuberculosis { get; } =
        new("Tuberculosis", "A10-A19, B90, K67.3, K93.0, M49.0, P37.0, U84.3");

    /// <summary>HIV/AIDS, with or without tuberculosis (Ross et al. 2018, Table S1).</summary>
    public static CauseList RossHiv { get; } = new("HIV/AIDS", "B20-B24");

    /// <summary>HIV/AIDS with tuberculosis (Ross et al. 2018, Table S1).</summary>
    public static CauseList RossHivTuberculosis { get; } = new("HIV/AIDS with tuberculosis", "B20.0");

    /// <summary>The cause.</summary>
    public string Name { get; }

    /// <summary>The codes and ranges, as they were given.</summary>
    public string Codes { get; }

    /// <summary>
    /// Whether a code, written as <c>A15.0</c>, <c>A150</c>, <c>A15</c> or <c>A15X</c>, is listed. A bare category is
    /// listed only if all of it is. Text that is no code is not listed.
    /// </summary>
    public bool Contains(ReadOnlySpan<char> code) =>
        Span(code) is (int first, int last) && !listed.AsSpan(first..(last + 1)).Contains(false);

    /// <summary>This list and another, as one cause.</summary>
    public CauseList And(CauseList other, string name) => new(name, $"{Codes}, {other.Codes}");

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Codes}";

    internal static bool IsCode(ReadOnlySpan<char> code) => Span(code) is not null;

    internal bool Overlaps(CauseList other) => listed.Zip(other.listed).Any(pair => pair.First && pair.Second);

    /// <summary>The numbers of the first and last subcategory that a code stands for.</summary>
    private static (int First, int Last)? Span(ReadOnlySpan<char> code)
    {
        code = code.Trim(" \t*†+");
        if (
            code.Length < 3
            || !char.IsAsciiLetter(code[0])
            || !char.IsAsciiDigit(code[1])
            || !char.IsAsciiDigit(code[2])
        )
        {
            return null;
        }

        int category =
            ((char.ToUpperInvariant(code[0]) - 'A') * 1000) + ((code[1] - '0') * 100) + ((code[2] - '0') * 10);
        ReadOnlySpan<char> rest = code[3..].StartsWith('.') ? code[4..] : code[3..];
        return rest is "" or "X" or "x" ? (category, category + 9)
            : rest.Length <= 2 && !rest.ContainsAnyExceptInRange('0', '9')
                ? (category + rest[0] - '0', category + rest[0] - '0')
            : null;
    }
}
