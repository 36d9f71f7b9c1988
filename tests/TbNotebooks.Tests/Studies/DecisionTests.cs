namespace TbNotebooks.Tests;

public class DecisionTests
{
    private static Fit Fit => Toy.TrendFit;

    private static OutsideEstimate Outside(double times, double spread)
    {
        double value = times * Fit.Incidence.Total().Value(year: 2014).Mean;
        return new OutsideEstimate("a survey", value, value / spread, value * spread * spread) { Year = 2014 };
    }

    [Fact]
    public void The_total_takes_the_outside_interval_and_areas_keep_their_pattern()
    {
        OutsideEstimate outside = Outside(1.05, 1.1);
        Benchmarking result = Fit.Incidence.BenchmarkTo(outside);
        Summary total = result.Benchmarked.Total().Value();
        Assert.Equal([outside.Lower, outside.Value, outside.Upper], [total.Lower, total.Median, total.Upper], (a, b) =>
            Math.Abs((a / b) - 1) < 1e-3
        );
        Assert.Equal(
            Fit.Incidence.Draws("A1", 2014)[7] / Fit.Incidence.Draws("A5", 2014)[7],
            result.Benchmarked.Draws("A1")[7] / result.Benchmarked.Draws("A5")[7],
            1e-12
        );
        Assert.Empty(result.Warnings);
        Assert.Equal(12, result.Summary().Rows.Count);
    }

    [Fact]
    public void A_conflict_fewer_cases_than_notified_and_another_population_each_warn()
    {
        Benchmarking result = Fit.Incidence.BenchmarkTo(Outside(0.5, 1.05) with { Population = 2e8 });
        Assert.True(result.Conflicts);
        Assert.Collection(
            result.Warnings,
            first => Assert.Contains("CONFLICT", first),
            second => Assert.Contains("200,000,000 people", second),
            third => Assert.Contains("below the notifications", third)
        );
    }

    [Fact]
    public void What_cannot_be_benchmarked_is_refused()
    {
        Assert.Throws<InputException>(() => Fit.FractionTreated.BenchmarkTo(Outside(1, 1.1)));
        Assert.Throws<InputException>(() => Fit.Untreated.BenchmarkTo(Outside(1, 1.1) with { Quantity = "incidence" }));
        Assert.Throws<InputException>(() => Fit.Incidence.BenchmarkTo(Outside(1, 1.1) with { Year = null }));
        Assert.Throws<InputException>(() => Fit.Incidence.BenchmarkTo(Outside(1, 0.9)));
    }

    [Fact]
    public void A_country_is_found_by_name_or_code()
    {
        Table burden = Table.From(
            new Provenance("who"),
            ("country", new[] { "Utopia" }),
            ("iso2", new[] { "UT" }),
            ("iso3", new[] { "UTO" }),
            ("year", new[] { 2020 }),
            ("e_pop_num", new[] { 1000 }),
            ("e_inc_100k", new[] { 5 }),
            ("e_inc_100k_lo", new[] { 4 }),
            ("e_inc_100k_hi", new[] { 7 })
        );
        Assert.Equal(
            "WHO's estimate for Utopia in 2020 (edition of 2024): 5 (4, 7)",
            Datasets.WhoEstimate(burden, 2024, "uto", 2020, "e_inc_100k").ToString()
        );
        Assert.Contains(
            "Did you mean: Utopia",
            Assert.Throws<InputException>(() => Datasets.WhoEstimate(burden, 2024, "topia", 2020, "e_inc_100k")).Message
        );
        Assert.Throws<InputException>(() => Datasets.WhoEstimate(burden, 2024, "UT", 2021, "e_inc_100k"));
    }

    [SharedFact]
    public void WHOs_file_gives_Brazil_and_Uganda()
    {
        Table burden = Csv.Read(
            File.OpenRead(Shared.File("datasets/TB_burden_countries_2024-06-23.csv")),
            new Provenance("who")
        );
        Assert.EndsWith("44 (38, 51)", Datasets.WhoEstimate(burden, 2024, "Brazil", 2017, "e_inc_100k").ToString());
        Assert.EndsWith("200 (117, 303)", Datasets.WhoEstimate(burden, 2024, "UGA", 2019, "e_inc_100k").ToString());
    }

    [Theory]
    [InlineData(TargetBy.Count)]
    [InlineData(TargetBy.Rate)]
    public void Targeting_agrees_with_working_through_the_draws(TargetBy by)
    {
        Targeting result = Fit.Target(3, by);
        Table rows = Toy.Trend.Model.Data.Table.Where("year", year => year == "2015");
        (IReadOnlyList<string> areas, double[] people, double[] notified) = (
            rows.Text("area"),
            rows.Numbers("population"),
            rows.Numbers("notifications")
        );
        double[][] draws =
        [
            .. areas.Select(
                (area, i) =>
                    Fit
                        .Untreated.Draws(area, 2015)
                        .Select(rate => by == TargetBy.Rate ? rate : rate * people[i] / 1e5)
                        .ToArray()
            ),
        ];
        int[] Top(Func<int, double> value) => [.. Enumerable.Range(0, 11).OrderByDescending(value).Take(3)];
        (int[] ours, int[] theirs) = (
            Top(i => draws[i].Average()),
            Top(i => notified[i] / (by == TargetBy.Rate ? people[i] : 1))
        );

        Assert.Equal(ours.Select(i => areas[i]), result.Chosen);
        Assert.Equal(theirs.Select(i => areas[i]), result.ChosenByNotifications);
        Assert.Equal(
            (ours.Sum(i => draws[i].Average()) - theirs.Sum(i => draws[i].Average())) / (by == TargetBy.Rate ? 3 : 1),
            result.Gain.Mean,
            1e-6
        );
        Assert.Equal(
            Enumerable.Range(0, Fit.DrawCount).Average(draw => Top(i => draws[i][draw]).Contains(ours[2]) ? 1.0 : 0),
            result.Probability.Value(areas[ours[2]]),
            1e-3
        );
        Assert.Equal(3, result.Probability.Values.Sum(), 1e-9);
    }

    [Fact]
    public void Choosing_every_area_gains_nothing_and_more_is_refused()
    {
        Assert.Equal(0, Fit.Target(11, year: 2012).Gain.Upper);
        Assert.Throws<InputException>(() => Fit.Target(12));
    }
}
