using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class AssemblyTests
{
    private static readonly Table People = Read(
        "area,year,pop\n3304557,2019,100\n3304557,2020,300\n3550308,2019,50\n3550308,2020,50"
    );

    [Fact]
    public void Absent_counts_are_zero_only_in_the_years_that_a_table_covers()
    {
        ModelInput input = ModelInput
            .From(People)
            .AddCounts(Read("mun,ano,n\n330455,2019,7\n330000,2019,2"), "area=mun", "year=ano", "deaths=n");
        Assert.Equal(["7", "", "0", ""], input.Table.Text("deaths"));
        Assert.Equal(
            [
                "t.csv, did not join: 1 row left out, with 2 deaths: '330000'.",
                "t.csv, filled in: counts are 0, for want of a row, in 1 row: '3550308'.",
                "t.csv, missing: there is no row for 2 rows: all of 2020.",
                "t.csv, reconciled: deaths: 9 in, 7 out; 2 in rows that did not join.",
            ],
            input.Table.Notes.Skip(1)
        );
    }

    [Theory]
    [InlineData("Sao Paulo")]
    [InlineData("SÃO PAOLO")]
    public void A_near_name_is_suggested_and_applied_only_when_asked(string theirs)
    {
        ModelInput input = ModelInput
            .From(Read("area,population\nSão Paulo,9\nRio,5\nBahia,4"))
            .AddCounts(Read($"area,deaths\n{theirs},3\nRio,1\nBahia,2"));
        Assert.Equal(["", "1", "2"], input.Table.Text("deaths"));
        Assert.Contains($"'{theirs}' may be 'São Paulo'", input.ToString(), StringComparison.Ordinal);
        Assert.Equal(["3", "1", "2"], input.SameArea(theirs, "São Paulo").Table.Text("deaths"));
    }

    [Fact]
    public void Codes_of_another_kind_give_no_zeros() =>
        Assert.All(
            ModelInput.From(People).AddCounts(Read("area,year,deaths\n33,2019,7\n35,2020,1")).Table.Text("deaths"),
            cell => Assert.Equal("", cell)
        );

    [Fact]
    public void A_part_of_a_year_is_not_taken_for_a_year()
    {
        Table months = Read(
            "area,month,n\n"
                + string.Concat(
                    Enumerable.Range(0, 15).Select(month => $"3304557,{2019 + (month / 12)}-{(month % 12) + 1:00},2\n")
                )
        );
        ModelInput input = ModelInput.From(People).AddCounts(months, "year=month", "notifications=n");
        Assert.Equal(["24", "", "0", ""], input.Table.Text("notifications"));
        Assert.Contains("2020 (3 months)", input.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Years_become_one_period_with_each_states_outcomes()
    {
        Table table = ModelInput
            .From(People, "population=pop")
            .AddCounts(
                Read(
                    "area,year,notifications,died_on_treatment,lost_to_follow_up,unknown_outcome\n330455,2019,10,1,2,0\n330455,2020,15,1,3,5\n355030,2020,10,1,1,0"
                )
            )
            .Add(Read("area,year,gdp\n330455,2019,1\n330455,2020,5\n355030,2019,2\n355030,2020,2"))
            .Add(Read("area,death_coverage\nRJ,99\nSP,50"))
            .Scale("death_coverage", 0.01, "")
            .Assume("ill_defined", 0.05, "")
            .SumYears()
            .Table;
        Assert.Equal(
            "person_years,notifications,gdp,death_coverage,ill_defined,outcome_death_share,outcome_lost_share|400,25,4,0.99,0.05,0.1,0.25|100,10,2,0.5,0.05,0.1,0.1",
            table.Without("area", "died_on_treatment", "lost_to_follow_up", "unknown_outcome").Show()
        );
    }

    [Theory]
    [InlineData("area,year,deaths\n330455,2019,1\n330455,2019,2", "already in row 2")]
    [InlineData("area,deaths\n330455,1", "no column 'year'")]
    [InlineData("mun,year,deaths\n330455,2019,1", "\"area=mun\"")]
    public void Counts_that_could_be_doubled_or_misplaced_are_refused(string counts, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => ModelInput.From(People).AddCounts(Read(counts)).Table).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void The_command_joins_files_and_one_simulated_table_marks_the_whole()
    {
        using var scratch = new Scratch();
        Tbnb run = Tbnb.Run(
            "assemble",
            scratch.Write("p.csv", "area;2019;2020\nA;10;20"),
            "population=value",
            "--counts",
            scratch.Write("d.csv", "area,year,n,data\nA,2020,3,simulated"),
            "deaths=n",
            "--assume",
            "ill_defined=0.1",
            "--years",
            "2020"
        );
        Assert.Equal("area,year,population,deaths,ill_defined,data\nA,2020,20,3,0.1,simulated\n", run.Output);
    }
}
