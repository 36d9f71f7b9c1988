using System.Text.RegularExpressions;

namespace TbNotebooks.Geography;

/// <summary>GeoJSON names its projection by a code alone. These are the commonest; every other format spells its projection out.</summary>
internal static partial class EpsgCodes
{
    private static readonly (int First, int Last, int FirstZone, string Terms)[] UtmZones =
    [
        (32601, 32660, 1, "+ellps=WGS84"),
        (32701, 32760, 1, "+ellps=WGS84 +south"),
        (31965, 31976, 11, "+ellps=GRS80"), // SIRGAS 2000
        (31977, 31985, 17, "+ellps=GRS80 +south"),
        (29168, 29172, 18, "+ellps=aust_SA"), // SAD69
        (29187, 29195, 17, "+ellps=aust_SA +south"),
        (24817, 24821, 17, "+ellps=intl"), // PSAD56
        (24877, 24882, 17, "+ellps=intl +south"),
        (21035, 21037, 35, "+ellps=clrk80 +south"), // Arc 1960
        (21095, 21097, 35, "+ellps=clrk80"),
        (20934, 20936, 34, "+ellps=clrk80 +south"), // Arc 1950
        (20135, 20138, 35, "+ellps=clrk80"), // Adindan
        (26331, 26332, 31, "+ellps=clrk80"), // Minna
        (26901, 26923, 1, "+ellps=GRS80"), // NAD83
        (25828, 25838, 28, "+ellps=GRS80"), // ETRS89
    ];

    /// <summary>The PROJ string of a name such as <c>urn:ogc:def:crs:EPSG::31983</c>; null if it is not known.</summary>
    public static string? Find(string name) =>
        (int.TryParse(Code().Match(name).Groups[1].ValueSpan, out int code) ? code : 0) switch
        {
            3857 or 900913 => "+proj=webmerc",
            3395 => "+proj=merc",
            5880 => "+proj=poly +lon_0=-54 +x_0=5000000 +y_0=10000000 +ellps=GRS80",
            _ => UtmZones
                .Where(zones => code >= zones.First && code <= zones.Last)
                .Select(zones => Words.Plain($"+proj=utm +zone={zones.FirstZone + code - zones.First} {zones.Terms}"))
                .FirstOrDefault(),
        };

    [GeneratedRegex("EPSG[:/](?:[0-9.]*[:/])?([0-9]{4,6})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Code();
}
