using System.IO.Compression;
using System.Text;
using NetTopologySuite.Coverage;
using NetTopologySuite.Geometries;
using static TbNotebooks.Tests.Geography.NeighbourGraphTests;
using static TbNotebooks.Tests.Geography.RFileTests;

namespace TbNotebooks.Tests.Geography;

public sealed class BoundariesTests : IDisposable
{
    /// <summary>Two squares of 1° side by side, on a grid of half degrees. They share arc 0.</summary>
    internal const string Topology = """
        {"type":"Topology","transform":{"scale":[0.5,0.5],"translate":[10,20]},"objects":{"areas":{"type":"GeometryCollection","geometries":[
        {"type":"Polygon","id":"A","properties":{"name":"West"},"arcs":[[0,1]]},{"type":"MultiPolygon","id":"B","arcs":[[[2,-1]]]}]}},
        "arcs":[[[2,0],[0,2]],[[2,2],[-2,0],[0,-2],[2,0]],[[2,0],[2,0],[0,2],[-2,0]]]}
        """;

    private static readonly (string, string, double)[] Towns =
    [
        ("3550308", "São Paulo", 8),
        ("3509205", "Enclave d’Água", 1),
        ("3520400", "Ilhas", 2),
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("towns.geojson")]
    [InlineData("towns.zip")]
    public void Holes_parts_names_and_numeric_codes_are_read(string name) =>
        Assert.Equal(Towns, Contents(Boundaries.Read(Fixture(name), "CODE")));

    [Fact]
    public void A_shapefile_is_read_in_the_encoding_that_it_names()
    {
        string shp = Unzipped();
        Assert.Equal(Towns, Contents(Boundaries.Read(shp, "code")));
        scratch.Write("towns.cpg", "1251");
        Assert.Equal("Sгo Paulo", Boundaries.Read(shp, "code").Outlines[0].Name);
        File.Delete(scratch["towns.cpg"]);
        Assert.Equal(Towns, Contents(Boundaries.Read(shp, "code")));
        Assert.Contains("no .cpg", Assert.Single(Boundaries.Read(shp, "code").Notes));
    }

    [Fact]
    public void A_truncated_or_lone_shapefile_is_refused_by_name()
    {
        string shp = Unzipped();
        File.WriteAllBytes(shp, File.ReadAllBytes(shp)[..^40]);
        Assert.Contains("incomplete", Refusal(shp, "code"));
        File.Delete(scratch["towns.dbf"]);
        Assert.Contains(".dbf", Refusal(shp, "code"));
    }

    [Fact]
    public void Degrees_that_claim_to_be_projected_are_refused()
    {
        string shp = Unzipped();
        scratch.Write("towns.prj", """PROJCS["SIRGAS_2000_UTM_Zone_23S",GEOGCS["GCS_SIRGAS_2000"]]""");
        Assert.Matches("SIRGAS_2000_UTM_Zone_23S.*look like degrees", Refusal(shp, "code"));
    }

    [Fact]
    public void A_shapefile_s_code_in_a_field_of_real_numbers_is_whole()
    {
        string shp = Unzipped();
        byte[] dbf = Reader.Files.Dbf(24, "CODE", "1.000000000000000", "3300100.000000000000000", "3.000000000000000");
        dbf[32 + 11] = (byte)'N';
        dbf[32 + 17] = 15;
        File.WriteAllBytes(scratch["towns.dbf"], dbf);
        Assert.Equal(["1", "3300100", "3"], Boundaries.Read(shp, "code").Outlines.Select(outline => outline.Code));
    }

    [Theory]
    [InlineData("towns")]
    [InlineData("curved")]
    public void A_GeoPackage_s_layer_is_read_in_any_type_and_projection(string layer)
    {
        Boundaries map = Boundaries.Read(Fixture("towns.gpkg.gz"), new BoundaryOptions("code") { Layer = layer });
        Assert.Equal(
            Towns,
            map.Outlines.Select(outline => (outline.Code, outline.Name, Math.Round(outline.Shape.Area, 5)))
        );
    }

    [Fact]
    public void A_GeoPackage_with_unsaved_edits_is_refused()
    {
        byte[] bytes = Tables.Packed.Unpack(File.ReadAllBytes(Fixture("towns.gpkg.gz")), "towns");

        // QGIS leaves it in the mode that keeps a write-ahead log.
        bytes[18] = bytes[19] = 2;
        File.WriteAllBytes(scratch["towns.gpkg"], bytes);
        string[] command = ["neighbours", scratch["towns.gpkg"], "--id", "code", "--layer", "towns"];
        Assert.Equal("area,neighbour\n3550308,3509205\n3520400,\n", Tbnb.Run(command).Output);
        scratch.Write("towns.gpkg-wal", "edits");
        Assert.Contains("towns.gpkg-wal", Tbnb.Run(command).Error);
    }

