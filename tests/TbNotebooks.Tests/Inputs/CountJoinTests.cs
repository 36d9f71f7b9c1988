using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;
using static TbNotebooks.Tests.Reader.Files;

namespace TbNotebooks.Tests.Reader;

public sealed class CountJoinTests
{
    private const string Brazil = "area,population\n330010,9000\n330020,8000\n330030,7000";

    [Theory]
    [InlineData("area,population|A,9|B,8", "area,deaths|A,3", "3,")]
    [InlineData(Brazil, "area,deaths|330010,3|330020,1", "3,1,0")]
    [InlineData(Brazil, "area,deaths|330010,3|330020,0", "3,0,")]
    [InlineData(Brazil, "area,deaths|330010,300|330020,200", "300,200,")]
    [InlineData(Brazil, "area,deaths|330010,3|330020,1|Vila Nova,2", "3,1,")]
    [InlineData(Brazil, "area,deaths|330010,3|330020,1|350010,2|Ignorado,4", "3,1,0")]
    [InlineData("area,population|330010,900|350010,800|350020,800", "area,deaths|330010,40", "40,,")]
    [InlineData(
        "area,population|A,9|B,8",
        "Notes,area,deaths|,A,13|---|Show Zero Values: False|Show Suppressed: True",
        "13,0"
    )]
    [InlineData(
        "area,population|A,9|B,8",
        "Notes,area,age,deaths|,A,0-4,13|,A,5+,11|,B,5+,12|---|Show Suppressed: False",
        "24,"
    )]
    [InlineData("area,population|010101,9|010102,8", "area,deaths|10101,3|10102,1", "3,1")]
    [InlineData("area,population|3201010,9|3201020,8", "area,deaths|320101,3|320102,1", ",")]
    public void Zero_is_given_only_where_the_source_leaves_zeros_out(string people, string counts, string expected) =>
        Assert.Equal(expected, string.Join(',', Join(people, counts).Table.Text("deaths")));

    [Fact]
    public void No_zero_is_given_while_a_row_with_cases_is_left_over()
    {
        ModelInput input = Join("area,population|Arua,9|Gulu,8", "area,deaths|Arua,3|Unknown,2|Elsewhere,0")
            .WhereAbsent(Absent.Zero);
        Assert.Equal(["3", ""], input.Table.Text("deaths"));
        Assert.Equal(["3", "0"], input.IgnoreArea("Unknown").Table.Text("deaths"));
    }

