using System.Globalization;
using System.Text;
using CsCheck;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class TextTableTests
{
    [Theory]
    [InlineData("AREA;Death Coverage\r\n01;0,5\r\n02;1.234,25\r\n", "area,death_coverage|01,0.5|02,1234.25")]
    [InlineData("area\tx\ty\r1\t1.234\t0.5\r2\t2\t3", "area,x,y|1,1.234,0.5|2,2,3")]
    [InlineData("area;x;y\n1;1.234;0,5\n2;1 234;3", "area,x,y|1,1234,0.5|2,1234,3")]
    [InlineData("area,x\n1,\"1,234\"\n2,\"1,234,567\"", "area,x|1,1234|2,1234567")]
    [InlineData("area,x,y\n,(people),%\n1,2,3", "area,x,y|1,2,3")]
    [InlineData("area,x\n1,1.234", "area,x|1,1.234")]
    [InlineData("sep=;\narea;x\n1;12,5%\n2;R$ 3,00\n3;−1,5E-03\n4;...", "area,x|1,0.125|2,3.00|3,-1.5E-03|4,")]
    [InlineData(
        "Cases, by area;;\n;;\narea;x;y\n1;2;3\n;;\n2;4;5\nTotal;6;8\n;;\nProvisional data;;\n",
        "area,x,y|1,2,3|2,4,5"
    )]
    [InlineData("Source:;SINAN\ncode;x;y\n1;2;3\n2;4;5\nFonte: MS; 2020\nmore words", "code,x,y|1,2,3|2,4,5")]
    [InlineData("area,x\n1,2\narea,x\n2,3\n", "area,x|1,2|2,3")]
    [InlineData("area,neighbour\nA,B\nFernando de Noronha,\n", "area,neighbour|A,B|Fernando de Noronha,")]
    [InlineData("area,x,y,z\n1,,,\n2,3,,\n3,4,5,6", "area,x,y,z|1,,,|2,3,,|3,4,5,6")]
    [InlineData("area,age,events\n1,0-4,2\n1,5+,3\n1,Total,5", "area,age,events|1,0-4,2|1,5+,3")]
    [InlineData(
        "area,year\n530010.0,1\n3304557,1\n330455,2\n=\"261160\",1",
        "area,year|530010,1|3304557,1|3304557,2|261160,1"
    )]
    [InlineData("area,iso2,x\n1,NA,NA\n2,BR,2", "area,iso2,x|1,NA,|2,BR,2")]
    [InlineData("area,X2019,X2020\nA,1,2", "area,year,value|A,2019,1|A,2020,2")]
    [InlineData(
        "area,pop_2019,pop_2020,cases 2019,cases 2020\nA,10,20,1,2",
        "area,year,pop,cases|A,2019,10,1|A,2020,20,2"
    )]
    [InlineData("area,person_years,gdp_2010,gdp_2015\nA,1,2,3", "area,person_years,gdp_2010,gdp_2015|A,1,2,3")]
    [InlineData(
        "area,age10,age11,age12,age13,age14,k50\nA,1,2,3,4,5,6",
        "area,age10,age11,age12,age13,age14,k50|A,1,2,3,4,5,6"
    )]
    [InlineData("faixa;x\n20 a 29 anos;1\n50 a 59 anos;2", "faixa,x|20 a 29 anos,1|50 a 59 anos,2")]
    [InlineData("area,day\n1,13/02/2024\n2,01/02/2024", "area,day|1,2024-02-13|2,2024-02-01")]
    [InlineData(
        "Casos\nPeríodo:2019-2020\n\"Município\";\"2019\";\"2020\";\"Total\"\n\"261160 RECIFE\";-;5;5\n\"Total\";-;5;5\n Fonte: Sinan\n&",
        "area,name,year,value|261160,RECIFE,2019,0|261160,RECIFE,2020,5"
    )]
    [InlineData(
        "Tabela 1 - x\nCód.;Município;Ano x Sexo\nCód.;Município;2010;;2022;\nCód.;Município;Homens;Mulheres;Homens;Mulheres\n1100015;A;1;2;X;-\n1100023;B;5;6;7;8",
        "area,name,year,homens,mulheres|1100015,A,2010,1,2|1100015,A,2022,,0|1100023,B,2010,5,6|1100023,B,2022,7,8"
    )]
    public void Reads_tables_as_people_write_them(string text, string expected) =>
        Assert.Equal(expected, Read(text).Show());

    [Theory]
    [InlineData("area;x\n1;5\n2;1.234", "t.csv, row 3, column 'x': '1.234' is ambiguous", "--decimal")]
    [InlineData("area,notifications\n1,1.000", "row 2, column 'notifications'", "--decimal")]
    [InlineData("area;population\n1;448,100", "row 2, column 'population'", "--decimal")]
    [InlineData("area,2019,2020\n1,12.345,980", "row 2, column '2019'", "--decimal")]
    [InlineData("area;x\n1;1,5\n2;1.5", "row 3, column 'x'", "different decimal marks")]
    [InlineData("area,x,y\n1,2,3\n2,4,5\n3,6", "row 4", "incomplete")]
    [InlineData("area,x,y\n1,2,3\n2,4,5\n3", "row 4", "incomplete")]
    [InlineData("area,x\n1,0,5\n2,0,25\n3,0,75", "row 2", "quotation marks")]
    [InlineData("code,x\nA,0,5\nB,0,25\nC,0,75", "row 2", "name")]
    [InlineData("area,name,x\n1,\"a,2\n2,\"b\",3\n", "row 2", "never closed")]
    [InlineData("11,2009,1503928\n12,2009,691132", "row 1", "names of columns")]
    [InlineData("area,x\n1,2\nSource: a\narea,x\n1,3", "row 5", "--header-row")]
    [InlineData("<!DOCTYPE html><html>", "web page", "Download")]
    [InlineData("\n\n", "empty", "right file")]
    [InlineData("DTOBITO,CAUSABAS\n01012020,A150", "records", "tbnb count")]
    public void Refuses_what_it_could_misread(string text, string place, string remedy)
    {
        Assert.Contains(place, Refusal(text), StringComparison.Ordinal);
        Assert.Contains(remedy, Refusal(text), StringComparison.Ordinal);
    }

    [Fact]
    public void Options_settle_what_is_open()
    {
        Assert.Equal([1234], Read("area;x\n1;1.234", new() { DecimalMark = ',' }).Numbers("x"));
        Assert.Equal([1.234], Read("area;x\n1;1.234", new() { DecimalMark = '.' }).Numbers("x"));
        Assert.Contains(
            "'0.5' is not a number with a decimal comma",
            Refusal("area;x\n1;0.5", new() { DecimalMark = ',' }),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "--dash",
            Assert.Throws<InputException>(() => Read("area,x\n1,-\n2,3").Numbers("x")).Message,
            StringComparison.Ordinal
        );
        Assert.Equal([0, 3], Read("area,x\n1,-\n2,3", new() { Dash = Dash.Zero }).Numbers("x"));
        Assert.Contains("--dates", Assert.Single(Read("area,day\n1,01/02/2024").Notes), StringComparison.Ordinal);
        Assert.Equal(
            "area,day|1,2024-01-02",
            Read("area,day\n1,01/02/2024", new() { Dates = DateOrder.MonthFirst }).Show()
        );
        Assert.Equal("area,x|1,3", Read("area,x\n1,2\nSource: a\narea,x\n1,3", new() { HeaderRow = 4 }).Show());
        Assert.Equal(
            "area,year,deaths|A,2019,1",
            Read("Local,2019\nA,1", new() { Columns = ["area=LOCAL", "deaths=value"] }).Show()
        );
        Assert.Equal(
            "area,2019|A,1|Total,1",
            Read("area,2019\nA,1\nTotal,1", new() { KeepWide = true, KeepTotals = true }).Show()
        );
    }

    [Fact]
    public void Errors_name_the_row_that_an_editor_shows() =>
        Assert.StartsWith(
            "t.csv, row 6, column 'x'",
            Assert
                .Throws<InputException>(() => Read("Title\n\narea,name,x\n1,\"two\nlines\",2\n2,b,oops").Numbers("x"))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_total_that_is_not_the_sum_is_reported() =>
        Assert.Contains(Read("area,x\n1,2\n2,3\nTotal,9").Check().Findings, finding =>
            finding.Text.Contains("add up to 5, but its Total is 9", StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_told_from_the_bytes(string name, bool marked)
    {
        Encoding encoding = Tables.TextEncodings.Named(name);
        Assert.Equal(
            "area,x|São Paulo – €,1",
            Table
                .Read(
                    [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("area\tx\nSão Paulo – €\t1")],
                    "t.txt"
                )
                .Show()
        );
    }

    [Fact]
    public void A_stray_byte_spoils_one_letter_and_is_reported()
    {
        Table table = Table.Read([.. "area,x\nPará,1\nCeará,2\nAmap"u8, 0xE1, .. ",3"u8], "t.csv");
        Assert.Equal("Pará", table.Text("area")[0]);
        Assert.Contains("letters are lost", Assert.Single(table.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Names_match_in_any_case_or_spacing()
    {
        Table table = Read("Area,Lost to follow-up,PrimaryCare,Renda Média,1-4\n1,2,3,4,5");
        Assert.Equal(
            [2, 3, 4],
            new[] { "lost_to_follow_up", "primary_care", "RENDA MEDIA" }.Select(name => table.Numbers(name)[0])
        );
        Assert.False(table.Has("14"));
        Assert.Equal(5, table.With("Primary care", new[] { 9 }).Columns.Count);
    }

    [Theory]
    [InlineData("pt-BR")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_machines_culture_changes_nothing(string culture)
    {
        const string Text = "AREA;ILL DEFINED;Pop2019;Pop2020\n1;-12,5%;1.234;2.000\nTotal;;1.234;2.001";
        (Table expected, CultureInfo before) = (Read(Text), CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal("area,ill_defined,year,pop|1,-0.125,2019,1234|1,-0.125,2020,2000", Read(Text).Show());
            Assert.Equal(expected.Notes, Read(Text).Notes);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Our_own_files_read_back_unchanged()
    {
        Gen<string> name = AnyOf(
            "=1+1",
            "'=1+1",
            "<script>alert(1)</script>",
            "</script>",
            "@x",
            "-",
            "+a",
            "a;b",
            "a, \"b\"",
            "two\nlines",
            "007",
            "Ōsaka",
            "d'Oeste",
            "NA",
            "total"
        );
        Gen<double> number = Gen.OneOf(
            Gen.Double[-1e9, 1e9],
            Gen.Int[1000, 9999].Select(whole => whole / 1000.0),
            Gen.Const(double.NaN),
            Gen.Const(1e-300)
        );
        Gen.Select(name, number)
            .Array[1, 6]
            .Sample(
                rows =>
                {
                    var table = Table.From(
                        Provenance.Simulated("s"),
                        ("area", rows.Select(row => row.Item1)),
                        ("mean", rows.Select(row => row.Item2))
                    );
                    using var text = new StringWriter();
                    Csv.Write(text, table);
                    Table back = Read(text.ToString());
                    Assert.DoesNotContain("\n=", text.ToString(), StringComparison.Ordinal);
                    Assert.True(back.Provenance.IsSimulated);
                    Assert.Equal(table.Show(), back.Without("data").Show());
                },
                seed: "0000000000a1",
                iter: 150,
                threads: 1
            );
    }

    [Fact]
    public void Numbers_written_by_any_culture_are_read_right_or_refused() =>
        Gen.Select(
                AnyOf("pt-BR", "en-US", "fr-FR", "de-CH", "en-IN"),
                Gen.Int[0, 4],
                Gen.Long[-99_999_999, 99_999_999].Array[1, 4],
                Gen.Int[0, 6]
            )
            .Sample(
                (culture, places, wholes, shift) =>
                {
                    double[] values = [.. wholes.Select(whole => Math.Round(whole / Math.Pow(10, shift), places))];
                    string text =
                        "area;x\n"
                        + string.Concat(
                            values.Select(value => $"a;{value.ToString($"N{places}", new CultureInfo(culture))}\n")
                        );
                    try
                    {
                        Assert.Equal(values, Read(text).Numbers("x"));
                    }
                    catch (InputException refusal)
                    {
                        Assert.Contains("is ambiguous", refusal.Message, StringComparison.Ordinal);
                    }
                },
                seed: "0000000000a2",
                iter: 200,
                threads: 1
            );

    [Fact]
    public void Rows_that_straddle_the_buffer_are_whole()
    {
        string[] names = [.. Enumerable.Range(0, 20_000).Select(row => $"{new string('a', row % 17)}\"{row},\r\nb")];
        Table table = Read(
            "area,name\r\n"
                + string.Concat(
                    names.Select(
                        (name, row) => $"x{row},\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"\r\n"
                    )
                )
        );
        Assert.Equal(names, table.Text("name"));
        Assert.Equal(40_000, table.SourceRow(19_999));
    }

    private static Gen<string> AnyOf(params string[] choices) =>
        Gen.Int[0, choices.Length - 1].Select(index => choices[index]);
}
