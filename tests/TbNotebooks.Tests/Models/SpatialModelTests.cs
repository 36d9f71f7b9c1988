using Xunit.Abstractions;

namespace TbNotebooks.Tests;

public class SpatialModelTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, double> Truth = new(
        Toy.TrendTruth.Where(pair => !pair.Key.Contains("step") && !pair.Key.Contains("trend"))
    );

    [Theory, Reference("spatial-rio")]
    public void Matches_Stan_on_Rio(string name)
    {
        string[] covariates =
        [
            "crowding",
            "informal_housing",
            "poverty",
            "hospital_beds",
            "primary_care",
            "prison",
            "gdp",
        ];
        var data = SpatialData.From(
            Table.Read(Reference.File(name, "data.csv")),
            NeighbourGraph.From(Table.Read(Reference.File(name, "neighbours.csv")))
        );
        Fit fit = new SpatialModel(data) { Covariates = covariates, DetectionCovariates = covariates[2..] }.Fit();

        Reference.AssertAgrees(fit.Estimates(), name, "estimates.csv", output);
        Reference.AssertAgrees(fit.Summary(), name, "parameters.csv", output);
    }

    [Fact]
    public void Recovers_a_simulated_truth_with_an_island_which_it_reports()
    {
        Simulation<SpatialModel> simulation = Model(Areas(1)).Simulate(1, Truth);
        Fit fit = simulation.Model.Fit(new() { Draws = 400, Warmup = 300 });

        Assert.True(simulation.Model.CheckGradient().Passed);
        Assert.All(fit.Untreated.Summaries.Zip(simulation.Truth.Untreated.Summaries), pair =>
            Assert.InRange((pair.First.Mean - pair.Second.Mean) / pair.First.Sd, -4, 4)
        );
        Assert.Contains(fit.Warnings, warning => warning.Contains("A29"));
        Assert.DoesNotContain("weakly identified", fit.Verdict.ToString());
    }

    [Fact]
    public void Says_when_the_deaths_are_too_few_to_identify_the_fraction_treated()
    {
        Table table = Areas(1e-3)
            .With("notifications", Enumerable.Repeat(1, 30))
            .With("deaths", Enumerable.Range(0, 30).Select(area => area == 7 ? 1 : 0));
        Assert.Contains(
            "weakly identified",
            Model(table)
                .Fit(
                    new()
                    {
                        Chains = 2,
                        Draws = 100,
                        Warmup = 150,
                        TargetAcceptance = 0.8,
                    }
                )
                .Verdict.ToString()
        );
    }

    [Fact]
    public void The_way_a_country_is_sampled_gives_what_plain_NUTS_gives()
    {
        SpatialModel model = Model(Areas(1))
            .Simulate(1, Truth)
            .Model.WithPrior("misreporting.sigma", Prior.LogNormal(Math.Log(0.6), 0.5));
        Fit single = model.Fit(
            new()
            {
                Algorithm = Algorithm.StaticHmc,
                Draws = 250,
                Thin = 2,
                TargetAcceptance = 0.95,
            }
        );
        Fit plain = model.Fit(new() { Warmup = 300, Draws = 500 });

        Assert.All(
            single
                .ParameterSummaries.Concat(single.ReportedSummaries)
                .Zip(plain.ParameterSummaries.Concat(plain.ReportedSummaries)),
            pair =>
                Assert.InRange(
                    (pair.First.Summary.Mean - pair.Second.Summary.Mean)
                        / double.Hypot(pair.First.Summary.Mcse, pair.Second.Summary.Mcse),
                    -4.5,
                    4.5
                )
        );
    }

    [Theory]
    [InlineData(30, Algorithm.Nuts, 1)]
    [InlineData(500, Algorithm.StaticHmc, 1)]
    [InlineData(5000, Algorithm.StaticHmc, 8)]
    public void A_large_fit_takes_static_HMC_and_is_thinned_to_fit_in_memory(int count, Algorithm algorithm, int thin)
    {
        FitOptions options = Fitting.Filled(Model(Areas(1, count: count)), new());
        Assert.Equal((algorithm, thin), (options.Algorithm, options.Thin));
    }

    [Fact]
    public void An_outcome_share_of_zero_is_refused() =>
        Assert.Contains(
            "row 2, column 'outcome_lost_share'",
            Assert.Throws<InputException>(() => Model(Areas(1).With("outcome_lost_share", new double[30]))).Message
        );

    private static Table Areas(double scale, int count = 30)
    {
        Table table = Toy.TrendTable(count, 1);
        return table
            .With("person_years", table.Numbers("population").Select(people => people * scale))
            .With("outcome_death_share", Enumerable.Repeat(0.07, count))
            .With("outcome_lost_share", Enumerable.Repeat(0.1, count));
    }

    private static SpatialModel Model(Table table) =>
        new(SpatialData.From(table, Toy.ChainWithIsland(table.RowCount)))
        {
            Covariates = ["poverty"],
            DetectionCovariates = ["poverty"],
        };
}
