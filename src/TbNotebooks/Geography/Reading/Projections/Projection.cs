using NetTopologySuite.Geometries;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace TbNotebooks.Geography;

/// <summary>Turns a layer's coordinates into degrees, on its own datum. What cannot be turned is refused, since it would give a wrong map that looks right.</summary>
internal static class Projection
{
    private const string Remedy =
        "Save the boundaries in longitude and latitude (EPSG:4326): in QGIS with Export, Save Features As, or in R with sf::st_transform(x, 4326).";

    /// <summary>How far a point may land from itself when it is projected again. The formulas fail far from a projection's centre.</summary>
    private const double MostErrorMetres = 500;

    private static readonly Dictionary<string, string> ProjNetMethods = new()
    {
        ["tmerc"] = "transverse_mercator",
        ["merc"] = "mercator_1sp",
        ["webmerc"] = "mercator_1sp",
        ["lcc"] = "lambert_conformal_conic_2sp",
        ["aea"] = "albers",
        ["laea"] = "lambert_azimuthal_equal_area",
        ["poly"] = "polyconic",
        ["cass"] = "cassini_soldner",
    };

    private static readonly string[] KnownParameters =
    [
        "a",
        "rf",
        "pm",
        "to_meter",
        "lat_0",
        "lat_1",
        "lat_2",
        "lon_0",
        "x_0",
        "y_0",
        "k_0",
    ];

    public static Geometry[] InDegrees(Geometry[] shapes, string definition, string file, List<string> notes)
    {
        Envelope extent = shapes.Aggregate(new Envelope(), (all, shape) => all.ExpandedBy(shape.EnvelopeInternal));
        bool fitsDegrees = IsDegrees(extent.MinX, extent.MinY) && IsDegrees(extent.MaxX, extent.MaxY);
        string range = Words.Plain(
            $"its coordinates run from ({extent.MinX:G7}, {extent.MinY:G7}) to ({extent.MaxX:G7}, {extent.MaxY:G7})"
        );
        InputException Refusal(string problem, string remedy = Remedy) =>
            InputException.At(file, null, null, problem, remedy);
        if (ProjectedSystem.Parse(definition) is not ProjectedSystem system)
        {
            return fitsDegrees ? shapes
                : definition.Length is > 0 and < 60
                    ? throw Refusal(
                        $"{range}, so they are projected, and '{definition}' is no projection that is known by its code."
                    )
                : throw Refusal(
                    $"{range}, so they are projected, but it names no projection.",
                    "Assign it the right one: in QGIS with Assign Projection, or in R with sf::st_set_crs. A shapefile keeps it in its .prj file."
                );
        }

        if (fitsDegrees)
        {
            throw Refusal(
                $"it names the projection '{system.Name}', but {range}, which look like degrees.",
                "Assign it the coordinate system that it truly has: in QGIS with Assign Projection, or in R with sf::st_set_crs."
            );
        }

        Func<Coordinate, Coordinate?> inverse = Inverse(system)
            ?? throw Refusal($"it is in the projection '{system.Name}', which cannot be turned into degrees here.");
        Coordinate Degrees(Coordinate point) =>
            inverse(point)
            ?? throw Refusal($"{range}, some of them too far from the centre of its projection, '{system.Name}'.");
        notes.Add($"Turned its coordinates from the projection '{system.Name}' into degrees.");
        return Array.ConvertAll(shapes, shape =>
            Shapes.From(
                Shapes
                    .Polygons(shape)
                    .Select(polygon => Shapes.Rings(polygon).Select(ring => Array.ConvertAll(ring, Degrees)))
            )
        );
    }

    private static bool IsDegrees(double x, double y) => Math.Abs(x) <= 361 && Math.Abs(y) <= 91;

    /// <summary>From a projected point to degrees, or to null where that fails. Null if the system is not one that is known.</summary>
    internal static Func<Coordinate, Coordinate?>? Inverse(ProjectedSystem system)
    {
        double Value(string name, double otherwise = 0) => system.Parameters.GetValueOrDefault(name, otherwise);
        if (
            !ProjNetMethods.TryGetValue(system.Method, out string? method)
            || system.Parameters.Any(given =>
                !double.IsFinite(given.Value) || (given.Value != 0 && !KnownParameters.Contains(given.Key))
            )
        )
        {
            return null;
        }

        // ProjNET applies units, scales and false origins in some methods only, so it is given none.
        double flattening = system.Method == "webmerc" || Value("rf") == 0 ? 0 : 1 / Value("rf");
        double scale = Value("k_0", 1) * (system.Method == "merc" ? ParallelRadius(Value("lat_1"), flattening) : 1);
        double metres = Value("to_meter");
        double falseEasting = Value("x_0");
        double falseNorthing = Value("y_0");
        double meridian = Value("lon_0") + Value("pm");
        double parallel = Value("lat_1", Value("lat_0"));
        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", Value("lat_0")),
            new("standard_parallel_1", parallel),
            new("standard_parallel_2", Value("lat_2", parallel)),
            new("central_meridian", 0),
            new("scale_factor", 1),
            new("false_easting", 0),
            new("false_northing", 0),
        ];
        if (Transforms(method, parameters, Value("a"), flattening) is not var (forward, back))
        {
            return null;
        }

        return point =>
        {
            double x = ((point.X * metres) - falseEasting) / scale;
            double y = ((point.Y * metres) - falseNorthing) / scale;
            try
            {
                (double longitude, double latitude) = back.Transform(x, y);
                (double xAgain, double yAgain) = forward.Transform(longitude, latitude);
                return
                    double.Hypot(xAgain - x, yAgain - y) <= MostErrorMetres && IsDegrees(meridian + longitude, latitude)
                    ? new Coordinate(meridian + longitude, latitude)
                    : null;
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                // The library says that it did not converge with exceptions of many kinds.
                return null;
            }
        };
    }

    /// <summary>As a share of the equator's.</summary>
    private static double ParallelRadius(double latitude, double flattening)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(latitude));
        return cos / Math.Sqrt(1 - (flattening * (2 - flattening) * sin * sin));
    }

    private static (MathTransform Forward, MathTransform Back)? Transforms(
        string method,
        List<ProjectionParameter> parameters,
        double radius,
        double flattening
    )
    {
        var make = new CoordinateSystemFactory();
        var east = new AxisInfo("x", AxisOrientationEnum.East);
        var north = new AxisInfo("y", AxisOrientationEnum.North);
        try
        {
            Ellipsoid ellipsoid = make.CreateEllipsoid("own", radius, radius * (1 - flattening), LinearUnit.Metre);
            GeographicCoordinateSystem degrees = make.CreateGeographicCoordinateSystem(
                "degrees",
                AngularUnit.Degrees,
                make.CreateHorizontalDatum("own", DatumType.HD_Geocentric, ellipsoid, null),
                PrimeMeridian.Greenwich,
                east,
                north
            );
            ProjectedCoordinateSystem projected = make.CreateProjectedCoordinateSystem(
                "projected",
                degrees,
                make.CreateProjection(method, method, parameters),
                LinearUnit.Metre,
                east,
                north
            );
            var transforms = new CoordinateTransformationFactory();
            return (
                transforms.CreateFromCoordinateSystems(degrees, projected).MathTransform,
                transforms.CreateFromCoordinateSystems(projected, degrees).MathTransform
            );
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // It refuses impossible parameters in the same way.
            return null;
        }
    }
}
