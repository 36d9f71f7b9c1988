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
                    OutlineBuilder.Build(JsonBoundaries.Read(bytes, "map"), "id", null, Source).Simplify(4)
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
            new Shapefile("towns", extension => extension == damaged ? bytes : parts[extension]).Read(
                "code",
                null,
                Source
            )
        );
    }

    private static byte[] Unpacked(string name) => Packed.Unpack(File.ReadAllBytes(Fixture(name)), name).ToArray();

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
