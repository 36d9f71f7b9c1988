using System.IO.Compression;
using TbNotebooks.Tables;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class ArchiveTests
{
    private static readonly byte[] Cases = Utf8("area,cases\na,1\nb,30000\n");

    [Fact]
    public void The_one_table_of_an_archive_is_read_and_the_rest_is_named()
    {
        Table table = Table.Read(
            Zipped(("README.txt", Utf8("Hello")), ("data/t.csv", Cases), ("__MACOSX/data/._t.csv", [0])),
            "t.zip"
        );
        Assert.Equal("area,cases|a,1|b,30000", table.Show());
        Assert.Equal("Read 'data/t.csv' from the archive, and not 'README.txt'.", Assert.Single(table.Notes));
    }

    [Fact]
    public void A_zipped_dbf_takes_its_encoding_from_the_archive() =>
        Assert.Equal(
            ["Омск"],
            Table
                .Read(
                    Zipped(("t.DBF", Dbf("AREA,NOME", "01,\u00CE\u00EC\u00F1\u00EA")), ("t.cpg", Utf8("1251"))),
                    "t.zip"
                )
                .Text("nome")
        );

    [Fact]
    public void Each_table_and_sheet_that_a_message_offers_can_be_chosen()
    {
        byte[] zip = Zipped(("2019/t.csv", Cases), ("book.xls", File.ReadAllBytes(Fixture("cases.xls"))));
        Table Choose(string sheet) => Table.Read(zip, "t.zip", new() { Sheet = sheet });
        Assert.Contains("'2019/t.csv', 'book.xls'", Assert.Throws<InputException>(() => Choose(null)).Message);
        Assert.All(["2019/t.csv", "T.csv", "t"], name => Assert.Equal([1, 30000], Choose(name).Numbers("cases")));
        Assert.Contains("'book.xls/Old'", Assert.Throws<InputException>(() => Choose("book.xls/New")).Message);
        Assert.Equal("area,deaths|a,1", Choose("book.xls/Old").Show());
    }

    [Theory]
    [InlineData("content.xml", ".ods")]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("word/document.xml", "Word")]
    public void A_document_that_is_an_archive_is_refused_by_its_name(string member, string name) =>
        Assert.Contains(name, Assert.Throws<InputException>(() => Table.Read(Zipped((member, Cases)), "t")).Message);

    [Fact]
    public void A_member_that_fails_its_checksum_is_refused()
    {
        byte[] zip = Zipped(("t.csv", Cases));
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 16] ^= 1;
        Assert.Contains("damaged", Assert.Throws<InputException>(() => Table.Read(zip, "t.zip")).Message);
    }

    [Fact]
    public void A_member_that_swells_beyond_the_limit_is_refused()
    {
        using var zip = new Zip(Zipped(("t.csv", new byte[3 << 20])), "t.zip");
        Assert.Contains("exceed 2 MB", Assert.Throws<InputException>(() => zip.Read("t.csv", 2 << 20)).Message);
    }

    [Theory]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Optimal)]
    public void Gzip_is_read_in_any_number_of_parts_and_only_if_whole(CompressionLevel level)
    {
        byte[] whole = Gzipped(Cases, level);
        Assert.Equal(
            "area,cases|a,1|b,30000|c,3",
            Table.Read([.. whole, .. Gzipped(Utf8("c,3\n"))], "t.csv.gz").Show()
        );
        Assert.All(Enumerable.Range(2, whole.Length - 2), length =>
            Assert.Throws<InputException>(() => Packed.Unpack(whole[..length], "t.csv.gz"))
        );
    }
}
