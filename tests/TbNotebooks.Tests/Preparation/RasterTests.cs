using CsCheck;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace TbNotebooks.Tests;

/// <summary>The files were written by GDAL 3.6 from the formulas of <see cref="Value"/> and <see cref="People"/>.</summary>
public class RasterTests
{
    private static readonly Boundaries Districts = Shapes(
        "POLYGON((30.03 -0.97, 31.2 -0.8, 31.97 -0.98, 31.9 0.7, 30.4 0.77, 30.03 -0.97), (30.8 0, 31.2 0, 31 0.33, 30.8 0))",
        "MULTIPOLYGON(((30.5 0, 30.5 0.5, 31 0.5, 31 0, 30.5 0)), ((31.3 -0.5, 31.7 -0.45, 31.5 -0.1, 31.3 -0.5)))",
        "POLYGON((30.11 0.71, 30.13 0.71, 30.12 0.73, 30.11 0.71))"
    );

    [Theory]
    [InlineData("byte-plain")]
    [InlineData("int16-lzw-predictor")]
    [InlineData("uint16-packbits-bigendian")]
    [InlineData("int32-deflate-tiled-sparse")]
    [InlineData("float32-deflate-predictor")]
    [InlineData("float32-lzw-predictor-tiled")]
    [InlineData("float32-lowest")]
    [InlineData("float32-nan")]
    [InlineData("float64-bigtiff")]
    [InlineData("float64-bigendian")]
    [InlineData("point")]
    [InlineData("scaled")]
    [InlineData("cog")]
    [InlineData("bands-pixel", 2)]
    [InlineData("bands-planar", 2)]
    [InlineData("undeclared", null, -9999.0)]
    public void Every_cell_is_read_as_it_was_written(string name, int? band = null, double? noData = null)
    {
        using GeoTiff tiff = GeoTiff.Open(File(name), band, noData);
        foreach ((int column, int row) in Cells(20, 18))
        {
            Assert.Equal(Value(column, row), tiff.At(30.01 + (0.1 * column), 0.79 - (0.1 * row)));
        }
    }

