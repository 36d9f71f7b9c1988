using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Geography;

/// <summary>A projected coordinate system, in PROJ's terms, from whichever way a file states it.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Method">Such as <c>tmerc</c>. One that is not known keeps the file's name for it.</param>
/// <param name="Parameters">In degrees and metres, such as <c>lon_0</c>, <c>x_0</c> and <c>a</c>. One that is not known keeps the file's name.</param>
internal sealed partial record ProjectedSystem(string Name, string Method, Dictionary<string, double> Parameters)
{
    // By the names of OGC, Esri and EPSG, without case or punctuation.
    private static readonly Dictionary<string, string> ProjNames = new (string Proj, string Others)[]
    {
        ("tmerc", "transversemercator gausskruger transversemercatorsouthorientated"),
        ("merc", "mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb"),
        ("webmerc", "mercatorauxiliarysphere popularvisualisationpseudomercator"),
        ("lcc", "lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp"),
        ("lcc", "lambertconicconformal1sp lambertconicconformal2sp"),
        ("aea", "albers albersconicequalarea albersequalarea"),
        ("laea", "lambertazimuthalequalarea"),
        ("poly", "polyconic americanpolyconic"),
        ("cass", "cassini cassinisoldner"),
        ("lat_0", "latitudeoforigin latitudeofcenter latitudeofnaturalorigin latitudeoffalseorigin"),
        ("lon_0", "centralmeridian longitudeofcenter longitudeofnaturalorigin longitudeoffalseorigin"),
        ("lat_1", "standardparallel1 latitudeof1ststandardparallel latts"),
        ("lat_2", "standardparallel2 latitudeof2ndstandardparallel"),
        ("x_0", "falseeasting eastingatfalseorigin"),
        ("y_0", "falsenorthing northingatfalseorigin"),
        ("k_0", "scalefactor scalefactoratnaturalorigin k"),
    }
        .SelectMany(names => names.Others.Split(' ').Select(other => (other, names.Proj)))
        .ToDictionary();

    private static readonly Dictionary<string, (double A, double Rf)> Ellipsoids = new()
    {
        ["WGS84"] = (6378137, 298.257223563),
        ["GRS80"] = (6378137, 298.257222101),
        ["NAD83"] = (6378137, 298.257222101),
        ["aust_SA"] = (6378160, 298.25),
        ["intl"] = (6378388, 297),
        ["clrk80"] = (6378249.145, 293.465),
        ["clrk66"] = (6378206.4, 294.9786982),
        ["NAD27"] = (6378206.4, 294.9786982),
        ["krass"] = (6378245, 298.3),
        ["bessel"] = (6377397.155, 299.1528128),
    };

    /// <summary>Null for longitude and latitude, and for a text that says nothing.</summary>
    public static ProjectedSystem? Parse(string definition)
    {
        if (Wkt.Parse(definition).All("PROJCS", "PROJCRS", "PROJECTEDCRS").FirstOrDefault() is Wkt system)
        {
            // GDAL writes web Mercator as the ordinary one, and corrects that in an extension.
            return system.Child("EXTENSION") is { Values: ["PROJ4", string corrected] }
                ? FromProj(system.Name, corrected) ?? FromWkt(system)
                : FromWkt(system);
        }

        return EpsgCodes.Find(definition) is string known
            ? FromProj(definition, known)
            : FromProj(definition, definition);
    }

    private static string ProjName(string name) =>
        ProjNames.GetValueOrDefault(string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant(), name);

    private static ProjectedSystem FromWkt(Wkt system)
    {
        // In the second version a value may name its unit. Otherwise the system's own units hold.
        static double? Unit(Wkt? node) => node?.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")?.Number(1);
        double metres = Unit(system) ?? Unit(system.Child("AXIS")) ?? double.NaN;
        double radians = Unit(system.Child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS")) ?? double.DegreesToRadians(1);
        Wkt? ellipsoid = system.All("SPHEROID", "ELLIPSOID").FirstOrDefault();
        Wkt? meridian = system.All("PRIMEM").FirstOrDefault();
        Dictionary<string, double> parameters = new()
        {
            ["to_meter"] = metres,
            ["a"] = (ellipsoid?.Number(1) ?? double.NaN) * (Unit(ellipsoid) ?? 1),
            ["rf"] = ellipsoid?.Number(2) ?? double.NaN,
            ["pm"] = (meridian?.Number(1) ?? 0) * (Unit(meridian) is double unit ? double.RadiansToDegrees(unit) : 1),
        };
        foreach (Wkt parameter in system.All("PARAMETER"))
        {
            string name = ProjName(parameter.Name);
            parameters[name] =
                parameter.Number(1)
                * name switch
                {
                    "x_0" or "y_0" => Unit(parameter) ?? metres,
                    "lat_0" or "lat_1" or "lat_2" or "lon_0" => double.RadiansToDegrees(Unit(parameter) ?? radians),
                    _ => 1,
                };
        }

        // South Africa's grids count west and south, which is to scale by −1.
        string method = system.All("PROJECTION", "METHOD").FirstOrDefault()?.Name ?? "";
        if (method.Contains("Orientated", StringComparison.OrdinalIgnoreCase))
        {
            parameters["k_0"] = -parameters.GetValueOrDefault("k_0", 1);
        }

        return new(system.Name, ProjName(method), parameters);
    }

    private static ProjectedSystem? FromProj(string name, string definition)
    {
        Dictionary<string, string> terms = [];
        foreach (Match term in Term().Matches(definition))
        {
            terms[ProjName(term.Groups["key"].Value)] = term.Groups["value"].Value;
        }

        if (!terms.Remove("proj", out string? method) || method is "longlat" or "latlong")
        {
            return null;
        }

        string figure = terms.GetValueOrDefault("ellps") ?? terms.GetValueOrDefault("datum") ?? "WGS84";
        (double a, double rf) = Ellipsoids.GetValueOrDefault(figure, (double.NaN, double.NaN));
        Dictionary<string, double> parameters = new()
        {
            ["a"] = a,
            ["rf"] = rf,
            ["to_meter"] = terms.GetValueOrDefault("units", "m") switch
            {
                "m" => 1,
                "km" => 1000,
                "ft" => 0.3048,
                "us-ft" => 1200 / 3937.0,
                _ => double.NaN,
            },
        };
        string[] words =
        [
            "ellps",
            "datum",
            "units",
            "towgs84",
            "nadgrids",
            "no_defs",
            "wktext",
            "type",
            "init",
            "south",
        ];
        foreach ((string key, string value) in terms.Where(term => !words.Contains(term.Key)))
        {
            parameters[key] = double.TryParse(value, CultureInfo.InvariantCulture, out double number)
                ? number
                : double.NaN;
        }

        if (parameters.Remove("b", out double b))
        {
            parameters["rf"] = b == parameters["a"] ? 0 : parameters["a"] / (parameters["a"] - b);
        }

        if (method == "utm" && parameters.Remove("zone", out double zone))
        {
            method = "tmerc";
            parameters["lon_0"] = (6 * zone) - 183;
            parameters["k_0"] = 0.9996;
            parameters["x_0"] = 500_000;
            parameters["y_0"] = terms.ContainsKey("south") ? 10_000_000 : 0;
        }

        return new(name, method, parameters);
    }

    [GeneratedRegex(@"(?<!\S)\+(?<key>\w+)(=(?<value>\S*))?")]
    private static partial Regex Term();
}
