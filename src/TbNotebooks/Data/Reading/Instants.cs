using System.Globalization;

namespace TbNotebooks.Tables;

/// <summary>Times as text. R and Parquet store them in UTC, where the first of January in Kampala is still in December.</summary>
internal static class Instants
{
    /// <summary>A date alone, if it is midnight.</summary>
    public static string Text(DateTime time) =>
        time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    public static bool IsUtc(string zone) => zone is "UTC" or "GMT" or "Etc/UTC" or "Etc/GMT" or "Z" or "+00:00";

    /// <summary>A zone by a name such as <c>Africa/Kampala</c>, or by an offset such as <c>+03:00</c>. Null if it is not known, as can happen on an old Windows.</summary>
    public static TimeZoneInfo? Zone(string name)
    {
        if (
            name is ['+' or '-', ..]
            && DateTimeOffset.TryParseExact(
                $"2000 {name}",
                "yyyy zzz",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateTimeOffset shifted
            )
        )
        {
            return TimeZoneInfo.CreateCustomTimeZone(name, shifted.Offset, name, name);
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone) ? zone : null;
    }

    public static InputException UnknownZone(string name, string file, string? column) =>
        InputException.At(
            file,
            null,
            column,
            $"its times are in the zone '{name}', which this computer does not know.",
            "Save the column as dates or as text: in R, with format(x)."
        );

    /// <summary>What the clocks of a zone showed.</summary>
    public static DateTime In(TimeZoneInfo zone, DateTime utc) =>
        TimeZoneInfo.ConvertTimeFromUtc(DateTime.SpecifyKind(utc, DateTimeKind.Utc), zone);
}
