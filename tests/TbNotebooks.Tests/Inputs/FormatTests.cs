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
    public void An_xls_workbook_reads_as_an_xlsx_one_does()
    {
        Table table = Table.Read(Fixture("cases.xls"));
        Assert.Equal(
            "area,name,ratio,text,day,people|01001,São José,1.234,1.5,2020-02-01,45000|01001,Омск,2,1234,2020-03-01,45000",
            table.Show()
        );
        Assert.Contains(table.Notes, note => note.Contains("'Casos', the only one", StringComparison.Ordinal));
        Assert.Equal("area,deaths|a,1", Table.Read(Fixture("cases.xls"), new() { Sheet = "old" }).Show());
        Assert.Throws<InputException>(() => Table.Read(File.ReadAllBytes(Fixture("cases.xls"))[..3000], "t.xls"));
    }

    [Fact]
    public void The_bare_records_of_a_web_export_are_read_only_if_whole()
    {
        static byte[] Label(byte row, string text) =>
            [4, 2, (byte)(8 + text.Length), 0, row, 0, 0, 0, 0, 0, (byte)text.Length, 0, .. Utf8(text)];
        byte[] bare =
        [
            9,
            8,
            6,
            0,
            0,
            0,
            0x10,
            0,
            0,
            0,
            .. Label(0, "area"),
            .. Label(1, "A"),
            .. Label(2, "B"),
            10,
            0,
            0,
            0,
        ];
        Assert.Equal("area|A|B", Table.Read(bare, "t.xls").Show());
        Assert.Throws<InputException>(() => Table.Read(bare[..^17], "t.xls"));

        // In place of B, a cell that shows an error.
        byte[] divided = [.. bare[..^17], 5, 2, 8, 0, 2, 0, 0, 0, 0, 0, 7, 1, .. bare[^4..]];
        Assert.Equal("area|A|#DIV/0!", Table.Read(divided, "t.xls").Show());
    }

    [Fact]
    public async Task A_Parquet_footer_that_ends_within_a_number_is_refused()
    {
        byte[] bytes = [.. "PAR1"u8, 0x15, 0x80, 2, 0, 0, 0, .. "PAR1"u8];
        Task<Table> reading = Task.Run(() => Table.Read(bytes, "t.parquet"));
        await Assert.ThrowsAsync<InputException>(() => reading.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    [Theory]
    [InlineData("Place,Cases|#adm1,#affected,#date|A,3,2021|B,4", "place,cases,column_3|A,3,2021|B,4,")]
    [InlineData("area,2021,2021|,men,women|A,3,4|B,5,6", "area,2021_men,2021_women|A,3,4|B,5,6")]
    public void A_row_below_the_header_may_complete_it(string text, string expected) =>
        Assert.Equal(expected, Read(text.Replace('|', '\n')).Show());

    [Theory]
    [InlineData(@"_-* #,##0\ _D_H_-;\-* #,##0\ _D_H_-", false)]
    [InlineData("#,##0 DH", false)]
    [InlineData("0 \"days\"", false)]
    [InlineData("[Red]General", false)]
    [InlineData("Standard", false)]
    [InlineData("h:mm", false)]
    [InlineData("mmm", true)]
    [InlineData("yyyymmdd", true)]
    [InlineData("[$-416]mmm\\-yy;@", true)]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", true)]
    public void A_number_format_is_a_date_only_by_its_own_letters(string code, bool isDate) =>
        Assert.Equal(isDate, CellFormat.Of(code).IsDate);

    [Fact]
    public void A_sheet_that_is_full_may_have_been_cut_off() =>
        Assert.Contains(
            "cut off",
            Assert.Single(
                Table
                    .Read(Xlsx("<row><c t='str'><v>area</v></c></row><row r='1048576'><c><v>1</v></c></row>"), "t.xlsx")
                    .Notes
            )
        );

    [Theory]
    [InlineData("flags-1.parquet")]
    [InlineData("flags-2.parquet")]
    public void Parquet_booleans_in_runs_are_read_across_their_pages(string name) =>
        Assert.Equal(
            Enumerable
                .Range(0, 60)
                .Select(row =>
                    row % 7 == 0 ? ""
                    : row > 30 || row % 3 == 0 ? "1"
                    : "0"
                ),
            Table.Read(Fixture(name)).Text("urban")
        );

    [Fact]
    public void Times_are_read_in_their_own_zone()
    {
        Assert.Equal(
            "named,offset,utc|2016-01-01,2016-01-01,2015-12-31T21:00:00",
            Table.Read(Fixture("times.parquet")).Show()
        );

        Table frame = Table.Read(Fixture("times.rds"));
        Assert.Equal(
            "named,unnamed,clock|2016-01-01,2016-01-01,2016-01-01T09:10:00Z|2016-07-01,2016-07-01,2016-07-01T17:00:00Z",
            frame.Show()
        );
        Assert.Matches("unnamed.*midnights.*clock.*UTC", string.Join(' ', frame.Notes));

        byte[] unknown = Packed.Unpack(File.ReadAllBytes(Fixture("times.rds")), "times");
        unknown[unknown.AsSpan().IndexOf("Kampala"u8)] = (byte)'X';
        Assert.Equal(frame.Show(), Table.Read(unknown, "t.rds").Show());
    }

    [Theory]
    [InlineData("3300100.000000000000000", "3300100")]
    [InlineData("3.30010000000e+006", "3300100")]
    [InlineData("0.434309537120000", "0.434309537120000")]
    [InlineData("1091.000000", "1091.000000")]
    public void A_code_in_a_dbf_field_of_real_numbers_is_whole(string written, string read)
    {
        byte[] dbf = Dbf(24, "CODE", written);
        dbf[32 + 11] = (byte)'N';
        Assert.Equal([read], Table.Read(dbf, "t.dbf").Text("code"));
    }

    [Theory]
    [InlineData("<table>\n<tr><th>area</th></tr></table>", "HTML")]
    [InlineData("\u00EF\u00BB\u00BF <html><body><TABLE border=1>", "HTML")]
    [InlineData("<?xml version=\"1.0\"?><Workbook>", "XML Spreadsheet")]
    [InlineData("$FL2@(#) IBM SPSS", "SPSS")]
    [InlineData("ARROW1\0\0", "Feather")]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("[{\"area\":1}]", "JSON")]
    [InlineData("Rar!\u001A\a", "RAR")]
    [InlineData("\0\u0001\0\0Standard Jet DB", "Access")]
    [InlineData("version https://git-lfs.github.com/spec/v1", "Git LFS")]
    public void Another_format_is_refused_by_its_name(string start, string name) =>
        Assert.Contains(
            name,
            Assert.Throws<InputException>(() => Table.Read(Encoding.Latin1.GetBytes(start), "t.xls")).Message
        );

    [Theory]
    [InlineData("<5,area\n1,a")]
    [InlineData("ID;Pop\n1;2")]
    [InlineData("A\n2\n3")]
    [InlineData("BZh,x\n1,2")]
    [InlineData("[code],x\n1,2")]
    public void Text_that_begins_like_another_format_is_text(string text) =>
        Assert.Equal(text.Count('\n'), Read(text).RowCount);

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