    [Theory]
    [InlineData("utm", "'WGS 84 / UTM zone 36N' (EPSG:32636)")]
    [InlineData("mollweide", "Mollweide")]
    [InlineData("zstd", "ZSTD")]
    [InlineData("float32-bigendian-predictor", "predictor, 3")]
    [InlineData("float64-predictor", "predictor, 2")]
    [InlineData("masked", "mask")]
    [InlineData("unplaced", "where on the Earth")]
    [InlineData("bands-pixel", "2 bands")]
    [InlineData("undeclared", "-9999")]
    [InlineData("absent", "no such file")]
    public void What_would_be_misread_is_refused_by_name(string name, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<InputException>(() => Mean(Districts, name)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("byte-plain")]
    [InlineData("float32-deflate-predictor")]
    [InlineData("cog")]
    public void A_file_cut_short_is_refused(string name)
    {
        using var scratch = new Scratch();
        byte[] bytes = System.IO.File.ReadAllBytes(File(name));
        for (int length = 0; length < bytes.Length - 40; length += 37)
        {
            System.IO.File.WriteAllBytes(scratch["cut.tif"], bytes[..length]);
            Assert.Throws<InputException>(() =>
                Raster.Read(scratch["cut.tif"]).MeanOver(Districts, Raster.Read(File("people")))
            );
        }
    }

    [Fact]
    public void Means_on_differing_grids_match_intersecting_every_pair_of_cells()
    {
        Table means = Mean(Districts);
        foreach ((int area, Outline outline) in Districts.Outlines.Index())
        {
            (double Value, double People)[] pieces =
            [
                .. from home in Cells(15, 14)
                where !double.IsNaN(People(home.Column, home.Row))
                let inside = Box(29.93, 0.99, 0.15, home).Intersection(outline.Shape)
                where inside.Area > 0
                from cell in Cells(20, 18)
                let box = Box(30, 0.8, 0.1, cell)
                where box.EnvelopeInternal.Intersects(inside.EnvelopeInternal)
                select (
                    Value(cell.Column, cell.Row),
                    People(home.Column, home.Row) * box.Intersection(inside).Area / (0.15 * 0.15)
                ),
            ];
            (double Value, double People)[] known = [.. pieces.Where(piece => !double.IsNaN(piece.Value))];
            Assert.Equal(
                known.Sum(piece => piece.Value * piece.People) / known.Sum(piece => piece.People),
                means.Numbers("mean")[area],
                1e-7
            );
            Assert.Equal(pieces.Sum(piece => piece.People), means.Numbers("population")[area], 1e-7);
            Assert.Equal(
                known.Sum(piece => piece.People) / pieces.Sum(piece => piece.People),
                means.Numbers("covered")[area],
                1e-7
            );
        }
    }

    [Fact]
    public void Areas_without_data_are_empty_and_named()
    {
        Table means = Mean(
            Shapes("POLYGON((31.7 -0.95, 31.9 -0.95, 31.8 -0.85, 31.7 -0.95))", "POLYGON((29 0, 31 0, 31 0.5, 29 0))")
        );
        Assert.Equal("", means.Text("mean")[0]);
        Assert.Contains(means.Notes, note =>
            note.Contains("is empty", StringComparison.Ordinal) && note.EndsWith(": 0.", StringComparison.Ordinal)
        );
        Assert.Contains(means.Notes, note =>
            note.Contains("outside people.tif", StringComparison.Ordinal)
            && note.EndsWith(": 1.", StringComparison.Ordinal)
        );
        Assert.Throws<InputException>(() => Mean(Shapes("POLYGON((0 0, 1 0, 1 1, 0 0))")));
    }

    [Fact]
    public void Pieces_add_up_to_the_polygon() =>
        Gen.Select(Gen.Int[0, 40], Gen.Int[0, 40], (x, y) => new Coordinate(x / 4.0, y / 4.0))
            .Array[3, 9]
            .Sample(
                points =>
                {
                    Geometry hull = GeometryFactory.Default.CreateMultiPointFromCoords(points).ConvexHull();
                    (var axis, Envelope box) = (new RasterAxis(0, 0.75, 14), hull.EnvelopeInternal);
                    return hull.Area == 0
                        || Math.Abs(
                            PolygonPieces
                                .Of(
                                    hull,
                                    [.. axis.Lines(box.MinX, box.MaxX).Order()],
                                    [.. axis.Lines(box.MinY, box.MaxY).Order()]
                                )
                                .Sum(piece => piece.Area) - hull.Area
                        ) < 1e-9;
                },
                seed: "0000000000aa",
                threads: 1
            );

    private static double Value(int column, int row) =>
        (column + row) % 7 == 0 || (column >= 16 && row >= 16) ? double.NaN : ((3 * column) + (5 * row)) % 100;

    private static double People(int column, int row) =>
        column * row % 11 == 5 ? double.NaN : 1 + (((7 * column) + (row * row)) % 50);

    private static IEnumerable<(int Column, int Row)> Cells(int columns, int rows) =>
        from column in Enumerable.Range(0, columns)
        from row in Enumerable.Range(0, rows)
        select (column, row);

    private static Geometry Box(double west, double north, double size, (int Column, int Row) cell) =>
        GeometryFactory.Default.ToGeometry(
            new Envelope(
                west + (size * cell.Column),
                west + (size * (cell.Column + 1)),
                north - (size * cell.Row),
                north - (size * (cell.Row + 1))
            )
        );

    private static string File(string name) =>
        Path.Combine(Shared.Repository, "tests", "TbNotebooks.Tests", "Preparation", "Fixtures", $"{name}.tif");

    private static Table Mean(Boundaries boundaries, string name = "byte-plain") =>
        Raster.Read(File(name)).MeanOver(boundaries, Raster.Read(File("people")));

    private static Boundaries Shapes(params string[] texts) =>
        new(
            [.. texts.Select((text, index) => new Outline($"{index}", $"{index}", new WKTReader().Read(text)))],
            new Provenance("shapes")
        );
}
