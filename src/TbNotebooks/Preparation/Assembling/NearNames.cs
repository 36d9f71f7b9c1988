namespace TbNotebooks.Tables;

/// <summary>Whether two names may be one place's: equal but for accents, case and punctuation, or a slip or two apart.</summary>
internal static class NearNames
{
    public static bool AreAlike(string first, string second)
    {
        (string a, string b) = (AreaCodes.Fold(first), AreaCodes.Fold(second));

        // Codes that differ in a digit are different places.
        int slips = (a + b).Any(char.IsDigit) ? 0 : Math.Min(2, Math.Min(a.Length, b.Length) / 5);
        return a.Length > 0 && Within(a, b, slips);
    }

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
}