    [Fact]
    public void Each_layer_that_a_message_offers_can_be_chosen()
    {
        byte[] package = File.ReadAllBytes(Fixture("towns.gpkg.gz"));
        File.WriteAllBytes(scratch["one.zip"], Reader.Files.Zipped(("a.gpkg", package)));
        File.WriteAllBytes(scratch["two.zip"], Reader.Files.Zipped(("maps/a.gpkg", package), ("maps/b.gpkg", package)));
        Tbnb Run(string name, params string[] more) => Tbnb.Run(["neighbours", scratch[name], "--id", "code", .. more]);
        Assert.Contains("--layer (Layer in a notebook): 'curved', 'towns'", Run("one.zip").Error);
        Assert.Equal(0, Run("one.zip", "--layer", "towns").ExitCode);
        Assert.Contains("'maps/a.gpkg', 'maps/b.gpkg'", Run("two.zip").Error);
        Assert.Contains("'maps/b.gpkg/towns'", Run("two.zip", "--layer", "b").Error);
        Assert.Equal(0, Run("two.zip", "--layer", "maps/b.gpkg/towns").ExitCode);

        string topology = scratch.Write(
            "map.json",
            Topology.Replace("\"objects\":{", """ "objects":{"state":{"type":"Polygon","id":"S","arcs":[[1,2]]},""")
        );
        Assert.Contains("'state', 'areas'", Refusal(topology));
        Assert.Equal(
            [("S", "S", 2)],
            Contents(Boundaries.Read(topology, new BoundaryOptions("id") { Layer = "state" }))
        );
    }

    [Fact]
    public void Features_with_a_repeated_code_or_none_are_left_out_as_the_messages_say()
    {
        string path = Write(
            ("A", Square(0)),
            ("B", Square(1)),
            ("Lake", Square(2)),
            ("Lake", Square(3)),
            ("", Square(4))
        );
        Tbnb Run(params string[] more) => Tbnb.Run(["neighbours", path, "--id", "id", .. more]);
        Assert.Contains("--without \"id=\"", Run().Error);
        Assert.Contains("--without \"Lake\"", Run("--without", "id=").Error);
        Tbnb run = Run("--without", "id=", "--without", "Lake");
        Assert.Equal("area,neighbour\nA,B\n", run.Output);
        Assert.Contains("Left out 2 features for 'Lake'", run.Error);
        Assert.Equal(
            Towns[..2],
            Contents(
                Boundaries.Read(Fixture("towns.geojson"), new BoundaryOptions("code") { Without = ["nm_mun=Ilhas"] })
            )
        );
    }

