namespace TbNotebooks;

/// <summary>Tells whether a list of areas is Brazil's. One code cannot: Peru's and Indonesia's often begin as a state's does.</summary>
internal static class BrazilianCodes
{
    public static bool AreStates(IReadOnlyCollection<string> distinct) =>
        Nearly(
            distinct.Count(code => BrazilianStates.Find(code) is not null),
            distinct.Count(code => !IsUnknown(code))
        );

    public static bool AreMunicipalities(IReadOnlyCollection<string> distinct)
    {
        string[] known = [.. distinct.Where(code => !IsUnknown(code))];
        string[] inStates = [.. known.Where(code => BrazilianStates.OfMunicipality(code) is not null)];
        int numeric = known.Count(code => code.Length is >= 5 and <= 7 && code.All(char.IsAsciiDigit));
        if (!Nearly(inStates.Length, numeric) || 2 * inStates.Length < known.Length)
        {
            return false;
        }

        // All but nine of IBGE's long codes pass its check digit, and one in ten of anyone else's.
        string[] withDigit = [.. inStates.Where(code => code.Length == 7)];
        if (withDigit.Length > 0)
        {
            return 2 * withDigit.Count(HasCheckDigit) >= withDigit.Length;
        }

        // IBGE numbers in fives and tens, to leave room for new municipalities. Others count 01, 02, 03.
        return inStates.Length < 3
            || 4 * inStates.Count(code => code[5] == '5' || (code[5] == '0' && code[4] != '0')) >= inStates.Length;
    }

    /// <summary>DATASUS's rows for an unknown or foreign residence, which are no area.</summary>
    public static bool IsUnknown(string code) =>
        code is "00" or "99" or "000000" or "999999" or "0000000" or "9999999"
        || (code is [_, _, '0', '0', '0', '0', ..] && BrazilianStates.OfMunicipality(code) is not null)
        || code.Contains("ignorad", StringComparison.OrdinalIgnoreCase);

    private static bool Nearly(int some, int all) => some > 0 && some >= 0.9 * all;

    private static bool HasCheckDigit(string code)
    {
        int sum = code[..6]
            .Select((digit, place) => (digit - '0') * (1 + (place % 2)))
            .Sum(product => (product / 10) + (product % 10));
        return (sum + code[6] - '0') % 10 == 0;
    }
}
