namespace TbNotebooks.Tests;

/// <summary>Wildcards, <c>--out</c> and files that are open elsewhere. <c>.ci/windows</c> tries them under Windows' own rules.</summary>
public sealed class FileArgumentTests : IDisposable
{
    private const string Towns = "area,name\n01,São Paulo\n";

    private readonly Scratch scratch = new();

    [Fact]
    public void Wildcards_match_files_in_order_whatever_their_case_or_folder()
    {
        Directory.CreateDirectory(scratch["2018/DOfolder.dbc"]);
        Directory.CreateDirectory(scratch["2019"]);
        string[] names = ["2018/DOAC.DBC", "2018/DOSP.dbc", "2019/DOAC.dbc", "2019/DOAC.dbc.bak", "2019/DNAC.dbc"];
        Array.ForEach(names, name => scratch.Write(name, ""));

        Assert.Equal(
            names[..3].Select(name => Path.GetFullPath(scratch[name])),
            Wildcards.Files(scratch["20??/DO*.dbc"]).Select(Path.GetFullPath)
        );
        Assert.Contains(
            "no file matches",
            Assert.Throws<InputException>(() => Wildcards.Files(scratch["absent/*.dbc"])).Message
        );
    }

    [Fact]
    public void Count_reads_every_file_that_matches_and_names_them()
    {
        const string Header = "DT_DIAG,ID_MN_RESI,ID_MUNICIP,TRATAMENTO,SITUA_ENCE\n";
        string first = scratch.Write("TB17.csv", $"{Header}20170105,330455,330455,1,1\n");
        string second = scratch.Write("TB18.csv", $"{Header}20180105,330455,330455,1,1\n");

        Tbnb run = Tbnb.Run("count", "notifications", scratch["TB*.csv"], "--out", scratch["cases.csv"]);

        Assert.Contains("Files (2)", run.Error);
        Assert.Equal(Tbnb.Run("count", "notifications", first, second).Output, File.ReadAllText(scratch["cases.csv"]));
        Assert.Equal(2, Records.CountNotifications(scratch["TB*.csv"]).Read);
    }

    [Fact]
    public void Where_one_file_is_wanted_a_wildcard_must_match_one()
    {
        Toy.TrendTable(areas: 3, years: 3).Save(scratch["data-1.csv"]);
        string[] fit =
        [
            "fit",
            "trend",
            "--data",
            scratch["data-*.csv"],
            "--out",
            scratch["out"],
            "--warmup",
            "20",
            "--draws",
            "10",
        ];

        Assert.Equal(0, Tbnb.Run(fit).ExitCode);
        Assert.Contains("../data-1.csv", File.ReadAllText(scratch["out/run.json"]));

        scratch.Write("data-2.csv", Towns);
        Assert.All([Tbnb.Run(fit), Tbnb.Run("read", scratch["data-*.csv"])], run =>
        {
            Assert.Equal(2, run.ExitCode);
            Assert.Contains("matches 2 files", run.Error);
        });
    }

    [Fact]
    public void Assemble_gives_the_columns_to_each_file_that_matches()
    {
        scratch.Write("people.csv", "area,year,population\nA,2017,1000\n");
        scratch.Write("count-1.csv", "place,year,notifications\nA,2017,5\n");
        scratch.Write("count-2.csv", "place,year,deaths\nA,2017,1\n");

        Tbnb run = Tbnb.Run(
            "assemble",
            scratch["people.csv"],
            "--counts",
            scratch["count-?.csv"],
            "area=place",
            "--out",
            scratch["all.csv"]
        );

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(
            "area,year,population,notifications,deaths\nA,2017,1000,5,1\n",
            File.ReadAllText(scratch["all.csv"])
        );
    }

    [Fact]
    public void Out_writes_in_UTF8_what_would_be_printed()
    {
        Tbnb run = Tbnb.Run("read", scratch.Write("towns.csv", Towns), "--out", scratch["new/clean.csv"]);

        Assert.Equal("", run.Output);
        Assert.Equal(System.Text.Encoding.UTF8.GetBytes(Towns), File.ReadAllBytes(scratch["new/clean.csv"]));
    }

    [Theory]
    [InlineData("towns.csv", "take this input's place")]
    [InlineData("towns.xlsx", "End the name with .csv")]
    [InlineData("", "is not a file")]
    public void Out_refuses_what_would_cost_or_mislead(string name, string message)
    {
        Tbnb run = Tbnb.Run("read", scratch.Write("towns.csv", "area;n\nA;1\n"), "--out", scratch[name]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
        Assert.Equal("area;n\nA;1\n", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void An_input_that_nobody_else_may_read_is_named_with_its_remedy()
    {
        using FileStream held = File.Open(
            scratch.Write("towns.csv", Towns),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None
        );

        Assert.Contains("towns.csv: another program has it open", Tbnb.Run("read", scratch["towns.csv"]).Error);
    }

    public void Dispose() => scratch.Dispose();
}
