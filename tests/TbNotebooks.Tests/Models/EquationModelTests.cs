using TbNotebooks.Inference;
using static TbNotebooks.Formulas;
using Library = MathNet.Numerics.Distributions;

namespace TbNotebooks.Tests;

public class EquationModelTests
{
    private static readonly double[] Counts = [3, 0, 12, 7, 1, 30, 9, 4, 0, 15, 6];
    private static readonly double[] People = [40, 10, 90, 60, 30, 150, 70, 50, 20, 100, 60];

    private static readonly Table Data = Table.From(
        new Provenance("districts.csv"),
        ("area", Counts.Select((_, area) => $"A{area}")),
        ("state", Counts.Select((_, area) => area < 4 ? "North" : "South")),
        ("cases", Counts),
        ("level", Counts.Select(count => count + 0.5)),
        ("population", People),
        ("poverty", Counts.Select((_, area) => Math.Sin(area)))
    );

    /// <summary>Each family about a location a, with a dispersion exp(b), beside the library's log probability.</summary>
    private static readonly Dictionary<
        string,
        (
            string Column,
            Func<Formula, Formula, Formula, Distribution> Ours,
            Func<double, double, double, double, double> Theirs
        )
    > Families = new()
    {
        ["Poisson"] = (
            "cases",
            (n, a, _) => Poisson(n * Exp(a)),
            (y, n, a, _) => Library.Poisson.PMFLn(n * Math.Exp(a), (int)y)
        ),
        ["negative binomial"] = (
            "cases",
            (n, a, b) => NegativeBinomial(n * Exp(a), Exp(b + 3)),
            (y, n, a, b) => Library.NegativeBinomial.PMFLn(Math.Exp(b + 3), 1 / (1 + (n * Math.Exp(a - b - 3))), (int)y)
        ),
        ["binomial"] = (
            "cases",
            (n, a, _) => Binomial(n, Logistic(a)),
            (y, n, a, _) => Library.Binomial.PMFLn(1 / (1 + Math.Exp(-a)), (int)n, (int)y)
        ),
        ["normal"] = (
            "level",
            (n, a, b) => Normal(n * Exp(a), Exp(b + 2)),
            (y, n, a, b) => Library.Normal.PDFLn(n * Math.Exp(a), Math.Exp(b + 2), y)
        ),
        ["log-normal"] = (
            "level",
            (n, a, b) => LogNormal(Log(n) + a, Exp(b)),
            (y, n, a, b) => Library.LogNormal.PDFLn(Math.Log(n) + a, Math.Exp(b), y)
        ),
    };

    public static TheoryData<string> FamilyNames => [.. Families.Keys];

    [Theory, MemberData(nameof(FamilyNames))]
    public void A_family_has_the_library_s_density_and_leaves_held_out_cells_out(string family)
    {
        (string column, _, var theirs) = Families[family];
        EquationModel model = OfFamily(family) with { HeldOut = [new Cell("A2")] };
        ILogDensity density = model.CreatePosterior().CreateDensity();
        double Expected(double a, double b) =>
            Enumerable
                .Range(0, Counts.Length)
                .Where(area => area != 2)
                .Sum(area => theirs(Data.Numbers(column)[area], People[area], a, b))
            + Library.Normal.PDFLn(-2, 0.3, a)
            + Library.Normal.PDFLn(-1, 0.3, b);

        double change =
            density.Evaluate(new[] { -1.5, 0.3 }, new double[2])
            - density.Evaluate(new[] { -2.4, -0.8 }, new double[2]);

        Assert.Equal(Expected(-1.5, 0.3) - Expected(-2.4, -0.8), change, 1e-9);
        Assert.True(model.CheckGradient().Passed);
    }

