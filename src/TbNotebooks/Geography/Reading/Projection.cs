using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;

namespace TbNotebooks.Geography;

/// <summary>Outlines must be in degrees. Anything else is refused by name, since it would give a wrong map that looks right.</summary>
internal static partial class Projection
{
    private const string Remedy =
        "Save the boundaries in longitude and latitude (EPSG:4326): in QGIS with Export, Save Features As, or in R with sf::st_transform(x, 4326).";

    /// <summary>Checks well-known text, as in a <c>.prj</c> file, or a PROJ string.</summary>
    public static void RequireDegrees(string definition, string file)
    {
        if (Projected().Match(definition) is { Success: true } match)
        {
            throw InputException.At(
                file,
                null,
                null,
                $"it is in the projection '{match.Groups["name"].Value}', not in degrees.",
                Remedy
            );
        }
    }

    /// <summary>Checks a name such as <c>urn:ogc:def:crs:EPSG::31983</c> against the commonest families of projections.</summary>
    public static void RequireDegreesByName(string name, string file)
    {
        if (ProjectedCode().IsMatch(name))
        {
            throw InputException.At(file, null, null, $"it is in the projection '{name}', not in degrees.", Remedy);
        }
    }

    public static void RequireDegrees(Envelope extent, string file)
    {
        if (!(extent.MinX >= -361 && extent.MaxX <= 361 && extent.MinY >= -91 && extent.MaxY <= 91))
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain(
                    $"its coordinates run from ({extent.MinX:G7}, {extent.MinY:G7}) to ({extent.MaxX:G7}, {extent.MaxY:G7}), so they are projected, not degrees."
                ),
                Remedy
            );
        }
    }

    [GeneratedRegex("""PROJ(?:CS|CRS)\s*\[\s*"(?<name>[^"]{0,200})|\+proj=(?!longlat|latlong)(?<name>\w{1,40})""")]
    private static partial Regex Projected();

    [GeneratedRegex(@"EPSG:+(3857|5880|[23]\d{4})$")]
    private static partial Regex ProjectedCode();
}