    [Theory]
    [InlineData(1, "7")]
    [InlineData(10, "")]
    public void Months_without_a_row_are_zero_only_if_chance_could_leave_them_so(int monthly, string expected)
    {
        IEnumerable<string> rows = Enumerable
            .Range(1, 12)
            .Select(month => $"330010,2021-{month:00},1")
            .Concat(Enumerable.Range(1, 7).Select(month => $"330020,2021-{month:00},{monthly}"));
        ModelInput input = Join(Brazil, $"area,year,deaths|{string.Join('|', rows)}");
        Assert.Equal(expected, input.Table.Text("deaths")[1]);
        Assert.Contains("'330020' has 7 of 2021's 12 months", input.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Stray_records_do_not_cover_a_year()
    {
        ModelInput input = Join(
            "area,year,population|330010,2020,9|330010,2021,9|330020,2020,8|330020,2021,8",
            "area,year,deaths|330010,2020,4|330010,2021,45|330020,2021,40"
        );
        Assert.Equal(["", "45", "", "40"], input.Table.Text("deaths"));
        Assert.Equal(["", ""], input.Years(2020, 2020).Table.Text("deaths"));
        Assert.Equal(["4", "45", "0", "40"], input.KeepThinYears().Table.Text("deaths"));
    }

    [Theory]
    [InlineData("Kab. Sumber Air", "Sumber Air")]
    [InlineData("Nkhata-Bay-DHO", "Nkhata Bay District")]
    [InlineData("Hill & Dale", "Hill and Dale")]
    [InlineData("NCT of Dilli", "Dilli")]
    [InlineData("West Pokot County", "Pokot, West")]
    public void Suggestions_see_through_the_kind_of_area(string theirs, string ours) =>
        Assert.Contains(
            $"'{theirs}' may be '{ours}'",
            Join($"area,population|\"{ours}\",9|Other,8", $"area,deaths|{theirs},3").ToString(),
            StringComparison.Ordinal
        );

    [Fact]
    public void Columns_are_summed_and_those_not_used_refuse_nothing()
    {
        const string Counts = "area;0-64;65+;rate;remark;remark\nA;1;2;1,5;x;y\nB;3;;1.5;z;y\nC;<5;1;2;z;y";
        ModelInput input = ModelInput.From(Read("area,population\nA,9\nB,8"));
        Assert.Equal(
            ["3", ""],
            input.AddCounts(Read(Counts, new() { Suppressed = 2 }), "deaths=65++0-64").Table.Text("deaths")
        );
        Assert.Equal("area,population,0-64,65+|A,9,1,2|B,8,3,", input.AddCounts(Read(Counts)).Table.Show());
    }

    [Theory]
    [InlineData("A,public,2021,1|A,private,2021,2|B,public,2021,7", "3,")]
    [InlineData("A,north,2021,1|A,south,2021,2|B,east,2021,7", "3,7")]
    [InlineData("A,north,2021S1,1|A,north,2021S2,1|A,south,2021S1,2|B,east,2021S1,3|B,east,2021S2,4", ",7")]
    [InlineData("A,north,2021,1|B,east,2021,7|,west,2021,2|,west,2021,3", "1,7")]
    public void Rows_are_summed_over_a_column_only_where_they_are_all_there(string rows, string expected)
    {
        Table table = ModelInput
            .From(Read("area,sex,population\nA,F,4\nA,M,5\nB,F,3\nB,M,5"), "sum_over=sex")
            .AddCounts(Read($"area,part,year,deaths\n{rows.Replace('|', '\n')}"), "sum_over=part")
            .Table;
        Assert.Equal(["9", "8"], table.Text("population"));
        Assert.Equal(expected, string.Join(',', table.Text("deaths")));
    }

    [Fact]
    public void Areas_are_merged_in_every_table()
    {
        ModelInput input = ModelInput
            .From(Read("area,name,population,poverty\na,A,100,0.2\nb,B,300,0.6\nc,C,50,0.1"))
            .AddCounts(Read("area,deaths\na,1\nb,2\nc,4"))
            .AddCounts(Read("area,notifications\nab,30\nc,40"))
            .AddCounts(Read("area,events\na,1\nc,4"))
            .Add(Read("area,gdp\na,1\nb,5\nc,7"))
            .Add(Read("area,hiv\na,1\nc,7"));
        const string Expected =
            "area,name,population,poverty,deaths,notifications,events,gdp,hiv|ab,ab,400,0.5,3,30,,4,|c,C,50,0.1,4,40,4,7,7";
        Assert.Equal(Expected, input.Merge("ab", "a", "b").Table.Show());
        Assert.Equal(Expected, input.Merge(Read("area,group\na,ab\nb,ab")).Table.Show());
        Assert.Contains("no table has 'd'", input.Merge("ab", "a", "b", "d").ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("area,population|a,1|b,2", "area,deaths|a,1|b,1|ab,5")]
    [InlineData("area,population|a,1|b,2|ab,4", "area,deaths|a,1")]
    public void A_group_beside_its_members_is_refused(string people, string counts) =>
        Assert.Contains(
            "counted twice",
            Assert.Throws<InputException>(() => Join(people, counts).Merge("ab", "a", "b").Table).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("150101 150102 160101", null, "0.1 0.1 0.1")]
    [InlineData("150101 150102 160101", true, "0.05 0.05 0.2")]
    [InlineData("150010 150020 160010", null, "0.05 0.05 0.2")]
    [InlineData("150010 150020 160010", false, "0.1 0.1 0.1")]
    public void Outcomes_are_pooled_by_state_only_in_Brazil(string codes, bool? isBrazilian, string shares)
    {
        IEnumerable<string> rows = codes.Split().Zip([4, 6, 20], (code, died) => $"{code},2021,5000,100,{died},1,0\n");
        Table table = Read(
            $"area,year,population,notifications,died_on_treatment,lost_to_follow_up,unknown_outcome\n{string.Concat(rows)}",
            new() { IsBrazilian = isBrazilian }
        );
        Assert.Equal(shares.Split(), ModelInput.From(table).SumYears().Table.Text("outcome_death_share"));
    }

    [Fact]
    public void Every_count_is_accounted_for() =>
        Gen.Select(Gen.Int[0, 100_000], Gen.Bool, Gen.Bool)
            .Sample(
                (seed, isZero, isMerged) =>
                {
                    var random = new Random(seed);
                    (string Key, int Count)[] rows =
                    [
                        .. from area in "ABCXY"
                        from year in new[] { 2019, 2020, 2021, 2022 }
                        from period in new[] { "S1", "S2", "" }
                        where random.NextDouble() < (year == 2022 ? 0.3 : 0.85)
                        select ($"{area},{year}{period}", random.Next(year == 2020 ? 4 : 60)),
                    ];
                    string counts = string.Concat(
                        rows.Select(row => $"{row.Key},{(row.Count == 7 ? "" : row.Count)}\n")
                    );
                    string people = string.Concat(
                        from area in "ABCD"
                        from year in new[] { 2019, 2020, 2021, 2022 }
                        select $"{area},{year},900\n"
                    );
                    ModelInput input = ModelInput
                        .From(Read($"area,year,population\n{people}"))
                        .AddCounts(Read($"area,year,deaths\n{counts}", new() { KeepTotals = true }))
                        .IgnoreArea("Y")
                        .WhereAbsent(isZero ? Absent.Zero : Absent.Missing)
                        .Years(2020, 2022);
                    Table table = (isMerged ? input.Merge("AB", "A", "B") : input).Table;

                    string line = table.Notes.Single(note => note.Contains("reconciled", StringComparison.Ordinal));
                    double[] figures =
                    [
                        .. Regex
                            .Matches(line, @"\d[\d,]*")
                            .Select(figure => double.Parse(figure.Value, CultureInfo.InvariantCulture)),
                    ];
                    Assert.Equal(rows.Where(row => row.Count != 7).Sum(row => row.Count), figures[0]);
                    Assert.Equal(table.Numbers("deaths", allowMissing: true).Where(double.IsFinite).Sum(), figures[1]);
                    Assert.Equal(figures[0], figures[1..].Sum());
                },
                seed: "0000000000b4",
                iter: 60,
                threads: 1
            );

    private static ModelInput Join(string people, string counts) =>
        ModelInput.From(Read(people.Replace('|', '\n'))).AddCounts(Read(counts.Replace('|', '\n')));
}
