using MathNet.Numerics.Statistics;
using TbNotebooks.Inference;
using Xunit.Abstractions;

namespace TbNotebooks.Tests.Laplace;

public sealed class LaplaceEngineTests(ITestOutputHelper output)
{
    public static TheoryData<string> Kinds => ["prevalence", "survey only", "small-area"];

    [Theory, MemberData(nameof(Kinds))]
    public void Both_engines_gradients_match_finite_differences(string kind)
    {
        Model model = ModelOf(kind) with { HeldOut = [new Cell("A3", kind == "small-area" ? 2012 : 2016)] };
        Assert.True(model.CheckGradient().Passed);
        (Marginal marginal, MarginalPoint point, _) = Country.Approximate(model);
        for (int k = 0; k < point.Outer.Length; k++)
        {
            double At(double step) =>
                marginal.At([.. point.Outer.Select((value, i) => i == k ? value + step : value)], point)!.LogPosterior;
            Assert.Equal(
                ((8 * (At(1e-2) - At(-1e-2))) - At(2e-2) + At(-2e-2)) / 12e-2,
                point.Gradient[k],
                1e-4 * Math.Max(1, Math.Abs(point.Gradient[k]))
            );
        }
    }

    [Theory]
    [Reference("tiny-prevalence-tmb", "lights,hiv", "travel_time")]
    [Reference("tiny-small-area-tmb", "poverty", "")]
    [Reference("prevalence-blantyre", "hiv,never_schooled", "clinic_distance")]
    [Reference("prevalence-simulated", "lights,hiv", "travel_time")]
    [Reference("small-area-michigan", "", "")]
    public void The_marginal_likelihood_optimum_and_estimates_are_those_of_TMB(
        string name,
        string covariates,
        string detection
    )
    {
        string File(string file) => Reference.File(name, $"{file}.csv");
        Model model =
            detection.Length == 0
                ? new SmallAreaModel(SmallAreaData.Read(File("data"), File("neighbours")))
                {
                    Covariates = covariates.Split(',', StringSplitOptions.RemoveEmptyEntries),
                }
                : new PrevalenceModel(PrevalenceData.Read(File("data"), File("survey"), File("neighbours")))
                {
                    Covariates = covariates.Split(','),
                    DetectionCovariates = [detection],
                };
        var table = Table.Read(File("mode"));
        Dictionary<string, double> reference = table.Text("name").Zip(table.Numbers("value")).ToDictionary();
        MarginalPoint theirs = Country.Approximate(model, reference).Point;
        Assert.Equal(reference["log_marginal_likelihood"], theirs.LogMarginalLikelihood, 1e-4);

        (Marginal marginal, MarginalPoint start, _) = Country.Approximate(model);
        Assert.All(new OuterSearch(marginal).From(start).Point.Outer.Zip(theirs.Outer), pair =>
            Assert.Equal(pair.Second, pair.First, 1e-3)
        );
        Fit fit = model.Fit(new() { Engine = Engine.Laplace, Draws = 1000 });
        Assert.True(fit.Verdict.Converged);
        Reference.AssertAgrees(fit.Estimates(), name, "estimates.csv", output);
    }

    /// <summary>Thirteen areas say too little of the prevalence model's parameters for a normal posterior, so those are held. Means are compared, so the draws are centred on theirs.</summary>
    [Theory, InlineData("prevalence", "incidence"), InlineData("small-area", "rate")]
    public void Nuts_finds_nearly_the_same_posterior_where_that_is_nearly_normal(string kind, string quantity)
    {
        Model model = kind == "prevalence" ? HeldAtTruth() : Country.Men.Model;
        Fit laplace = Approximated(model, atMean: true, draws: 250),
            nuts = model.Fit(
                new()
                {
                    Engine = Engine.Nuts,
                    Chains = 2,
                    Warmup = 300,
                    Draws = 600,
                }
            );
        (Summary Laplace, Summary Nuts)[] pairs = [.. laplace[quantity].Summaries.Zip(nuts[quantity].Summaries)];
        Assert.InRange(
            pairs.Select(pair => (pair.Laplace.Mean - pair.Nuts.Mean) / pair.Nuts.Sd).RootMeanSquare(),
            0,
            0.2
        );
        Assert.InRange(pairs.Select(pair => pair.Laplace.Sd / pair.Nuts.Sd).Median(), 0.8, 1.2);
    }

