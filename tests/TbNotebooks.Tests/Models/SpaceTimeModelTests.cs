namespace TbNotebooks.Tests;

public class SpaceTimeModelTests
{
    private static readonly Simulation<SpaceTimeModel> Whole = new SpaceTimeModel(
        SpaceTimeData.From(Toy.TrendTable(), Toy.ChainWithIsland(11))
    )
    {
        Covariates = ["poverty"],
        DetectionCovariates = ["poverty"],
        YearsAhead = 2,
    }.Simulate(
        1,
        new Dictionary<string, double>(Toy.TrendTruth)
        {
            ["incidence.national_sigma"] = 0.03,
            ["fraction_treated.national_sigma"] = 0.05,
        }
    );

    // A4 has no row for 2013, and deaths lag a year behind.
    private static readonly SpaceTimeModel Gappy = Whole.Model with
    {
        Data = Whole.Model.Data.With(
            Whole
                .Model.Data.Table.With(
                    "deaths",
                    Whole.Model.Data.Table.Text("deaths").Select((cell, row) => row % 5 == 4 ? "" : cell)
                )
                .Rows(Enumerable.Range(0, 55).Where(row => row != 22))
        ),
    };

    private static readonly Lazy<Fit> Fitted = new(() =>
        Gappy.Fit(
            new()
            {
                Draws = 400,
                Warmup = 300,
                TargetAcceptance = 0.9,
            }
        )
    );

    [Fact]
    public void The_way_a_country_is_sampled_gives_what_plain_NUTS_gives()
    {
        var model = new SpaceTimeModel(
            SpaceTimeData.From(Toy.Trend.Model.Data.Table, Toy.ChainWithIsland(11))
        ).WithPrior("fraction_treated.intercept", Prior.Normal(1.5, 0.3));
        Fit single = model.Fit(
            new()
            {
                Algorithm = Algorithm.StaticHmc,
                Draws = 300,
                TargetAcceptance = 0.95,
            }
        );
        Fit plain = model.Fit(new() { Warmup = 300, Draws = 300 });

        Assert.All(
            single.ReportedSummaries.Zip(plain.ReportedSummaries, (a, b) => (A: a.Summary, B: b.Summary)),
            pair => Assert.InRange((pair.A.Mean - pair.B.Mean) / double.Hypot(pair.A.Mcse, pair.B.Mcse), -4.5, 4.5)
        );
    }

    [Fact]
    public void The_gradient_matches_finite_differences() => Assert.True(Gappy.CheckGradient().Passed);

    [Fact]
    public void Recovers_the_truth_in_gaps_and_projections_too_and_names_them()
    {
        Fit fit = Fitted.Value;

        Assert.All(fit.Incidence.Summaries.Zip(Whole.Truth.Incidence.Summaries), pair =>
            Assert.InRange((pair.First.Mean - pair.Second.Mean) / pair.First.Sd, -4, 4)
        );
        Assert.Contains(fit.Warnings, warning =>
            warning.StartsWith("There is no row for area A4 in 2013", StringComparison.Ordinal)
        );
        Assert.Contains(fit.Warnings, warning =>
            warning.StartsWith("Deaths are missing for area A0 in 2015", StringComparison.Ordinal)
        );
        Assert.Equal(2015, fit.LastDataYear);
        Assert.Equal(
            ["no", "yes", "yes"],
            fit.Incidence.For("A0").Between(2015, 2017).Summary()["projected"].Cast<string>()
        );
    }

    [Fact]
    public void Projected_intervals_widen()
    {
        Estimate incidence = Fitted.Value.Incidence;
        Assert.All(Whole.Model.Data.Areas, area =>
            Assert.True(
                incidence.Value(area, 2015).Sd < incidence.Value(area, 2016).Sd
                    && incidence.Value(area, 2016).Sd < incidence.Value(area, 2017).Sd
            )
        );
    }

    [Fact]
    public void Projecting_leaves_the_years_before_as_they_were()
    {
        Estimate without = (Gappy with { YearsAhead = 0 })
            .Fit(
                new()
                {
                    Draws = 400,
                    Warmup = 300,
                    TargetAcceptance = 0.9,
                }
            )
            .Incidence;
        Assert.All(without.Summaries.Zip(Fitted.Value.Incidence.Between(2011, 2015).Summaries), pair =>
            Assert.InRange(
                (pair.First.Mean - pair.Second.Mean) / double.Hypot(pair.First.Mcse, pair.Second.Mcse),
                -4.5,
                4.5
            )
        );
    }

    [Fact]
    public void Worsening_compares_the_last_year_with_data_with_the_first()
    {
        Fit fit = Fitted.Value;
        Assert.Equal(
            fit.Untreated.Draws("A2", 2015).Zip(fit.Untreated.Draws("A2", 2011)).Count(pair => pair.First > pair.Second)
                / 1600.0,
            fit.ProbabilityWorsening().Value("A2")
        );
    }

    [Fact]
    public void A_village_with_no_cases_takes_its_years_outcomes_and_a_gap_its_neighbouring_years_population()
    {
        Table table = Table.From(
            new Provenance("t"),
            ("area", "aaabb".Select(code => $"{code}")),
            ("year", new[] { 1, 2, 3, 1, 3 }),
            ("population", new[] { 9e5, 9e5, 9e5, 100, 300 }),
            ("notifications", new[] { 200, 200, 200, 0, 0 }),
            ("deaths", new[] { 9, 9, 9, 0, 0 }),
            ("died_on_treatment", new[] { 10, 10, 30, 0, 0 }),
            ("lost_to_follow_up", new int[5]),
            ("unknown_outcome", new int[5]),
            ("death_coverage", Enumerable.Repeat(1, 5)),
            ("ill_defined", new int[5])
        );
        var cells = new SpaceTimeCells(table, Areas.From(table), yearsAhead: 1);

        Assert.Equal([0.05, 0.05, 0.05, 0.1, 0.15, 0.15, 0.15, 0.15], cells.Shares.Died, (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
        Assert.Equal([100, 200, 300, 300], cells.Counts.PersonYears.Where((_, cell) => cell % 2 == 1));
    }

    [Fact]
    public void More_than_three_years_ahead_is_refused() =>
        Assert.Contains(
            "0 to 3 years",
            Assert.Throws<InputException>((Gappy with { YearsAhead = 4 }).Describe).Message
        );
}
