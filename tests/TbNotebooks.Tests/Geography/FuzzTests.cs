using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using TbNotebooks.Geography;
using TbNotebooks.RData;
using TbNotebooks.Tables;
using static TbNotebooks.Tests.Geography.RFileTests;

namespace TbNotebooks.Tests.Geography;

/// <summary>Damaged files must read or be refused clearly, with no other exception and no huge allocation. TBNB_FUZZ_ROUNDS sets a longer run.</summary>
public partial class FuzzTests
{
    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("TBNB_FUZZ_ROUNDS"),
        out int rounds
    )
        ? rounds
        : 1000;
    private static readonly Provenance Source = new("damaged");

    [Theory]
    [InlineData("workspace.RData")]
    [InlineData("frame-gzip.rds")]
    public void R_data(string name) => Survives(Bytes(Unpacked(name)), bytes => RFile.ReadTable(bytes, Source));

    [Theory]
    [InlineData("frame-xz.rds")]
    [InlineData("frame-bzip2.rds")]
    public void Compressed_R_data(string name) =>
        Survives(Bytes(File.ReadAllBytes(Fixture(name))), bytes => RFile.ReadTable(bytes, Source), Rounds / 20);

    [Fact]
    public void Sf_polygons() =>
        Survives(Bytes(Unpacked("map.rds")), bytes => RFile.Read(bytes, "map")["map"].ToBoundaries("code", Source));

    [Fact]
    public void TopoJson()
    {
        string[] tokens =
        [
            "null",
            "[]",
            "{}",
            "-1",
            "0",
            "3",
            "-4",
            "1e999",
            "1e300",
            "0.5",
            "2147483648",
            "-2147483648",
            "\"Polygon\"",
            "\"arcs\"",
            "\"GeometryCollection\"",
            "[[0]]",
            "\"\\ud800\"",
        ];
        Survives(
            random =>
                Encoding.UTF8.GetBytes(
                    JsonValue()
                        .Replace(BoundariesTests.Topology, value =>
                            random.Next(30) == 0 ? tokens[random.Next(tokens.Length)] : value.Value
                        )
                ),
            bytes =>
                NeighbourGraph.From(
                    OutlineBuilder
                        .Build(JsonBoundaries.Read(bytes, "map", Selection.Layer(null)), new("id"), Source)
                        .Simplify(4)
                )
        );
    }

    [Theory]
    [InlineData(".shp")]
    [InlineData(".dbf")]
    public void Shapefiles(string damaged)
    {
        using ZipArchive zip = ZipFile.OpenRead(Fixture("towns.zip"));
        Dictionary<string, byte[]> parts = zip.Entries.ToDictionary(
            entry => Path.GetExtension(entry.Name),
            entry => Packed.Drain(entry.Open, 0, "").ToArray()
        );
        Survives(Bytes(parts[damaged]), bytes =>
            OutlineBuilder.Build(
                new Shapefile("towns", extension => extension == damaged ? bytes : parts[extension]).Read(
                    Selection.Layer(null)
                ),
                new("code"),
                Source
            )
        );
    }

    [Theory]
    [InlineData("stata-6.dta", 1)]
    [InlineData("stata-12.dta", 1)]
    [InlineData("stata-13.dta", 1)]
    [InlineData("long-text.dta", 1)]
    [InlineData("times.rds", 4)]
    [InlineData("cases.xls", 4)]
    public void Table_files(string name, int fewer) =>
        Survives(
            Bytes(Packed.Unpack(TableFixture(name), name)),
            bytes => TableFile.Load(bytes, name, new()),
            Rounds / fewer
        );

    [Fact]
    public void Zip_archives() =>
        Survives(Bytes(Reader.Files.Zipped(("a.csv", "area,n\na,1\n"u8.ToArray()))), bytes =>
            TableFile.Load(bytes, "t.zip", new())
        );

    /// <summary>The parts of a Parquet file that we parse: pages of booleans, and Arrow's schema in base 64.</summary>
    [Theory]
    [InlineData("flags-1.parquet")]
    [InlineData("flags-2.parquet")]
    [InlineData("times.parquet")]
    public void Parquet_files(string name)
    {
        byte[] sound = TableFixture(name);
        int schema = sound.AsSpan().IndexOf("/////"u8);
        int footer = sound.Length - 8 - BitConverter.ToInt32(sound, sound.Length - 8);
        byte[] Damage(Random random)
        {
            byte[] bytes = [.. sound];
            int at = schema < 0 ? random.Next(4, footer) : schema + random.Next(300);
            bytes[at] = (byte)(schema < 0 ? random.Next(256) : random.Next('A', 'Z'));
            return bytes;
        }

        Survives(Damage, bytes => TableFile.Load(bytes, name, new()), Rounds / 4);
    }

    [Fact]
    public void GeoPackages()
    {
        byte[] sound = Unpacked("towns.gpkg.gz");
        Survives(
            Bytes(sound),
            bytes =>
                OutlineBuilder.Build(BoundaryFile.Read(bytes, "towns", Selection.Layer("curved")), new("code"), Source),
            Rounds / 10
        );

        byte[] shapes = sound[sound.AsSpan().IndexOf("GP\0\u0005"u8)..][..500];
        Assert.False(WkbPolygons.FromGeoPackage(shapes, "towns").IsEmpty);
        Survives(Bytes(shapes), bytes => WkbPolygons.FromGeoPackage(bytes, "towns"));
    }

    [Theory]
    [InlineData(ProjectionTests.Esri)]
    [InlineData("+proj=aea +lat_0=-32 +lon_0=-60 +lat_1=-5 +lat_2=-42 +a=6378160 +b=6356774 +units=m")]
    public void Coordinate_systems(string definition) =>
        Survives(Reworded(definition), bytes =>
            ProjectionTests.InDegrees(Encoding.UTF8.GetString(bytes), 400_000, 900_000)
        );

    [Fact]
    public void Graph_files() =>
        Survives(Reworded("0 3 map code\nA 1\nB\nB 2\nA C\nC 1\nB\n"), bytes => GraphFile.Read(bytes, "map.gal"));

    private static byte[] TableFixture(string name) => File.ReadAllBytes(Reader.Files.Fixture(name));

    private static Func<Random, byte[]> Reworded(string sound)
    {
        string[] others =
        [
            "",
            "0",
            "-1",
            "90",
            "1e999",
            "1e-300",
            "NaN",
            "999999999",
            "[",
            "]",
            "\"",
            "\n",
            "A",
            "UNIT[",
        ];
        return random =>
            Encoding.UTF8.GetBytes(
                Regex.Replace(sound, @"[-.\w]+|\S", word =>
                    random.Next(25) == 0 ? others[random.Next(others.Length)] : word.Value
                )
            );
    }

    private static byte[] Unpacked(string name) => Packed.Unpack(File.ReadAllBytes(Fixture(name)), name);

    private static Func<Random, byte[]> Bytes(byte[] sound) =>
        random =>
        {
            byte[] bytes = random.Next(10) == 0 ? sound[..random.Next(1, sound.Length)] : [.. sound];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] = (byte)(
                    random.Next(3) switch
                    {
                        0 => random.Next(256),
                        1 => random.Next(26),
                        _ => random.Next(238, 256),
                    }
                );
            }

            return bytes;
        };

    private static void Survives(Func<Random, byte[]> damage, Action<byte[]> read, int? rounds = null)
    {
        (var random, int refused) = (new Random(1), 0);
        for (int round = 0; round < (rounds ?? Rounds); round++)
        {
            (byte[] bytes, long before) = (damage(random), GC.GetAllocatedBytesForCurrentThread());
            Exception? fault = Record.Exception(() => read(bytes));
            Assert.True(fault is null or InputException, $"Round {round}: {fault}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4L * Packed.FreeBytes);
            refused += fault is null ? 0 : 1;
        }

        Assert.NotEqual(0, refused);
    }

    [GeneratedRegex("""\[[-\d,]*\]|-?\d+|"\w+"(?!:)""")]
    private static partial Regex JsonValue();
}
