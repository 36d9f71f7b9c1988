using Xunit.Abstractions;

namespace TbNotebooks.Tests;

public class TrendModelTests(ITestOutputHelper output)
{
    private static readonly FitOptions Brief = new()
    {
        Chains = 2,
        Warmup = 100,
        Draws = 50,
    };

    [Theory, Reference("trend-brazil-states")]
    public void Matches_Stan_on_the_states_and_converges_by_default(string name)
    {
        string[] covariates = ["primary_care", "log_gdp"];
        Fit fit = new TrendModel(TrendData.Read(Reference.File(name, "data.csv")))
        {
            Covariates = covariates,
            DetectionCovariates = covariates,
        }.Fit();

        Reference.AssertAgrees(fit.Estimates(), name, "estimates.csv", output);
        Reference.AssertAgrees(fit.Summary(), name, "parameters.csv", output);
        Assert.All(fit.ParameterSummaries.Concat(fit.ReportedSummaries), row =>
            Assert.True(ChainVerdict.Mixed(row.Summary), row.Name.Text)
        );
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void The_gradient_matches_finite_differences() =>
        Assert.All(new[] { Toy.Trend.Model, Toy.Trend.Model with { HeldOut = [new("A3", 2013)] } }, model =>
            Assert.True(model.CheckGradient().Passed)
        );

    [Fact]
    public void Recovers_a_simulated_truth_and_says_that_it_is_simulated()
    {
        (Fit fit, Fit truth) = (Toy.TrendFit, Toy.Trend.Truth);
        foreach (
            string quantity in new[]
            {
                "incidence",
                "fraction_treated",
                "untreated",
                "tb_deaths",
                "deaths_before_treatment",
                "case_fatality",
            }
        )
        {
            Assert.All(fit[quantity].Summaries.Zip(truth[quantity].Summaries), pair =>
                Assert.InRange((pair.First.Mean - pair.Second.Mean) / pair.First.Sd, -4, 4)
            );
        }

        Assert.Contains("simulated", fit.ToString());
        Assert.Equal("simulated", fit.Incidence.By("region").Summary()["data"][0]);
    }

    [Fact]
    public void One_seed_gives_one_result_whatever_the_threads()
    {
        double[] Draws(int seed, int threads) =>
            Toy.Trend.Model.Fit(Brief with { Seed = seed, Threads = threads }).Untreated.Total().Draws(year: 2015);

        Assert.Equal(Draws(1, 1), Draws(1, 4));
        Assert.NotEqual(Draws(1, 1), Draws(2, 1));
    }

    [Fact]
    public void A_prior_can_be_replaced_by_name_or_fixed()
    {
        Fit fit = (Toy.Trend.Model with { Priors = new() { SurvivalUntreated = Prior.Fixed(0.3) } })
            .WithPrior("incidence.poverty", Prior.Normal(-1, 0.001))
            .Fit(Brief);

        Assert.All(fit.Parameter("survival_untreated").Draws(), draw => Assert.Equal(0.3, draw, 1e-7));
        Assert.Equal(-1, fit.Parameter("incidence.poverty").Summary.Mean, 0.01);
        Assert.Contains(
            "incidence.sigma",
            Assert.Throws<InputException>(() => Toy.Trend.Model.WithPrior("sigma", Prior.Flat).Fit(Brief)).Message
        );
    }

    [Fact]
    public void Too_few_draws_are_called_unconverged()
    {
        Fit fit = Toy.Trend.Model.Fit(Brief with { Draws = null, MaxDraws = 30 });

        Assert.False(fit.Verdict.Converged);
        Assert.Contains("budget of 30", fit.Verdict.ToString());
        Assert.Contains("[not converged]", fit.Incidence.ToString());
    }

    [Fact]
    public void Zero_counts_a_tiny_area_and_no_covariates_are_valid()
    {
        Table table = Toy.TrendTable();
        foreach (
            (string column, string value) in new[]
            {
                ("population", "40"),
                ("notifications", "0"),
                ("deaths", "0"),
                ("died_on_treatment", "0"),
                ("lost_to_follow_up", "0"),
                ("unknown_outcome", "0"),
            }
        )
        {
            table = table.With(column, table.Text(column).Select((cell, row) => row < 5 ? value : cell));
        }

        Fit fit = new TrendModel(TrendData.From(table)).Fit(Brief);

        Assert.InRange(fit.Incidence.Value("A0", 2013).Mean, 5, 200);
        Assert.Single(fit.Warnings, warning => warning.Contains("A0 in 2011"));
    }

    [Fact]
    public void A_year_of_open_outcomes_is_named()
    {
        Table table = Toy.TrendTable();
        table = table.With(
            "unknown_outcome",
            table.Numbers("notifications").Select((count, row) => row % 5 == 4 ? count / 2 : 0)
        );

        Assert.StartsWith("In 2015, 50%", Assert.Single(new TrendModel(TrendData.From(table)).Describe().Warnings));
    }

    [Fact]
    public void A_fit_whose_only_fault_is_divergences_is_repeated_with_smaller_steps_and_says_so()
    {
        // A count of zero puts a wall on one side of a prior so wide that even split steps cannot climb it.
        var model = new CustomModel(
            Table.From(new Provenance("t"), ("area", new[] { "a" }), ("cases", new[] { 0 }), ("expected", new[] { 1 })),
            cells => new Terms.PoissonCounts(cells, new Terms.Intercept("intercept", Prior.Normal(0, 3000)))
        );
        Fit asked = model.Fit(new() { TargetAcceptance = model.Defaults.TargetAcceptance }),
            repeated = model.Fit();

        Assert.True(asked.Health!.Divergences > repeated.Health!.Divergences);
        Assert.Equal(0.99, repeated.Run.Options.TargetAcceptance);
        Assert.Contains($"first run had {asked.Health.Divergences:N0} divergent", repeated.Verdict.Headline);
        Assert.Equal(asked.Run.Fingerprint, repeated.Run.Fingerprint);
    }

    [Fact]
    public void Stopping_ends_the_fit()
    {
        using var stop = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Toy.Trend.Model.Fit(
                new()
                {
                    Draws = 1_000_000,
                    Cancellation = stop.Token,
                    Progress = new StopAtOnce(stop),
                }
            )
        );
    }

    private sealed class StopAtOnce(CancellationTokenSource stop) : IProgress<FitProgress>
    {
        public void Report(FitProgress value) => stop.Cancel();
    }
}