    /// <summary>With a flat intercept, the exact posterior mean of the expected events is the number observed.</summary>
    [Fact]
    public void Sparse_counts_add_up_to_what_was_observed()
    {
        SmallAreaModel model = Country
            .Deaths(seed: 3, older: 0, rate: 5e-5)
            .Model.WithPrior("area_year.sigma", Prior.Fixed(0.8));
        double observed = model.Data.Counts.Events.Sum();
        double Gap(bool atMean) =>
            Approximated(model, atMean, draws: 1000).Rate.Count().AllYears().Total().Value().Mean - observed;
        Assert.InRange(Gap(atMean: false), Math.Sqrt(observed), observed);
        Assert.InRange(Gap(atMean: true) / Math.Sqrt(observed), -0.4, 0.4);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void One_seed_gives_one_result_on_any_number_of_threads(string kind)
    {
        double[] Draws(int seed, int threads) =>
            ModelOf(kind)
                .Fit(
                    new()
                    {
                        Engine = Engine.Laplace,
                        Seed = seed,
                        Threads = threads,
                        Draws = 20,
                    }
                )
                .Reported[0]
                .DrawsOf(5);
        Assert.Equal(80, Draws(1, 1).Length);
        Assert.Equal(Draws(1, 1), Draws(1, 3));
        Assert.NotEqual(Draws(1, 1), Draws(2, 1));
    }

    [Theory, InlineData("Finding the mode"), InlineData("Drawing")]
    public void A_fit_reports_progress_and_can_be_stopped(string stage)
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Country.Survey.Model.Fit(
                Country.ByLaplace with
                {
                    Progress = new StopAt(stage, stop),
                    Cancellation = stop.Token,
                }
            )
        );
    }

    [Fact]
    public void A_search_that_stops_short_says_so()
    {
        (Marginal marginal, MarginalPoint start, LatentParts parts) = Country.Approximate(Country.Men.Model);
        Verdict verdict = LaplaceVerdict.Of(
            new OuterSearch(marginal) { Rounds = 1, StepsInRound = 1 }.From(start),
            parts.Outer,
            1000,
            Country.Men.Model.Laplace
        );
        Assert.False(verdict.Converged);
        Assert.Contains("short of the best fit", verdict.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Covariates_that_repeat_under_flat_priors_give_a_Hessian_that_is_not_positive_definite()
    {
        SmallAreaData data = Country.Men.Model.Data;
        Fit fit = new SmallAreaModel(data.With(data.Table.With("again", data.Table.Text("poverty"))))
        {
            Covariates = ["poverty", "again"],
            Priors = new() { Coefficients = Prior.Flat },
        }.Fit(Country.ByLaplace);
        Assert.False(fit.Verdict.Converged);
        Assert.Matches("not positive definite.*(poverty|again)", fit.Verdict.ToString());
    }

    [Fact]
    public void A_variance_that_the_data_put_at_zero_is_named()
    {
        SmallAreaData data = Country.Men.Model.Data;
        Fit fit = new SmallAreaModel(
            data.With(data.Table.With("events", data.Table.Numbers("population").Select(people => people / 1000)))
        ).Fit(Country.ByLaplace);
        Assert.True(fit.Verdict.Converged);
        Assert.Matches("boundary.*area_year.sigma", fit.Verdict.ToString());
        Assert.Equal(100, fit.Rate.Value("A5", 2012).Mean, 1.0);
        Assert.DoesNotMatch(@"boundary.* area\.sigma", Country.FitOfMen.Verdict.ToString());
    }

    [Fact]
    public void Parameters_can_be_held_all_at_once_but_not_outside_their_range()
    {
        PrevalenceModel held = HeldAtTruth();
        Fit fit = held.Fit(Country.ByLaplace);
        Assert.True(fit.Verdict.Converged);
        Assert.All(fit.Parameters, parameter => Assert.Equal(0, parameter.Summary.Sd));
        Assert.True(
            fit.Incidence.Total().Value(year: 2017).Sd < Country.FitOfSurvey.Incidence.Total().Value(year: 2017).Sd
        );
        Country.Refuses(
            () => held.WithPrior("prevalence.rho", Prior.Fixed(1)).Fit(Country.ByLaplace),
            "prevalence.rho"
        );
    }

    private static Fit Approximated(Model model, bool atMean, int draws)
    {
        FitOptions options = Fitting.Filled(model, Country.ByLaplace with { Draws = draws });
        ModelOutline outline = model.Describe();
        return new LaplaceFitting(model, outline, RunRecord.Of(model, outline, options), options).Draw(atMean);
    }

    internal static Model ModelOf(string kind) =>
        kind == "small-area" ? Country.Men.Model : Country.Survey.Model with { SurveyOnly = kind == "survey only" };

    private static PrevalenceModel HeldAtTruth() =>
        Country.Survey.Truth.Parameters.Aggregate(Country.Survey.Model, (model, parameter) =>
            model.WithPrior(parameter.Name, Prior.Fixed(parameter.Summary.Mean))
        );

    private sealed class StopAt(string stage, CancellationTokenSource stop) : IProgress<FitProgress>
    {
        public void Report(FitProgress value)
        {
            Assert.InRange(value.Fraction, 0, 1);
            if (value.Stage == stage)
            {
                stop.Cancel();
            }
        }
    }
}
