using System.Text;
using CsCheck;

namespace TbNotebooks.Tests;

public class PreparationTests
{
    private const string Weights =
        "package,garbage,target,weight|Ill-defined,R00-R99,A16.2,0.25|Ill-defined,R00-R99,other,0.75|Pleurisy,J90,A16.2,0.333|Pleurisy,J90,B20.0,0.333|Pleurisy,J90,J18,0.333";

    [Theory]
    [InlineData("A15.0", true, false)]
    [InlineData("a162", true, false)]
    [InlineData("A19", true, false)]
    [InlineData("*B90X", true, false)]
    [InlineData("K67.3", true, false)]
    [InlineData("K67", false, false)]
    [InlineData("K67.2", false, false)]
    [InlineData("A20.0", false, false)]
    [InlineData("B200", false, true)]
    [InlineData("B24", false, true)]
    [InlineData("B25.0", false, false)]
    [InlineData("", false, false)]
    public void Causes_follow_Table_S1(string code, bool tuberculosis, bool hiv) =>
        Assert.Equal(
            (tuberculosis, hiv),
            (CauseList.RossTuberculosis.Contains(code), CauseList.RossHiv.Contains(code))
        );

    [Theory]
    [InlineData("")]
    [InlineData("A19-A15")]
    [InlineData("A15-19")]
    [InlineData("tuberculosis")]
    public void A_bad_cause_list_is_refused(string codes) =>
        Assert.Throws<InputException>(() => new CauseList("TB", codes));

    [Fact]
    public void Log_and_standardise_give_known_values()
    {
        Table table = Read("x|1|10|100").Log("x").Standardise("x");
        Assert.Equal([-1, 0, 1], table.Numbers("x").Select(value => Math.Round(value, 12)));
        Assert.Equal(2, table.Notes.Count);
        Refused("row 3, column 'x'", () => Read("x|1|0").Log("x"));
        Refused("same in every row", () => Read("x|2|2").Standardise("x"));
    }