    [Theory, MemberData(nameof(FamilyNames))]
    public void A_saved_fit_keeps_its_family_for_pointwise_likelihoods_and_predictions(string family)
    {
        using var scratch = new Scratch();
        (string column, _, var theirs) = Families[family];
        Fit made = OfFamily(family)
            .Fit(
                new()
                {
                    Chains = 2,
                    Warmup = 100,
                    Draws = 100,
                }
            );
        made.Save(scratch["fit.tbfit"]);
        Fit fit = Fit.Load(scratch["fit.tbfit"]);

        IEnumerable<double> expected = fit.Parameter("a")
            .Draws()
            .Zip(fit.Parameter("b").Draws(), (a, b) => theirs(Data.Numbers(column)[3], People[3], a, b));

        Assert.Equal(expected, fit.LogLikelihood(fit.Outline.Observations, cell: 3), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(made.Predicted(column).Draws("A3"), fit.Predicted(column).Draws("A3"));
        Assert.Equal(made.Loo().Elpd, fit.Loo().Elpd);
    }

    [Theory]
    [InlineData("Poisson", 7, 0, 7)]
    [InlineData("NegativeBinomial", 7, 2, 31.5)]
    [InlineData("Binomial", 6, 20, 4.2)]
    [InlineData("Binomial", 3e5, 1e6, 2.1e5)]
    [InlineData("Normal", -7, 2, 4)]
    [InlineData("LogNormal", 7, 0.3, 4.6145)]
    public void Simulated_values_have_their_family_s_mean_and_variance(
        string family,
        double mean,
        double other,
        double variance
    )
    {
        var random = new SeededRandom(1);
        double[] values =
        [
            .. Enumerable.Range(0, 40_000).Select(_ => Enum.Parse<Family>(family).Sample(random, mean, other)),
        ];
        Assert.Equal(mean, values.Average(), 4 * Math.Sqrt(variance / values.Length));
        Assert.Equal(1, values.Average(value => Math.Pow(value - mean, 2)) / variance, 0.05);
    }

    [Theory]
    [InlineData(Algorithm.Nuts)]
    [InlineData(Algorithm.StaticHmc)]
    public void Either_sampler_gives_the_closed_form_of_normal_effects(Algorithm algorithm)
    {
        // Each level is Normal(effect, 2) and each effect Normal(0, 4), so an effect is Normal(0.8 level, √3.2).
        var model = new EquationModel(Data, m =>
            m.Observe("level", Normal(m.Report("effect", m.IndependentEffects("area", Prior.Fixed(4))), 2))
        );

        Fit fit = model.Fit(new() { Algorithm = algorithm, Draws = 1000 });

        Assert.All(fit["effect"].Summaries.Zip(Data.Numbers("level")), pair =>
        {
            Assert.Equal(0.8 * pair.Second, pair.First.Mean, 4 * pair.First.Mcse);
            Assert.Equal(Math.Sqrt(3.2), pair.First.Sd, 0.12);
        });
    }

    [Fact]
    public void Totals_for_groups_of_areas_give_the_closed_form()
    {
        // A rate with an Exponential(1) prior, 5 cases among the North's 200 people and 61 among all 680: Gamma(67, 881).
        Table table = Data.With("survey", Counts.Select((_, area) => area == 1 ? "5" : ""))
            .With("national", Counts.Select((_, area) => area == 0 ? "61" : ""));
        var model = new EquationModel(table, m =>
        {
            Formula cases = m.Column("population") * m.Parameter("rate", Prior.ExponentialWithMean(1));
            m.Observe("survey", Poisson(cases.SumOver(m.GroupsBy("state"))));
            m.Observe("national", Poisson(cases.Sum()));
            m.Report("all_cases", cases.Sum());
        });

        Fit fit = model.Fit();

        Summary rate = fit.Parameter("rate").Summary;
        Assert.Equal(67 / 881.0, rate.Mean, 4 * rate.Mcse);
        Assert.Equal(680 * rate.Mean, fit.Parameter("all_cases").Summary.Mean, 1e-3);
        Assert.Equal(480 * rate.Mean, fit.Predicted("survey").Value("A7").Mean, 0.5);
        Assert.Throws<InputException>(() => fit.Predicted("survey").Total());
        Assert.Throws<InputException>(() => fit["expected_national"].Total());
    }

    [Fact]
    public void Rates_and_shares_are_totalled_by_people_and_by_cases()
    {
        var model = new EquationModel(Data, m =>
        {
            Formula incidence = m.ReportRate(
                "incidence",
                Exp(m.Intercept("incidence", start: 9) + m.Slopes("incidence", ["poverty"]))
            );
            Formula treated = m.ReportShare(
                "treated",
                Logistic(m.Slopes("treated", ["poverty"], Prior.Normal(0, 1))),
                of: "incidence"
            );
            m.Observe("cases", Poisson(m.Column("population") / 1e5 * incidence * treated));
        });

        Fit fit = model.Fit(
            new()
            {
                Chains = 1,
                Warmup = 100,
                Draws = 50,
            }
        );

        double[] cases = [.. People.Select((people, area) => fit["incidence"].Draws($"A{area}")[0] * people / 1e5)];
        double treatedCases = cases.Select((count, area) => count * fit["treated"].Draws($"A{area}")[0]).Sum();
        Assert.Equal(cases.Sum(), fit["incidence"].Total().Count().Draws()[0], 1e-6);
        Assert.Equal(treatedCases / cases.Sum(), fit["treated"].Total().Draws()[0], 1e-9);
        Assert.Equal(
            [("incidence.poverty", false), ("treated.poverty", true)],
            fit.Outline.Coefficients.Select(x => (x.Parameter, x.IsLogOdds))
        );
    }

    [Fact]
    public void Counts_are_totalled_as_sums_and_a_plain_report_has_no_count()
    {
        var model = new EquationModel(Data, m =>
        {
            Formula share = m.Report("share", m.Known("share", _ => 0.1) + m.Parameter("extra", Prior.Fixed(0.1)));
            m.ReportCount("people", m.Column("population"));
            m.Observe("cases", Binomial(m.Column("population"), share));
        }) { Weights = "cases" };

        Fit fit = model.SamplePrior(draws: 2);

        Assert.Equal(680, fit["people"].Total().Value().Mean, 1e-4);
        Assert.Equal(136, fit["expected_cases"].Total().Count().Value().Mean, 1e-4);
        Assert.Equal(0.2, fit["share"].Total().Value().Mean, 1e-6);
        Assert.Throws<InputException>(() => fit["share"].By("state").Count());
    }

    [Fact]
    public void An_opinion_of_effects_holds_in_simulations_when_their_sigma_is_fixed()
    {
        var model = new EquationModel(Data, m =>
        {
            Formula effects = m.IndependentEffects("area", Prior.Fixed(Math.Sqrt(11)));
            m.Opinion("average", effects.Mean(), Prior.Normal(1, 0.5));
            m.Observe("level", Normal(effects, 1));
        });

        // The mean effect is Normal(0, 1), which the opinion makes Normal(0.8, √0.2).
        Summary average = model.SamplePrior().Parameter("average").Summary;

        Assert.Equal(0.8, average.Mean, 4 * average.Mcse);
    }

    [Fact]
    public void A_model_of_totals_alone_has_results_and_a_report()
    {
        using var scratch = new Scratch();
        Table table = Data.With("national", Counts.Select((_, area) => area == 0 ? "61" : ""));
        Fit fit = new EquationModel(table, m =>
            m.Observe("national", Poisson(m.Parameter("each", Prior.HalfNormal(9)).Sum()))
        ).Fit();

        fit.SaveResults(scratch["results"]);
        fit.SaveReport(scratch["results"]);

        Assert.Contains("each", File.ReadAllText(scratch["results/report.html"]));
    }

    [Fact]
    public void Studies_follow_from_the_equations()
    {
        EquationModel model = OfFamily("negative binomial");
        var quick = new FitOptions
        {
            Chains = 2,
            Warmup = 150,
            Draws = 300,
        };
        Fit fit = model.Fit(quick);

        Assert.Equal(fit.Loo().Elpd, model.KFold(folds: 11, options: quick).Elpd, 0.5);
        Calibration calibration = model.Calibrate(options: quick);
        Assert.True(calibration.Passed, calibration.ToString());
        Assert.Equal(2, fit.PowerScale().Summary().Rows.Count(row => row[0] is "a" or "b"));
        Assert.Contains("cases per 100,000", model.CheckPriors().ToString());
        Assert.True(model.Simulate().Model.Data.Provenance.IsSimulated);
    }

    [Fact]
    public void A_term_with_a_density_of_its_own_is_fitted_and_says_that_it_cannot_be_simulated()
    {
        var model = new EquationModel(Data, m =>
        {
            Formula effects = m.Report("effect", m.Unknowns("effects"));
            m.AddLogDensity(-0.5 * Pow(effects / 4, 2));
            m.Observe("level", Normal(effects, 2));
        });

        Summary effect = model.Fit()["effect"].Value("A5");

        Assert.Equal(0.8 * 30.5, effect.Mean, 4 * effect.Mcse);
        Assert.Contains("StandardNormals", Assert.Throws<InputException>(() => model.Simulate()).Message);
    }

    [Fact]
    public void A_model_states_its_equations_and_priors()
    {
        var model = new EquationModel(Data, m =>
        {
            Formula risk = m.Report("risk", Exp(m.Intercept("risk") + m.Slopes("risk", ["poverty"]) + m.Bym2("risk")));
            Formula missed = m.Parameter("missed", Prior.Normal(0.1, 0.05), Terms.Support.Fraction);
            m.Observe("cases", Poisson(m.Column("population") * risk * (1 - missed) / (2 * m.Column("level"))));
        }) { Graph = Toy.ChainWithIsland(11) };

        Assert.Equal(
            """
            The equation model
            cases ~ Poisson(population × risk × (1 − missed) / (2 × level))
            risk = exp(risk.intercept + risk.poverty × poverty + BYM2(risk.sigma, risk.rho))
            risk.intercept ~ Normal(0, 3)
            risk.poverty ~ Normal(0, 10)
            risk.sigma ~ HalfCauchy(2)
            risk.rho ~ Beta(1.5, 1.5)
            missed ~ Normal(0.1, 0.05), between 0 and 1
            """.ReplaceLineEndings("\n"),
            model.WithPrior("risk.intercept", Prior.Normal(0, 3)).Statement().ToString()
        );
    }

    [Fact]
    public void An_edited_model_is_not_taken_for_a_saved_one()
    {
        static string Fingerprint(double scale)
        {
            var model = new EquationModel(Data, m =>
                m.Observe("cases", Poisson(scale * m.Column("population") * Exp(m.Intercept("a"))))
            );
            return RunRecord.Of(model, model.Describe(), new()).Fingerprint;
        }

        Assert.Equal(Fingerprint(1), Fingerprint(1));
        Assert.NotEqual(Fingerprint(1), Fingerprint(1.001));
    }

    private static EquationModel OfFamily(string family) =>
        new(Data, m =>
            m.Observe(
                Families[family].Column,
                Families[family]
                    .Ours(
                        m.Column("population"),
                        m.Parameter("a", Prior.Normal(-2, 0.3)),
                        m.Parameter("b", Prior.Normal(-1, 0.3))
                    )
            )
        );
}
