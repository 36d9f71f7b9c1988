using TbNotebooks.Tables;

namespace TbNotebooks.RData;

// R's POSIXct: seconds in UTC, and the name of the zone to show them in.
internal sealed partial class RObject
{
    private const double SecondsInHour = 3_600;

    private string[] Times(string? column, List<TableNote> notes)
    {
        string name = Attribute("tzone")?.Labels().FirstOrDefault() ?? "";
        string[] InUtc() => Format(seconds => Words.Plain($"{Instant(seconds):s}Z"));
        if (Instants.IsUtc(name))
        {
            return InUtc();
        }

        if (name.Length > 0 && Instants.Zone(name) is TimeZoneInfo zone)
        {
            return Format(seconds => Instants.Text(Instants.In(zone, Instant(seconds))));
        }

        // With no zone, they were in that of the computer that wrote them. Each offset is from the nearest midnight of UTC.
        double[] offsets =
        [
            .. Numbers().Where(double.IsFinite).Select(seconds => Math.IEEERemainder(seconds, SecondsInDay)).Distinct(),
        ];
        if (offsets.All(offset => offset == 0))
        {
            return InUtc();
        }

        if (AreMidnights(offsets))
        {
            notes.Add(
                $"The times in {column} name no time zone that is known here, and are all at one hour, so they were taken as midnights where they were written."
            );
            return Format(seconds => Instants.Text(Instant(SecondsInDay * Math.Round(seconds / SecondsInDay))));
        }

        notes.Add(TableNote.Doubting(Message.Of("doubt.time_zone", new { column })));
        return name.Length == 0 ? InUtc() : throw Instants.UnknownZone(name, file, column);
    }

    /// <summary>Zones differ by quarters of an hour, and summer time by one hour. Near the date line, the day cannot be told.</summary>
    private static bool AreMidnights(double[] offsets) =>
        offsets.All(offset => offset % (SecondsInHour / 4) == 0 && Math.Abs(offset) < 11 * SecondsInHour)
        && offsets.Length <= 3
        && offsets.Max() - offsets.Min() <= SecondsInHour;
}
