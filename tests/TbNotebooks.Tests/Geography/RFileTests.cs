using System.Buffers.Binary;
using TbNotebooks.RData;
using TbNotebooks.Tables;

namespace TbNotebooks.Tests.Geography;

public class RFileTests
{
    internal static string Fixture(string name) =>
        Path.Combine(Shared.Repository, "tests", "TbNotebooks.Tests", "Geography", "Fixtures", name);

    [Theory]
    [InlineData("frame-gzip.rds")]
    [InlineData("frame-bzip2.rds")]
    [InlineData("frame-xz.rds")]
    [InlineData("frame-version2.rds")]
    [InlineData("workspace.RData")]
    public void A_data_frame_reads_as_R_wrote_it(string name)
    {
        Table table = RFile.ReadTable(File.ReadAllBytes(Fixture(name)), new Provenance(name));
        Assert.Equal(
            [
                "code:01001|01002|",
                "name:São José|Maringá|",
                "cases:12||-3",
                "rate:0.1|1000000|",
                "sex:male||female",
                "urban:TRUE|FALSE|",
                "day:2017-12-31||1969-07-20",
                "year:2015|2016|2017",
                "label:7|8|9",
                "sorted:1.5|2.5|3.5",
            ],
            table.Columns.Select(column => $"{column}:{string.Join('|', table.Text(column))}")
        );
        Assert.Contains("'visits'", Assert.Single(table.Notes));
    }

    [Fact]
    public void Code_is_stepped_over_and_lists_and_arrays_are_kept()
    {
        IReadOnlyDictionary<string, RObject> objects = RFile.Read(Fixture("workspace.RData"));
        Assert.Equal(["code", "place", "others", "counts", "graph", "frame"], objects.Keys);
        Assert.Equal([2, 3], objects["graph"]["node2"].Integers());
        Assert.Equal(Enumerable.Range(1, 12), objects["counts"].Integers());
        Assert.Equal([2, 3, 2], objects["counts"].Dimensions);
        Assert.Equal(
            ["a,b", "", "2016,2017"],
            objects["counts"].DimensionNames.Select(labels => string.Join(',', labels))
        );
        Assert.Throws<InputException>(() => objects["frame"]["sex"].Numbers());
    }

    [Fact]
    public void An_sf_data_frame_is_boundaries() =>
        Assert.Equal(
            [("110001", "West", 0.75), ("110002", "East", 2)],
            Boundaries
                .Read(Fixture("map.rds"), "code")
                .Outlines.Select(outline => (outline.Code, outline.Name, outline.Shape.Area))
        );

    [Theory]
    [InlineData("frame-gzip.rds")]
    [InlineData("frame-bzip2.rds")]
    [InlineData("frame-xz.rds")]
    public void A_truncated_file_is_incomplete(string name) =>
        Assert.Contains(
            "incomplete",
            Assert.Throws<InputException>(() => RFile.Read(File.ReadAllBytes(Fixture(name))[..200], name)).Message
        );

    [Fact]
    public void A_length_beyond_the_file_is_refused() =>
        Assert.Contains("incomplete", Refusal((int)RType.Real, int.MaxValue));

    [Fact]
    public void Endless_nesting_is_refused() =>
        Assert.Contains(
            "nested over 200",
            Refusal([.. Enumerable.Repeat<int[]>([(int)RType.List, 1], 100_000).SelectMany(pair => pair)])
        );

    [Fact]
    public void A_compact_sequence_of_billions_is_refused()
    {
        byte[] bytes = Packed.Unpack(File.ReadAllBytes(Fixture("frame-gzip.rds")), "frame").ToArray();
        byte[] start = new byte[8];
        BinaryPrimitives.WriteDoubleBigEndian(start, 2015);
        BinaryPrimitives.WriteDoubleBigEndian(bytes.AsSpan(bytes.AsSpan().IndexOf(start) - 8), 2e9);
        Assert.Contains("exceed 64 MB", Assert.Throws<InputException>(() => RFile.Read(bytes, "frame")).Message);
    }

    [Fact]
    public void Unpacking_stops_at_the_limit()
    {
        using var packed = new MemoryStream();
        using (var gzip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Optimal))
        {
            byte[] zeros = new byte[1 << 20];
            Enumerable.Range(0, 120).ToList().ForEach(_ => gzip.Write(zeros));
        }

        Assert.Contains(
            "the limit for a file of this size",
            Assert.Throws<InputException>(() => RFile.Read(packed.ToArray(), "zeros.rds")).Message
        );
    }

    [SharedFact]
    public void Published_files_match_what_R_prints()
    {
        Assert.Equal([4, 35, 65, 68], RFile.ReadOne(Shared.File("datasets/miadj.rda"))["26001"].Integers());
        Assert.Equal([83, 6, 10], RFile.ReadOne(Shared.File("datasets/miheart.rda"))["Y"].Dimensions);
        Assert.Equal(2 * 178, RFile.ReadOne(Shared.File("datasets/w4.rda")).Numbers().Sum());
        Assert.Equal(
            0.6338744956,
            RFile.Read(Shared.File("datasets/nbs_scaling.RData"))["scaling_factor"].Numbers()[0],
            1e-10
        );
        Assert.Equal(72, Boundaries.Read(Shared.File("datasets/dat_scale.rds"), "cluster").Outlines.Count);
    }

    private static string Refusal(params int[] words) =>
        Assert
            .Throws<InputException>(() =>
                RFile.Read(
                    [
                        .. "X\n"u8,
                        .. new[] { 2, 0, 0 }
                            .Concat(words)
                            .SelectMany(word => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(word))),
                    ],
                    "odd.rds"
                )
            )
            .Message;
}