    [Fact]
    public void Variance_inflation_is_the_diagonal_of_the_inverse_correlation_matrix()
    {
        var random = new SeededRandom(3);
        double[] common = [.. Enumerable.Range(0, 40).Select(_ => random.NextNormal())];
        double[][] columns =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(column => common.Select(value => 7 + (column * value) + random.NextNormal()).ToArray()),
        ];
        Assert.All(
            MathNet
                .Numerics.Statistics.Correlation.PearsonMatrix(columns)
                .Inverse()
                .Diagonal()
                .Zip(CovariatePreparation.InflationFactors(columns)),
            pair => Assert.Equal(pair.First, pair.Second, 1e-9)
        );
        Assert.Equal(
            [true, true, false],
            Read("a,b,c|1,2,1|2,4,0|3,6,0|4,8,1").VarianceInflation(["a", "b", "c"])["above_threshold"].Cast<bool>()
        );
    }

    [Fact]
    public void Census_values_are_interpolated_extended_and_limited()
    {
        Table census = Read("area,state,year,literacy|A,N,2010,0.9|A,N,2000,0.6|B,S,2000,0.5|B,S,2005,|B,S,2010,0.4");
        Table free = census.Interpolate(1999, 2015),
            held = census.Interpolate(1999, 2015, new Dictionary<string, (double, double)> { ["literacy"] = (0, 1) });
        Assert.Equal(
            [0.57, 0.6, 0.75, 0.9, 1.05, 0.45],
            new[] { 0, 1, 6, 11, 16, 23 }.Select(row => Math.Round(free.Numbers("literacy")[row], 9))
        );
        Assert.Equal("S", free.Text("state")[33]);
        Assert.Contains("outside 0–1 in 2 rows", free.Notes[0], StringComparison.Ordinal);
        Assert.Equal(1, held.Numbers("literacy").Max());
        Refused("area B has a value in fewer than two years", () =>
            Read("area,year,x|A,2000,1|A,2010,2|B,2010,3").Interpolate(2001, 2015)
        );
        Refused("already in row 2", () => Read("area,year,x|A,2000,1|A,2000,2").Interpolate(2001, 2015));
    }

    [Fact]
    public void Garbage_codes_are_shared_out_by_their_weights()
    {
        var result = new Redistribution(Read("area,cause,deaths|A,A162,10|A,R99,8|A,J90,3|B,I219,5"), Read(Weights));
        Assert.Equal(
            [13, 0],
            result.Count(CauseList.RossTuberculosis).Numbers("events").Select(count => Math.Round(count, 9))
        );
        Assert.Equal(
            [0, 0, 1],
            result
                .Count(CauseList.RossHiv, Read("area,population|C,5|B,6|A,7"))
                .Numbers("events")
                .Select(count => Math.Round(count, 9))
        );
        Refused("no row for area A", () => result.Count(CauseList.RossHiv, Read("area,population|B,6")));
        Refused("same area as row 2", () =>
            result.Count(CauseList.RossHiv, Read("area,sex,population|A,male,6|A,female,6"))
        );
        Assert.Equal(
            ["Originally coded", "Ill-defined", "Pleurisy"],
            result.Flows(CauseList.RossTuberculosis)["from"].Cast<string>()
        );
        Assert.Equal(["A162", "other", "B20.0", "J18", "I219"], result.ToTable().Text("cause"));
    }

    [Fact]
    public void Redistribution_conserves_each_areas_deaths() =>
        Gen.Select(Gen.OneOf("A", "B", "C"), Gen.OneOf("R99", "R092", "J90", "A150", "B24", "other"), Gen.Int[0, 500])
            .Array[1, 30]
            .Sample(
                rows =>
                {
                    Table after = new Redistribution(
                        Read(
                            "area,cause,deaths|"
                                + string.Join('|', rows.Select(row => $"{row.Item1},{row.Item2},{row.Item3}"))
                        ),
                        Read(Weights)
                    ).ToTable();
                    return rows.GroupBy(row => row.Item1)
                            .All(area =>
                                Math.Abs(
                                    after.Where("area", code => code == area.Key).Numbers("deaths").Sum()
                                        - area.Sum(row => row.Item3)
                                ) < 1e-9
                            ) && !after.Text("cause").Any(cause => cause[0] == 'R' || cause == "J90");
                },
                seed: "0000000000aa",
                threads: 1
            );

    [Theory]
    [InlineData("garbage,target,weight|R99,A15,0.2", "add up to 0.2")]
    [InlineData("garbage,target,weight|R99,J90,1|J90,A15,1", "itself a garbage code")]
    [InlineData("garbage,target,weight|R99,A15,1|R00-R99,A15,1", "shares codes")]
    [InlineData("garbage,target,weight|senility,A15,1", "row 2, column 'garbage'")]
    [InlineData("garbage,target,weight,sex|R99,A15,1,male", "no weights for sex female")]
    [InlineData("garbage,target,weight,age|R99,A15,1,0-4", "no column 'age'")]
    public void Weights_that_would_lose_deaths_are_refused(string weights, string words) =>
        Refused(words, () => new Redistribution(Read("sex,cause,deaths|female,R99,4"), Read(weights)));

    [Fact]
    public void Units_add_counts_average_covariates_and_join_neighbours()
    {
        var units = StableUnits.From(Read("area,unit|A,AB|B,AB"));
        Table table = Read(
            "area,name,year,population,events,income|A,Ay,2000,400,4,10|A,Ay,2001,100,1,10|B,Bee,2001,300,1.5,20|C,Cee,2001,50,,7"
        );
        Table merged = units.Merge(table, means: ["income"]);
        Assert.Equal(
            ["AB,Ay + Bee,2000,400,4,10", "AB,Ay + Bee,2001,400,2.5,17.5", "C,Cee,2001,50,,7"],
            Enumerable.Range(0, 3).Select(row => merged.Key(merged.Columns)(row).Replace('\u001f', ','))
        );
        Refused("column 'income'", () => units.Merge(table));
        Refused("already in row 2", () => units.Merge(Read("area,events|A,1|A,2")));
        Refused("also the code of an area", () => units.Merge(Read("area,events|A,1|AB,2")));
        NeighbourGraph graph = units.Merge(
            new NeighbourGraph(["A", "B", "C", "D"], [(0, 1), (1, 2), (0, 2)], new Provenance("graph"))
        );
        Assert.Equal(["AB", "C", "D"], graph.Codes);
        Assert.Equal([(0, 1)], graph.Edges);
    }

    [Fact]
    public void Table_S4_has_53_groups_of_147_codes_and_takes_either_length_of_code()
    {
        Assert.Equal(
            (147, 53),
            (StableUnits.Ross.Table.RowCount, StableUnits.Ross.Table.Text("unit").Distinct().Count())
        );
        Assert.Equal(
            ["330285+", "330285+", "3304557"],
            new[] { "330350", "3302858", "3304557" }.Select(StableUnits.Ross.UnitOf)
        );
    }

    private static Table Read(string rows) =>
        Csv.Read(new MemoryStream(Encoding.UTF8.GetBytes(rows.Replace('|', '\n'))), new Provenance("test.csv"));

    private static void Refused(string words, Func<object> action) =>
        Assert.Contains(words, Assert.Throws<InputException>(action).Message, StringComparison.Ordinal);
}