    [Fact]
    public void A_shapefile_wound_the_wrong_way_is_the_same_map()
    {
        string shp = Unzipped();
        byte[] bytes = File.ReadAllBytes(shp);

        // The first record has two rings of five points, after its header and its two offsets.
        const int FirstPoint = 100 + 8 + 44 + 8;
        System.Runtime.InteropServices.MemoryMarshal.Cast<byte, Int128>(bytes.AsSpan(FirstPoint, 10 * 16)).Reverse();
        File.WriteAllBytes(shp, bytes);
        Assert.Equal(Towns, Contents(Boundaries.Read(shp, "code")));
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Gzipped_TopoJson_with_a_byte_order_mark_is_read(string encoding)
    {
        using (
            var writer = new StreamWriter(
                new GZipStream(File.Create(scratch["map.gz"]), CompressionLevel.Fastest),
                Encoding.GetEncoding(encoding)
            )
        )
        {
            writer.Write(Topology);
        }

        Boundaries map = Boundaries.Read(scratch["map.gz"], "id");
        Assert.Equal([("A", "West", 1), ("B", "B", 1)], Contents(map));
        Assert.Equal(new Envelope(11, 12, 20, 21), map.Outlines[1].Shape.EnvelopeInternal);
    }

    [Fact]
    public void Outer_rings_wound_either_way_are_the_same_map() =>
        Assert.True(
            Read(("A", "[0,0],[1,0],[1,1],[0,0]"))
                .Outlines[0]
                .Shape.EqualsExact(Read(("A", "[0,0],[1,1],[1,0],[0,0]")).Outlines[0].Shape)
        );

    [Theory]
    [InlineData("[0,0],[2,2],[2,0],[0,2],[0,0]", 2)]
    [InlineData("[0,0],[4,0],[4,4],[2,4],[3,2],[1,2],[2,4],[0,4],[0,0]", 14)]
    public void A_ring_that_crosses_or_touches_itself_is_repaired_with_a_note(string ring, double area)
    {
        Boundaries map = Read(("A", ring));
        Assert.Equal((true, area), (map.Outlines[0].Shape.IsValid, map.Outlines[0].Shape.Area));
        Assert.Contains("repaired: 'A'", Assert.Single(map.Notes));
    }

    [Fact]
    public void Bad_fields_and_coordinates_are_named()
    {
        Assert.Contains("code (such as '3550308'), NM_MUN", Refusal(Fixture("towns.geojson"), "geocode"));
        Assert.Contains("repeats 'A'", Refusal(Write(("A", Square(0)), ("A", Square(1)))));
        Assert.Contains("repeats '3304557'", Refusal(Write(("330455", Square(0)), ("3304557", Square(1)))));
        Assert.Contains("empty in feature 2", Refusal(Write(("A", Square(0)), ("", Square(1)))));
        Assert.Contains("projected", Refusal(Write(("A", Square(680_000)))));
        Assert.Contains("incomplete", Refusal(scratch.Write("cut.json", Topology[..100])));
        Assert.Contains("nested over 200", Refusal(scratch.Write("deep.json", "{\"a\":" + new string('[', 100_000))));
        Assert.Contains(
            "far more points",
            Refusal(
                scratch.Write(
                    "loop.json",
                    Topology.Replace("[[0,1]]", $"[[{string.Join(',', Enumerable.Repeat("0,1", 5000))}]]")
                )
            )
        );
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1.00001, true)]
    [InlineData(0.9, true)]
    [InlineData(1.01, false)]
    public void Touching_overlapping_and_hairline_gaps_make_neighbours(double left, bool expected) =>
        Assert.Equal(expected, NeighbourGraph.From(Read(("A", Square(0)), ("B", Square(left, 0.5)))).Edges.Count == 1);

    [Fact]
    public void An_area_drawn_on_top_of_another_is_its_neighbour() =>
        Assert.Single(NeighbourGraph.From(Read(("in", Square(0)), ("out", "[-1,-1],[2,-1],[2,2],[-1,2]"))).Edges);

    [Fact]
    public void The_command_prints_each_pair_once_and_reports_gaps_and_islands()
    {
        string path = Write(("A", Square(0)), ("B", Square(1.0001)), ("C", Square(5)));
        Tbnb run = Tbnb.Run("neighbours", path, "--id", "id");
        Assert.Equal((0, "area,neighbour\nA,B\nC,\n"), (run.ExitCode, run.Output));
        Assert.Matches("(?s)gap.*'A' and 'B'.*island.*'C'", run.Error);
        Assert.Equal(
            "area,neighbour\nA,\nB,\n",
            Tbnb.Run("neighbours", path, "--id", "id", "--gap", "0", "--without", "C").Output
        );
        Assert.Equal(2, Tbnb.Run("neighbours", path, "--id", "id", "--without", "D").ExitCode);
    }

    [Fact]
    public void Outlines_take_the_codes_of_the_data_and_those_without_data_stay()
    {
        Assert.Equal(
            ["352040", "355030", "3509205"],
            Boundaries
                .Read(Fixture("towns.geojson"), "code")
                .For(AreasOf("352040", "355030"))
                .Outlines.Select(outline => outline.Code)
        );
        Assert.Matches(
            "'Sao Paulo'.*'São Paulo'",
            Assert
                .Throws<InputException>(() =>
                    Boundaries.Read(Fixture("towns.geojson"), "NM_MUN").For(AreasOf("Sao Paulo"))
                )
                .Message
        );
    }

    [Fact]
    public void Simplifying_opens_no_gap_and_keeps_every_neighbour()
    {
        Boundaries full = Boundaries.UgandaDistricts(),
            simple = full.Simplify(2000);
        static int Holes(Boundaries map) =>
            TbNotebooks
                .Geography.Shapes.Polygons(map.Merge(_ => "all").Outlines[0].Shape)
                .Sum(polygon => polygon.NumInteriorRings);
        Assert.InRange(simple.Outlines.Sum(outline => outline.Shape.NumPoints), 1500, 2200);
        Assert.Equal(Holes(full), Holes(simple));

        // The source has one border that crosses itself; no other may be spoilt.
        static IEnumerable<bool> Sound(Boundaries map) =>
            CoverageValidator.Validate([.. map.Outlines.Select(outline => outline.Shape)]).Select(flaw => flaw is null);
        Assert.Equal(Sound(full), Sound(simple));
        Assert.Equal(NeighbourGraph.From(full, 0).Edges, NeighbourGraph.From(simple, 0).Edges);
    }

