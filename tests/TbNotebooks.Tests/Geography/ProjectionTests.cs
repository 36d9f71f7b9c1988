using NetTopologySuite.Geometries;
using TbNotebooks.Geography;

namespace TbNotebooks.Tests.Geography;

public sealed class ProjectionTests
{
    internal const string Esri = """
        PROJCS["Own",GEOGCS["G",DATUM["D",SPHEROID["S",6377299.151,300.8017255]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
        PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",2743.1955],PARAMETER["False_Northing",914.3985],PARAMETER["Central_Meridian",68.0],
        PARAMETER["Standard_Parallel_1",32.5],PARAMETER["Scale_Factor",0.99878641],PARAMETER["Latitude_Of_Origin",32.5],UNIT["Kilometer",1000.0]]
        """;

    private const string SecondVersion = """
        BOUNDCRS[SOURCECRS[PROJCRS["Own",BASEGEOGCRS["G",DATUM["D",ELLIPSOID["E",6378137,298.257223563,LENGTHUNIT["metre",1]]]],
        CONVERSION["C",METHOD["Transverse Mercator (South Orientated)"],PARAMETER["Longitude of natural origin",29,ANGLEUNIT["degree",0.0174532925199433]]],
        CS[Cartesian,2],AXIS["westing",west,LENGTHUNIT["metre",1]],AXIS["southing",south,LENGTHUNIT["metre",1]]]],
        ABRIDGEDTRANSFORMATION["T",METHOD["Geocentric translations"],PARAMETER["X-axis translation",-160]]]
        """;

    // The projected points are PROJ's.
    [Theory]
    [InlineData("urn:ogc:def:crs:EPSG::21036", 444369.25, 9889475.80, 32.5, -1)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/31983", 397514.83, 7456130.76, -46, -23)]
    [InlineData("EPSG:3857", 3617883.45, 1118889.97, 32.5, 10)]
    [InlineData("EPSG:5880", 6134904.69, 7525371.15, -43, -22)]
    [InlineData(
        "+proj=aea +lat_0=-32 +lon_0=-60 +lat_1=-5 +lat_2=-42 +ellps=aust_SA",
        1342994.14,
        1919634.51,
        -47,
        -15
    )]
    [InlineData(Esri, 2929.84515, 971.52680, 70, 33)]
    [InlineData(SecondVersion, 100120.87, 2877217.61, 28, -26)]
    public void A_point_comes_back_to_its_degrees(
        string system,
        double x,
        double y,
        double longitude,
        double latitude
    ) => Assert.InRange(InDegrees(system, x, y).Distance(new Coordinate(longitude, latitude)), 0, 1e-6);

    [Theory]
    [InlineData("+proj=moll", 1e6, "cannot be turned")]
    [InlineData("+proj=tmerc +axis=wsu", 1e6, "cannot be turned")]
    [InlineData("EPSG:27700", 1e6, "'EPSG:27700'")]
    [InlineData("", 1e6, "names no projection")]
    [InlineData("EPSG:32636", 3e7, "too far")]
    public void What_cannot_be_turned_is_refused(string system, double x, string reason) =>
        Assert.Contains(reason, Assert.Throws<InputException>(() => InDegrees(system, x, 1e6)).Message);

    internal static Coordinate InDegrees(string system, double x, double y)
    {
        Coordinate[] ring = [new(x, y), new(x + 1, y), new(x, y + 1)];
        return Projection
            .InDegrees(
                [
                    Shapes.From([
                        [ring],
                    ]),
                ],
                system,
                "map",
                []
            )[0]
            .Coordinate;
    }
}
