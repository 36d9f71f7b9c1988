using System.Text;
using CsCheck;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class LayoutTests
{
    [Theory]
    [InlineData("Place,People\n#adm1 +name,#population+f\nA,5", "place,people|A,5")]
    [InlineData("From the cluster,,\nPlace,Note,People\n#adm1,,#population\nA,x,5", "place,note,people|A,x,5")]
    [InlineData("#adm1,#population\nA,5", "#adm1,#population|A,5")]
    [InlineData("Wilayah,,\n,Penduduk (jiwa),\n,2021,2022\nA,5,6", "wilayah,year,value|A,2021,5|A,2022,6")]
    [InlineData("Wilayah,Penduduk\n,2021\nA,5\nB,7", "wilayah,year,value|A,2021,5|B,2021,7")]
    [InlineData(
        "Wilayah,,,,\n,Kasus,,,\n,Pria,,Wanita,\n,2021,2022,2021,2022\nA,1,2,3,4",
        "wilayah,year,pria,wanita|A,2021,1,3|A,2022,2,4"
    )]
    [InlineData("Place,Cases,,Deaths\n,Male,Female,\nA,1,2,4\nB,3,4,5", "place,male,female,deaths|A,1,2,4|B,3,4,5")]
    [InlineData("Place,x,y\n(1),(2),(3)\nA,5,6", "place,x,y|A,5,6")]
    [InlineData("No,Place,x\n1,2,3\n1,A,6\n2,B,7", "no,place,x|1,A,6|2,B,7")]
    [InlineData("area,x,y\n(name),persons,%\nA,5,6", "area,x,y|A,5,6")]
    [InlineData("area,x\nA,NA\nB,6", "area,x|A,|B,6")]
    [InlineData("area,year,x\n,2021,\nA,2021,6", "area,year,x|,2021,|A,2021,6")]
    [InlineData("area,x,x,y,y\nA,1,1,,2", "area,x,y|A,1,2")]
    [InlineData("area,x,x\nA,1,2", "area,x_b,x_c|A,1,2")]
    [InlineData("area,pop 2021\nA,\"51,200\"", "area,pop_2021|A,51200")]
    [InlineData("area;casos\nA;1.200", "area,casos|A,1200")]
    [InlineData(
        "\"Notes\"\t\"State\"\tDeaths\n\t\"A\"\t12\n\t\"B\"\t15\n\"Total\"\t\t27\n\"---\"\n\"Dataset: x, y\"\nCaveats:",
        "notes,state,deaths|,A,12|,B,15"
    )]
    public void Other_countries_layouts_are_read(string text, string expected) =>
        Assert.Equal(expected, Read(text).Show());

    [Theory]
    [InlineData("area,x,X,n\n1,2,3,7", "x", "two columns")]
    [InlineData("area;x;n\n1;1,5;7\n2;1.5;7", "x", "different decimal marks")]
    [InlineData("area,notifications,n,share\n1,1.000,7,0.5", "notifications", "--decimal")]
    [InlineData("area;2021;2022;n\n1;1.234;2;7", "value", "column '2021'")]
    [InlineData("area;n\n2,61E+06;7", "area", "rounded")]
    public void A_fault_matters_only_in_a_column_that_is_used(string text, string column, string message)
    {
        Table table = Read(text);
        Assert.Equal(7, table.Numbers("n")[0]);
        Assert.DoesNotContain(column, table.Columns);
        Assert.Contains(table.Notes, note => note.Contains(column, StringComparison.Ordinal));
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => table.Require(column)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Named_columns_take_the_place_of_others_and_can_swap()
    {
        Assert.Equal("area_in_file,area|5,A", Read("area,place\n5,A", new() { Columns = ["area=place"] }).Show());
        Assert.Equal("b,a|1,2", Read("a,b\n1,2", new() { Columns = ["a=b", "b=a"] }).Show());
    }

    [Fact]
    public void Options_reach_the_text_of_a_typed_format() =>
        Assert.Equal(
            "area,deaths,x|A,2,1.234|B,0,5",
            Table
                .Read(Dbf("area,deaths,x", "A,<5,1.234", "B,-,5"), "t.dbf", new() { Suppressed = 2, Dash = Dash.Zero })
                .Show()
        );

    [Fact]
    public void Rows_are_chosen_by_their_values()
    {
        const string Text = "area,Data,n\nA,TB cases,1\nA,TB deaths,2\nA,Malaria,3";
        Assert.Equal(["1", "2"], Read(Text, new() { Where = ["data=tb cases", "Data=TB deaths"] }).Text("n"));
        Assert.Contains("'Malaria'", Refusal(Text, new() { Where = ["data=HIV"] }), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ibm437")]
    [InlineData("ibm850")]
    [InlineData("windows-1252")]
    public void Garbled_accents_are_a_warning(string console)
    {
        const string Text = "area,n\nHuánuco,1\nSÃO JOÃO,2\nÎle-à-Vache,3";
        string garbled = Tables.TextEncodings.Named(console).GetString(Encoding.UTF8.GetBytes(Text));
        Assert.Contains("for 'Huánuco'", Read(garbled).Check().ToString(), StringComparison.Ordinal);
        Assert.Empty(Read(Text).Notes);
    }

    [Theory]
    [InlineData("330010 330020 330455", true)]
    [InlineData("3300100 3304557 330455 330000", true)]
    [InlineData("150101 150102 150103 150104 150105", false)]
    [InlineData("150100 150200 150300", false)]
    [InlineData("010110 020120 150110", false)]
    [InlineData("3201010 3201020 3201030 3201040", false)]
    public void Brazil_is_told_from_all_the_codes(string codes, bool isBrazil) =>
        Assert.Equal(isBrazil, BrazilianCodes.AreMunicipalities(codes.Split()));

    [Theory]
    [InlineData("Kabupaten;n\n3201 Bogor;-\n3202 Sukabumi;4")]
    [InlineData("Casos\nPeríodo:2021\nDistrito;n\nA;-\nB;4\nFuente: MINSA")]
    public void Elsewhere_a_dash_is_not_taken_for_zero(string text) => Assert.Equal("-", Read(text).Text("n")[0]);

    [Fact]
    public void The_decision_can_be_overruled()
    {
        const string Text = "Local;n\n330010 Angra;-\n330455 Rio;4";
        Assert.Contains(Read(Text).Notes, note => note.Contains("--brazil no", StringComparison.Ordinal));
        Assert.Equal("0", Read(Text).Text("n")[0]);
        Assert.Equal("-", Read(Text, new() { IsBrazilian = false }).Text("n")[0]);
        Assert.Equal(["320101", "3201010"], Read("area,n\n320101,1\n3201010,2").Text("area"));
        Assert.Equal(
            ["3201010", "3201010"],
            Read("area,n\n320101,1\n3201010,2", new() { IsBrazilian = true }).Text("area")
        );
    }

    [Fact]
    public void No_arrangement_of_cells_breaks_reading_joining_or_checking()
    {
        string[] cells =
            ",,,area,area,year,month,Total,Jumlah,A,B,C,0,1,2,3,5,60,2021,2022,2021Q1,2021Q2,202101,Jan,2021/22,#adm1,---,Notes,(1),-,<5,1.234,330455,150100,deaths,population,sex,value,period,Source: x".Split(
                ','
            );
        Table people = Read("area,year,population\nA,2021,900\nB,2021,800");
        Gen.Int[1, 5]
            .SelectMany(width => Gen.Int[0, cells.Length - 1].Array[width].Array[1, 7])
            .Select(rows => string.Join('\n', rows.Select(row => string.Join(',', row.Select(cell => cells[cell])))))
            .Select(Gen.Bool, (text, hasHeader) =>
                hasHeader
                    ? string.Join(
                        ',',
                        new[] { "area", "year", "deaths", "month", "x" }.Take(
                            text.Split('\n')[0].Count(letter => letter == ',') + 1
                        )
                    )
                        + "\n"
                        + text
                    : text
            )
            .Sample(
                text =>
                    Assert.All(
                        new Action[]
                        {
                            () => Read(text).Check(),
                            () => _ = ModelInput.From(people).AddCounts(Read(text)).Table,
                            () => _ = ModelInput.From(Read(text)).Merge("G", "A", "B").Add(people).Table,
                        },
                        step =>
                            Assert.Null(Record.Exception(step) is Exception fault and not InputException ? fault : null)
                    ),
                seed: "0000000000b3",
                iter: 250,
                threads: 1
            );
    }
}