    [Fact]
    public void A_border_drawn_twice_is_not_simplified_apart()
    {
        Boundaries simple = Read(
                ("A", "[0,0],[5,0],[5.1,1],[5,2],[5.1,3],[5,4],[0,4]"),
                ("B", "[5.00001,0],[9,0],[9,4],[5.00001,4],[5.10001,3],[5.00001,2],[5.10001,1]")
            )
            .Simplify(8);
        Assert.Equal(
            [5, 5],
            simple.Outlines.Select(outline =>
                outline.Shape.Coordinates.Distinct().Count(point => point.X is >= 5 and < 6)
            )
        );
    }

    [Fact]
    public void Simulated_municipalities_tile_the_states()
    {
        Boundaries cells = Boundaries.SimulatedMunicipalities(200);
        Assert.Equal(
            (200, true),
            (cells.Outlines.DistinctBy(cell => cell.Code[..6]).Count(), cells.Provenance.IsSimulated)
        );
        Assert.All(Boundaries.BrazilStates().Outlines, state =>
            Assert.Equal(
                state.Shape.Area,
                cells.Outlines.Where(cell => cell.Code[..2] == state.Code).Sum(cell => cell.Shape.Area),
                1e-6
            )
        );
        Assert.Single(NeighbourGraph.From(cells).Components);
    }

    [SharedFact]
    public void Without_Lake_Victoria_two_districts_are_islands()
    {
        Boundaries uganda = Boundaries.Read(
            Shared.File("samples/boundaries/geoBoundaries-UGA-ADM3.geojson"),
            "shapeName"
        );
        Assert.Single(NeighbourGraph.From(uganda).Components);
        Assert.Equal(
            ["Buvuma", "Kalanga"],
            Islands(NeighbourGraph.From(uganda.Where(code => code != "Lake Victoria")))
        );
    }

    [SharedFact]
    public void Rio_s_invalid_polygons_give_the_authors_neighbours_but_for_one_pair()
    {
        Boundaries rio = Boundaries.Read(Shared.File("samples/boundaries/geojs-33-mun.json"), "id");
        NeighbourGraph theirs = NeighbourGraph.From(Table.Read(Shared.File("reference/spatial-rio/neighbours.csv"))),
            ours = NeighbourGraph.From(rio).For(AreasOf([.. theirs.Codes]));
        Assert.Equal((225, 224), (ours.Edges.Count, ours.Edges.Intersect(theirs.Edges).Count()));
        Assert.True(
            rio.Outlines.Single(outline => outline.Name == "Rio de Janeiro").Shape.Contains(new Point(-43.23, -22.91))
        );
    }

    [SharedFact]
    public void In_the_2023_mesh_Ipira_has_neighbours_and_the_islands_are_the_paper_s()
    {
        var graph = NeighbourGraph.From(Datasets.BrazilMunicipalBoundaries());
        Assert.Equal(5570, graph.Codes.Count);
        Assert.Equal(["2605459", "3520400"], Islands(graph));
        Assert.InRange(graph.NeighboursOf(graph.Codes.ToList().IndexOf("2914000")).Count, 10, 11);
    }

    private static IEnumerable<string> Islands(NeighbourGraph graph) =>
        graph.Components.Where(part => part.Count == 1).Select(part => graph.Codes[part[0]]).Order();

    private static IEnumerable<(string, string, double)> Contents(Boundaries map) =>
        map.Outlines.Select(outline => (outline.Code, outline.Name, outline.Shape.Area));

    private static string Square(double x, double y = 0) =>
        Words.Plain($"[{x},{y}],[{x + 1},{y}],[{x + 1},{y + 1}],[{x},{y + 1}],[{x},{y}]");

    private static string Refusal(string path, string id = "id") =>
        Assert.Throws<InputException>(() => Boundaries.Read(path, id)).Message;

    private string Unzipped()
    {
        ZipFile.ExtractToDirectory(Fixture("towns.zip"), scratch.Folder);
        return scratch["towns.shp"];
    }

    private Boundaries Read(params (string Code, string Ring)[] areas) => Boundaries.Read(Write(areas), "id");

    private string Write(params (string Code, string Ring)[] areas)
    {
        IEnumerable<string> features = areas.Select(area =>
            $$$"""{"type":"Feature","id":"{{{area.Code}}}","geometry":{"type":"Polygon","coordinates":[[{{{area.Ring}}}]]}}"""
        );
        return scratch.Write(
            "map.geojson",
            $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}"""
        );
    }
}
