using System.Text.RegularExpressions;

namespace TbNotebooks.Tables;

/// <summary>What a cell's number format says of its meaning.</summary>
/// <param name="IsDate">The number counts days.</param>
/// <param name="Digits">The width of a code that keeps its leading zeros by a format such as <c>00000</c>; otherwise 0.</param>
internal sealed partial record CellFormat(bool IsDate, int Digits)
{
    public static CellFormat General { get; } = new(IsDate: false, Digits: 0);

    public static CellFormat Of(string code)
    {
        string pattern = Literal().Replace(code, "");
        string ofPositive = SecondsFraction().Replace(pattern.Split(';')[0], "");

        // Letters beside the places of digits are a unit, as in #,##0 DH.
        bool isDate = Calendar().IsMatch(ofPositive) && !ofPositive.AsSpan().ContainsAny("0#?");
        bool isCode = pattern.Length is > 1 and < 20 && !pattern.AsSpan().ContainsAnyExcept('0');
        return new(isDate, isCode ? pattern.Length : 0);
    }

    /// <summary>A format that a workbook gives by its number alone. Those from 27 are East Asia's and Thailand's dates.</summary>
    public static CellFormat BuiltIn(int id) =>
        General with
        {
            IsDate =
                id
                    is (>= 14 and <= 17)
                        or 22
                        or (>= 27 and <= 31)
                        or 36
                        or (>= 50 and <= 54)
                        or 57
                        or 58
                        or (>= 71 and <= 74)
                        or 77
                        or 81,
        };

    // Quoted text, a colour or locale, and the character after an escape (\), padding (_) or a fill (*).
    [GeneratedRegex(
        """
            "[^"]*"|\[[^\]]*\]|[\\_*].
            """
    )]
    private static partial Regex Literal();

    [GeneratedRegex(@"(?<=[sS])[.,]0+")]
    private static partial Regex SecondsFraction();

    [GeneratedRegex(@"(?<![a-zA-Z-[dDmMyY]])([dDyY]|[mM]{3})")]
    private static partial Regex Calendar();
}
