using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Parquet.Serialization;
using TbNotebooks.Tables;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class FormatTests
{
    private static readonly byte[] Dbase = Dbf("AREA,NOME,CASOS", "01,São Paulo,10", "*02,Apagado,99", "03,Recife,7");

    [Fact]
    public void A_dbf_table_takes_its_encoding_from_a_cpg_file_as_a_shapefile_does()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["t.dbf"], Dbf("AREA,NOME", "01,\u00CE\u00EC\u00F1\u00EA"));
        scratch.Write("t.cpg", "ANSI 1251");

        Assert.Equal("Омск", Table.Read(scratch["t.dbf"]).Text("NOME")[0]);
    }

    [Fact]
    public void A_workbook_gives_stored_numbers_codes_dates_and_merged_cells()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell("A1").Value = "Notes on the data";
        IXLWorksheet sheet = book.AddWorksheet("Casos");
        sheet.Cell("B1").Value = "A title";
        sheet
            .Cell("B3")
            .InsertData(
                new object[][]
                {
                    ["Area", "Ratio", "Text", "Day"],
                    [1001, 1.234, "1,5", new DateTime(2020, 2, 1)],
                    [null, 2, "1.234", new DateTime(2020, 3, 1)],
                }
            );
        sheet.Cell("B4").Style.NumberFormat.Format = "00000";
        sheet.Range("B4:B5").Merge();
        Assert.Equal(
            "area,ratio,text,day|01001,1.234,1.5,2020-02-01|01001,2,1234,2020-03-01",
            Table.Read(Bytes(book), "t.xlsx").Show()
        );

        book.AddWorksheet("Óbitos").Cell("A1").InsertData(new object[][] { ["area", "deaths"], ["a", 1] });
        Assert.Contains(
            "--sheet",
            Assert.Throws<InputException>(() => Table.Read(Bytes(book), "t.xlsx")).Message,
            StringComparison.Ordinal
        );
        Assert.Equal("area,deaths|a,1", Table.Read(Bytes(book), "t.xlsx", new() { Sheet = "obitos" }).Show());
        Assert.Equal("area,deaths|a,1", Table.Read(Bytes(book), "t.xlsx", new() { Sheet = "3" }).Show());
    }

    [Fact]
    public async Task Parquet_is_read_across_its_row_groups()
    {
        using var bytes = new MemoryStream();
        await ParquetSerializer.SerializeAsync(
            new Row[]
            {
                new()
                {
                    Area = "01",
                    Year = 2019,
                    Share = 0.1f,
                },
                new() { Area = "São", Year = 2020 },
                new() { Year = 2021, Share = 1.234f },
            },
            bytes,
            new Parquet.ParquetOptions { RowGroupSize = 2 }
        );
        Assert.Equal(
            "area,year,share|01,2019,0.1|São,2020,|,2021,1.234",
            Table.Read(bytes.ToArray(), "t.parquet").Show()
        );
        Assert.Throws<InputException>(() => Table.Read(bytes.ToArray()[..^9], "t.parquet"));
    }

    [Fact]
    public void Dbf_and_dbc_give_the_same_table_without_deleted_records()
    {
        Table table = Table.Read(Dbc(Dbase), "t.DBC");
        Assert.Equal("area,nome,casos|01,São Paulo,10|03,Recife,7", table.Show());
        Assert.Equal(table.Show(), Table.Read(Dbase, "t.dbf").Show());
        Assert.Contains("deleted", Assert.Single(table.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_truncation_of_a_dbc_asks_for_a_new_download()
    {
        byte[] whole = Dbc(Dbase);
        Assert.All(Enumerable.Range(0, whole.Length), length =>
            Assert.Contains(
                "The file is incomplete; download it again",
                Assert.Throws<InputException>(() => Table.Read(whole[..length], "t.dbc")).Message,
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public void The_checksum_has_its_published_check_value() =>
        Assert.Equal(0xCBF43926, Crc32.Append(0, "123456789"u8));

    [Theory]
    [InlineData("t.dbf")]
    [InlineData("t.dbc")]
    [InlineData("t.csv")]
    [InlineData("t.xlsx")]
    public void Damaged_files_give_a_table_or_a_clear_error(string name)
    {
        const string Rows =
            "<row r='1'><c r='A1' t='str'><v>area</v></c><c r='B1'><v>2019</v></c></row><row r='2'><c r='A2' s='0'><v>1</v></c><c r='B2'><v>1.5</v></c></row><mergeCell ref='A2:A3'/>";
        byte[] sound = name switch
        {
            "t.dbf" => Dbase,
            "t.dbc" => Dbc(Dbase),
            "t.csv" => Encoding.UTF8.GetBytes(
                "Title\n\"UF\";2019;2020;Total;dia\n\"11 Rondônia\";1,5;-;1,5;1/2/20\n\nTotal;1,5;-;1,5;\nFonte: x\n"
            ),
            _ => Encoding.UTF8.GetBytes(Rows),
        };
        var random = new Random(7);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            byte[] bytes = random.Next(4) == 0 ? sound[..random.Next(1, sound.Length)] : [.. sound];
            for (int changes = random.Next(1, 5); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] = random.Next(3) switch
                {
                    0 => (byte)random.Next(256),
                    1 => sound[random.Next(sound.Length)],
                    _ => (byte)"\n;\"09-"[random.Next(6)],
                };
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            Table table = null;
            Exception failure = Record.Exception(() =>
                table = Table.Read(name == "t.xlsx" ? Xlsx(Encoding.UTF8.GetString(bytes)) : bytes, name)
            );
            Assert.True(failure is null or InputException, $"{Convert.ToHexString(bytes)}: {failure}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
            refused += failure is null ? 0 : 1;
            if (
                name == "t.dbc"
                && table is not null
                && !table.Notes.Any(note => note.Contains("check bytes", StringComparison.Ordinal))
            )
            {
                Assert.Equal(Table.Read(sound, name).Show(), table.Show());
            }
        }

        Assert.InRange(refused, 1, 599);
    }

    [Fact]
    public void Files_beyond_the_limits_are_refused()
    {
        static void Refused(string unit, Func<Table> read) =>
            Assert.Matches($"beyond the limit of [0-9,]+ {unit}", Assert.Throws<InputException>(read).Message);

        byte[] boastful = Dbc(Dbase),
            swollen = Xlsx("");
        boastful[7] = 0x7F;
        swollen[swollen.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 27] = 0x7F;
        using var scratch = new Scratch();
        using (FileStream sparse = File.Create(scratch["huge.csv"]))
        {
            sparse.SetLength(TableLimits.Bytes + 1L);
        }

        Refused("bytes", () => Table.Read(scratch["huge.csv"]));
        Refused("bytes once expanded", () => Table.Read(boastful, "t.dbc"));
        Refused("bytes once expanded", () => Table.Read(swollen, "t.xlsx"));
        Refused("levels", () => Table.Read(Xlsx(string.Concat(Enumerable.Repeat("<row>", 100_000))), "t.xlsx"));
        Refused("columns", () => Table.Read(Xlsx("<row><c r='ZZZZ1'><v>1</v></c></row>"), "t.xlsx"));
        Refused("columns", () => Read(new string(',', 20_000)));
        Refused("characters in a row", () => Read("a,b\n\"" + new string('x', 5 << 20)));
    }

    [Fact]
    public void Gzipped_text_is_read_only_if_whole()
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.NoCompression))
        {
            gzip.Write("area,x\n1,2\n2,30000\n"u8);
        }

        Assert.Equal("area,x|1,2|2,30000", Table.Read(bytes.ToArray(), "t.csv.gz").Show());
        Assert.Throws<InputException>(() => Table.Read(bytes.ToArray()[..^16], "t.csv.gz"));
    }

    private static byte[] Bytes(XLWorkbook book)
    {
        var bytes = new MemoryStream(); // The workbook reads it again when it is next saved.
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private sealed class Row
    {
        public string Area { get; set; }

        public int Year { get; set; }

        public float? Share { get; set; }
    }
}
