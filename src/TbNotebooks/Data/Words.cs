using System.Globalization;

namespace TbNotebooks;

/// <summary>Numbers and lists as text, the same in every culture.</summary>
internal static class Words
{
    /// <summary>Formats an interpolated string whatever the machine's culture.</summary>
    public static string Plain(FormattableString text) => FormattableString.Invariant(text);

    /// <summary>The shortest text that reads back as the same number; empty for a missing one.</summary>
    public static string Exact(double value) =>
        double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A column's name as a label: <c>fraction_treated</c> gives "Fraction treated".</summary>
    public static string Label(string column) =>
        column.Length == 0 ? column : char.ToUpperInvariant(column[0]) + column[1..].Replace('_', ' ');

    /// <summary>"a, b, c and 4 more".</summary>
    public static string List<T>(IEnumerable<T> items, int most = 8)
    {
        string[] all = [.. items.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture) ?? "")];
        return all.Length <= most
            ? string.Join(", ", all)
            : $"{string.Join(", ", all.Take(most))} and {all.Length - most} more";
    }
}
