using CsCheck;

namespace TbNotebooks.Tests;

public class SensitivityTests
{
    // The posterior is Gamma(1 + 12, 3 + power / prior mean).
    private static readonly Conjugate Model = new([3, 5, 4], PriorMean: 1);

    [Fact]
    public void Power_scaling_finds_the_exact_means()
    {
        PriorEffect effect = Model.Fit().PowerScale().Effects[0];
        Assert.Equal(13 / 3.5, effect.Weaker.Mean, 4 * effect.Weaker.Mcse);
        Assert.Equal(13 / 5.0, effect.Stronger.Mean, 4 * effect.Stronger.Mcse);
        Assert.InRange(effect.Stronger.Mcse, 0.005, 0.05);
        Assert.True(effect.Sensitivity > PowerScaling.Notable);
        Assert.InRange((Model with { PriorMean = 1000 }).Fit().PowerScale().Effects[0].Sensitivity, 0, 0.001);
    }

    [Fact]
    public void Weights_that_cannot_be_trusted_give_no_number()
    {
        PowerScaling scaling = new Conjugate([3, 5, 4], PriorMean: 0.02).Fit().PowerScale(power: 10);
        Table table = Table.From(scaling.Summary());
        Assert.Equal(("", "unreliable: refit"), (table.Text("mean_if_weaker")[0], table.Text("reweighting")[0]));
        Assert.Contains("cannot be trusted", scaling.ToString());
    }

    [Fact]
    public void A_long_move_is_not_trusted_even_where_Pareto_k_is_low()
    {
        // Halving the power takes Gamma(91, 4) to Gamma(91, 3.5), 1.4 standard deviations away, with a true k of 1/8.
        PriorEffect effect = new Conjugate([30, 30, 30], PriorMean: 1).Fit().PowerScale().Effects[0];
        Assert.InRange(effect.Weaker.ParetoK, 0, 0.7);
        Assert.False(effect.Weaker.IsTrusted);
    }

    [Fact]
    public void The_experts_hidden_factors_are_scaled_too_and_survival_matters()
    {
        Table table = Table.From(Toy.TrendFit.PowerScale().Summary());
        Assert.Contains("misreporting.if_good", table.Text("parameter"));
        Assert.DoesNotContain("Flat", table.Text("prior"));
        Assert.Contains("survival_untreated", table.Text("parameter").Take(3));
    }

    [Fact]
    public void Refits_show_the_exact_shift_and_report_a_failure()
    {
        Sensitivity result = Model.Sensitivity([
            ("weak", Model with { PriorMean = 100 }),
            ("fewer", Model with { Counts = [3, 5] }),
            ("broken", Model.WithPrior("mean", Prior.Fixed(-1))),
        ]);
        Table table = Table.From(result.Summary());
        Assert.Equal([13 / 3.01, 3], table.Numbers("total", allowMissing: true)[..2], (a, b) => Math.Abs(a - b) < 0.12);
        Assert.Equal(
            ((13 / 3.01) - 3.25) / (Math.Sqrt(13) / 4),
            Table.From(result.Parameters("mean")).Numbers("shift")[1],
            0.2
        );
        Assert.StartsWith("failed", table.Text("fit")[2]);
        Assert.Contains("'broken' FAILED", result.ToString());
        Assert.Equal(5, result.Ranks("rate").Rows.Count);
    }

    [Fact]
    public void Fits_of_other_areas_and_years_are_compared_where_they_overlap()
    {
        TrendModel model = Toy.Trend.Model;
        TrendModel cut = model with
        {
            Data = model.Data.With(
                model.Data.Table.Where("year", year => year != "2015").Where("area", area => area != "A0")
            ),
        };
        Sensitivity result = Toy.TrendFit.Sensitivity(
            [("cut", cut)],
            new()
            {
                Chains = 1,
                Warmup = 150,
                Draws = 100,
            }
        );
        Table table = Table.From(result.Summary());
        Assert.Equal(
            Toy.TrendFit.Incidence.For(cut.Data.Areas).Total().Value(year: 2014).Mean,
            table.Numbers("main_total")[0],
            1e-9
        );
        Assert.InRange(table.Numbers("rank_correlation")[0], 0.9, 1);
        Assert.Equal("not converged", table.Text("fit")[0]);
        Assert.True(table.Provenance.IsSimulated);
    }

    [Fact]
    public void A_misspelt_parameter_fails_before_any_fit() =>
        Assert.Contains(
            "no parameter 'maen'",
            Assert.Throws<InputException>(() => Model.Sensitivity("maen", Prior.Fixed(1))).Message
        );

    [Fact]
    public void A_Beta_is_recovered_from_its_own_mean_and_interval() =>
        Gen.Select(Gen.Double[1.5, 300], Gen.Double[1.5, 300])
            .Sample(
                (a, b) =>
                {
                    Prior truth = Prior.Beta(a, b);
                    var found = (BetaPrior)
                        Prior.BetaFrom(a / (a + b), truth.Quantile(0.05), truth.Quantile(0.95), probability: 0.9);
                    Assert.Equal(1, found.A / a, 1e-3);
                    Assert.Equal(1, found.B / b, 1e-3);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 25,
                threads: 1
            );

    [Fact]
    public void An_opinion_that_the_family_cannot_hold_is_refused()
    {
        Assert.Equal(12, Prior.NormalFrom(10, 8, 12).Quantile(0.975), 1e-9);
        Assert.Contains("nearest", Assert.Throws<InputException>(() => Prior.NormalFrom(2, 1, 10)).Message);
        Assert.Contains("nearest", Assert.Throws<InputException>(() => Prior.BetaFrom(0.5, 0.48, 0.9)).Message);
        Assert.Contains("divide", Assert.Throws<InputException>(() => Prior.BetaFrom(40, 30, 50)).Message);
        Assert.Throws<InputException>(() => Prior.BetaFrom(0.2, 0.3, 0.5));
    }

    [Fact]
    public void The_prior_predictive_total_is_geometric_and_a_conflict_is_named()
    {
        Assert.Equal(1 - Math.Pow(0.75, 12), Model.CheckPriors(draws: 20_000).Rates[0].ShareBelow, 0.005);
        Assert.Contains("CONFLICT", (Model with { PriorMean = 0.2 }).CheckPriors().ToString());
        Assert.DoesNotContain("CONFLICT", (Model with { PriorMean = 4 }).CheckPriors().ToString());
    }
}
