using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using TbNotebooks.Cli;

namespace TbNotebooks.Tests.Reader;

/// <summary>What a message advises can be pasted into the command that printed it, and then works.</summary>
public sealed class RemedyTests : IDisposable
{
    private const string People = "area,year,population\nA,2021,900\nB,2021,800";

    private readonly Scratch scratch = new();

    public static IEnumerable<object[]> Readings =>
        from command in new[]
        {
            "read",
            "assemble",
            "assemble PEOPLE --counts",
            "assemble PEOPLE --add",
            "check trend --data",
            "fit trend --out OUT --data",
        }
        from fault in new[]
        {
            ("area;year;deaths|A;2021;1,234|B;2021;5", "--decimal point"),
            ("area,year,deaths|A,2021,-|B,2021,5", "--dash"),
            ("area,year,deaths|A,2021,<5|B,2021,5", "--suppressed"),
            ("area,year,deaths|A,2021,14|B,2021,31|C,2021,26|D,2021,71", "--keep-totals"),
            ("area,year,deaths|A,2021,1|Source: a|area,year,deaths|A,2021,3", "--header-row"),
            ("area,year,deaths,day|A,2021,1,01/02/2021", "--dates"),
            ("area,2020/21,2021/22|A,1,2", "--fiscal-year second"),
            ("Local;2021;2022|330010 Angra;1;2", "--brazil no"),
        }
        select new object[] { command, fault.Item1, fault.Item2 };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Readings))]
    public void Every_option_that_a_message_names_is_the_commands(string command, string text, string advised)
    {
        string[] arguments = [.. Words(command), scratch.Write("t.csv", text.Replace('|', '\n'))];
        string said = Tbnb.Run(arguments).Error;
        Command run = App.Root(new Terminal(TextWriter.Null, TextWriter.Null)).Parse(arguments).CommandResult.Command;

        Assert.Contains(advised, said, StringComparison.Ordinal);
        Assert.Empty(
            Regex
                .Matches(said, "--[a-z-]+")
                .Select(option => option.Value)
                .Except(run.Options.Select(option => option.Name))
        );
        string[] remedy = advised switch
        {
            "--dash" => [advised, "zero"],
            "--suppressed" => [advised, "2"],
            "--header-row" => [advised, "4"],
            "--dates" => [advised, "day-first"],
            _ => advised.Split(),
        };
        string after = Tbnb.Run([.. arguments, .. remedy]).Error;
        Assert.DoesNotContain("--help", after, StringComparison.Ordinal);
        Assert.DoesNotContain(
            said.Split('\n').First(line => line.Contains(advised, StringComparison.Ordinal)),
            after,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("area,year,n|A,2021,<5|B,2021,7", "--suppressed 2", "2,7")]
    [InlineData("area,year,n|A,2021,<5|B,2021,7", "--suppressed missing", ",7")]
    [InlineData("area,year,n|A,2021,-|B,2021,7", "--dash zero", "0,7")]
    [InlineData("area,year,n|A,2021,|B,2021,7", "--blank zero", "0,7")]
    [InlineData("area,year,n|B,2021,7", "--absent zero", "0,7")]
    [InlineData("area,year,n|Kota A,2021,3|B,2021,7", "--same-area \"Kota A=A\"", "3,7")]
    [InlineData("area,year,n|A,2021,3|Abroad,2021,7", "--ignore-area \"Abroad\"", "3,")]
    [InlineData("area,year,n|A,2021,3|B,2021,4|A,2022,300", "--keep-thin-years", "3,4")]
    [InlineData("area,year,n|A,2020/21,3|B,2020/21,7", "--fiscal-year second", "3,7")]
    [InlineData("area,year,n|A,01/02/2021,3|B,01/02/2021,7", "--dates day-first", ",")]
    [InlineData("pe,place,year,n|2021,A,2021,3|2021,B,2021,7", "\"area=place\"", "3,7")]
    [InlineData("area,pe,n|A,2021S1,1|A,2021S2,2|B,2021S1,3|B,2021S2,4", "\"year=pe\"", "3,7")]
    [InlineData(
        "area,year,sector,n|A,2021,public,1|A,2021,private,2|B,2021,public,7|B,2021,private,0",
        "\"sum_over=sector\"",
        "3,7"
    )]
    [InlineData(
        "area,year,data,n|A,2021,TB deaths,3|A,2021,Malaria,2|B,2021,TB deaths,7",
        "--where \"data=TB deaths\"",
        "3,7"
    )]
    [InlineData("area,year,population|A,2021,3|B,2021,7", "\"population_2=population\"", "3,7")]
    [InlineData("area,area,year,n|A,x,2021,3|B,y,2021,7", "--column \"area=area_a\"", "3,7")]
    [InlineData("year,TB deaths A,TB deaths B|2021,3,7", "--areas-across \"TB deaths *\"", "3,7")]
    [InlineData("area,year,period,n|A,2021,1,1|A,2021,2,2|B,2021,1,3|B,2021,2,4", "\"semester=period\"", "3,7")]
    [InlineData(
        "area,year,age,n|A,2021,0-4,1|A,2021,0-14,2|A,2021,15+,1|B,2021,15+,7",
        "--where \"age=0-14\" --where \"age=15+\"",
        "3,7"
    )]
    public void A_remedy_of_assemble_works_as_printed(string counts, string remedy, string expected)
    {
        string[] arguments = [.. Words("assemble PEOPLE --counts"), scratch.Write("t.csv", counts.Replace('|', '\n'))];
        Assert.Contains(remedy, Tbnb.Run(arguments).Error, StringComparison.Ordinal);
        Assert.Equal(expected, LastColumn([.. arguments, .. CommandLineParser.SplitCommandLine(remedy)]));
    }

    [Fact]
    public void A_suggested_merger_works_as_printed()
    {
        const string Remedy = "--merge \"Hill and Dale=Hill+Dale\"";
        string[] arguments =
        [
            "assemble",
            scratch.Write("p.csv", "area,population\nHill,9\nDale,8"),
            "--counts",
            scratch.Write("t.csv", "area,n\nHill and Dale,3"),
        ];
        Assert.Contains(Remedy, Tbnb.Run(arguments).Error, StringComparison.Ordinal);
        Assert.Equal(
            "area,population,n\nHill and Dale,17,3\n",
            Tbnb.Run([.. arguments, .. CommandLineParser.SplitCommandLine(Remedy)]).Output
        );
        Assert.Equal(
            "3",
            LastColumn([
                .. arguments,
                "--groups",
                scratch.Write("g.csv", "area,group\nHill,Hill and Dale\nDale,Hill and Dale"),
            ])
        );
    }

    [Fact]
    public void Each_file_has_its_own_reading_options()
    {
        string people = scratch.Write("p.csv", "area,x\nA,1\nSource: a\nplace,pop\nA,\"1,500\"");
        string counts = scratch.Write("c.csv", "area;n\nA;1.200");
        string shares = scratch.Write("s.csv", "area,share\nA,0.25");
        Assert.Equal(
            "area,population,deaths,share\nA,1500,1200,0.25\n",
            Tbnb.Run(
                "assemble",
                people,
                "--header-row",
                "4",
                "--column",
                "area=place",
                "--decimal",
                "point",
                "population=pop",
                "--counts",
                counts,
                "--decimal=comma",
                "deaths=n",
                "--add",
                shares
            ).Output
        );

        // Given once, an option also serves the other files that it suits.
        string more = scratch.Write("m.csv", "area;m\nA;3.400");
        Assert.Equal(
            "area,n,share,m\nA,1200,0.25,3400\n",
            Tbnb.Run("assemble", counts, "--add", shares, more, "--decimal", "comma").Output
        );
    }

    [Fact]
    public void A_column_that_is_named_as_a_count_is_whole() =>
        Assert.Equal(
            "1200,7",
            LastColumn([
                .. Words("assemble PEOPLE --counts"),
                scratch.Write("t.csv", "area,2021\nA,\"1,200\"\nB,7"),
                "deaths=value",
            ])
        );

    [Fact]
    public void A_second_table_of_a_fit_is_told_how_to_get_the_options_that_it_lacks()
    {
        string pairs = scratch.Write("n.csv", "area,neighbour,n\nA,B,1\nSource: a\narea,neighbour,n\nA,B,1");
        string said = Tbnb.Run([.. Words("check spatial --data PEOPLE --neighbours"), pairs]).Error;
        Assert.Contains($"tbnb read \"{pairs}\" --out table.csv", said, StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_of_the_first_table_with_no_area_go_only_if_the_user_says()
    {
        string[] arguments = ["assemble", scratch.Write("p.csv", "area,population\nA,9\n,4\nB,8")];
        Assert.Contains(
            "row 3, with no area, give --ignore-area \"(blank)\"",
            Tbnb.Run(arguments).Error,
            StringComparison.Ordinal
        );
        Assert.Equal("9,8", LastColumn([.. arguments, "--ignore-area", "(blank)"]));
    }

    [Fact]
    public void Each_table_of_a_model_has_its_own_sheet()
    {
        File.WriteAllBytes(
            scratch["all.zip"],
            Files.Zipped(
                ("data.csv", Files.Utf8("area,year,population,notifications\nA,2021,9000,9\nB,2021,8000,7")),
                ("survey.csv", Files.Utf8("area,participants,cases\nA,500,2\nB,500,3")),
                ("pairs.csv", Files.Utf8("area,neighbour\nA,B"))
            )
        );
        string[] arguments =
        [
            .. Words(
                "check prevalence --data ALL --sheet data.csv --survey ALL --neighbours ALL --neighbours-sheet pairs.csv"
            ),
        ];
        Assert.Contains("Choose one with --survey-sheet", Tbnb.Run(arguments).Error, StringComparison.Ordinal);
        var run = Tbnb.Run([.. arguments, "--survey-sheet", "survey.csv"]);
        Assert.True(run.ExitCode == 0, run.Error);
    }

    [Fact]
    public void The_table_of_groups_has_its_own_reading_options() =>
        Assert.Equal(
            "1700",
            LastColumn([
                .. Words("assemble PEOPLE --groups"),
                scratch.Write("g.csv", "area,zone\nA,North\nB,North"),
                "--column",
                "group=zone",
            ])
        );

    private static string LastColumn(string[] arguments)
    {
        var run = Tbnb.Run(arguments);
        Assert.True(run.ExitCode == 0, run.Error);
        return string.Join(',', run.Output.TrimEnd('\n').Split('\n').Skip(1).Select(line => line.Split(',')[^1]));
    }

    private IEnumerable<string> Words(string command) =>
        command
            .Split()
            .Select(word =>
                word switch
                {
                    "PEOPLE" => scratch.Write("people.csv", People),
                    "ALL" => scratch["all.zip"],
                    "OUT" => scratch["out"],
                    _ => word,
                }
            );
}
