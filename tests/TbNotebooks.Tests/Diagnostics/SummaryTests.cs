using CsCheck;
using MathNet.Numerics.Statistics;

namespace TbNotebooks.Tests;

public class SummaryTests
{
    private static readonly SamplerHealth Healthy = new() { LowestEBfmi = 0.9, Trajectories = 4000 };
    private static readonly Summary Good = new(1, 1, 0, 1, 2, 1.001, 2000, 2000, 0.01);

    [Theory]
    [Reference("tiny-posterior")]
    [Reference("diagnostics")]
    public void Matches_the_posterior_package(string name)
    {
        Table Read(string file) => Reference.Read(name, $"{file}.csv");
        (Table draws, Table expected) = (Read("draws"), Read("expected"));
        foreach ((int row, string variable) in expected.Text("variable").Index())
        {
            Summary ours = Summary.Of(draws.Numbers(variable), 4);
            foreach (
                (string column, double value) in new[]
                {
                    ("rhat", ours.Rhat),
                    ("ess_bulk", ours.EssBulk),
                    ("ess_tail", ours.EssTail),
                    ("mcse_mean", ours.Mcse),
                    ("q025", ours.Lower),
                    ("q975", ours.Upper),
                }
            )
            {
                Assert.Equal(expected.Numbers(column, allowMissing: true)[row], value, 1e-6);
            }
        }
    }

    [Theory]
    [InlineData(0.8, 20_000)]
    [InlineData(-0.3, 20_001)]
    public void The_effective_size_of_an_autoregression_follows_its_closed_form(double rho, int length)
    {
        var random = new SeededRandom(1);
        double x = 0;
        Summary summary = Summary.Of(
            [.. Enumerable.Range(0, 4 * length).Select(_ => x = (rho * x) + random.NextNormal())],
            4
        );

        Assert.InRange(summary.EssBulk / (4 * length * (1 - rho) / (1 + rho)), 0.9, 1.1);
        Assert.InRange(summary.Rhat, 0.999, 1.002);
    }

    [Fact]
    public void Quantiles_agree_with_a_plain_sort_and_ranks_ignore_a_monotone_change() =>
        Gen.OneOf(
                Gen.Double[-5, 5],
                Gen.Int[-2, 2].Select(whole => whole + 0.0),
                Gen.Int[0, 1000].Select(tiny => 1 + (tiny * 1e-12))
            )
            .Array[12, 200]
            .Sample(
                values =>
                {
                    Summary summary = Summary.Of(values);
                    Assert.Equal(values.QuantileCustom(0.025, QuantileDefinition.R7), summary.Lower, 1e-12);
                    Assert.Equal(values.Median(), summary.Median, 1e-12);
                    Assert.Equal(
                        summary.EssBulk,
                        Summary.Of([.. values.Select(value => value < 0 ? value : 1024 * value)]).EssBulk,
                        1e-9
                    );
                },
                seed: "0000000000a1",
                threads: 1
            );

    [Fact]
    public void Chains_that_differ_only_in_spread_disagree()
    {
        var random = new SeededRandom(1);
        Assert.True(
            Summary
                .Of([.. Enumerable.Range(0, 4000).Select(draw => random.NextNormal() * (draw < 1000 ? 4 : 1))], 4)
                .Rhat > 1.1
        );
    }

    [Fact]
    public void Constant_and_infinite_draws_have_no_diagnostics()
    {
        Assert.Equal(
            new Summary(0.3, 0, 0.3, 0.3, 0.3, double.NaN, double.NaN, double.NaN, double.NaN),
            Summary.Of([.. Enumerable.Repeat(0.3, 40)], 4)
        );
        Assert.True(double.IsNaN(Summary.Of([1, 2, 3, 4, 5, 6, 7, double.PositiveInfinity]).Rhat));
    }

    [Fact]
    public void The_verdict_judges_the_worst_quantity_and_not_the_mean()
    {
        Verdict verdict = ChainVerdict.Of(
            [(Message.Verbatim("a"), Good), (Message.Verbatim("sigma"), Good with { Rhat = 1.2, EssBulk = 12 })],
            [.. Enumerable.Repeat((Message.Verbatim("x"), Good), 5000)],
            Healthy,
            4000
        );

        Assert.False(verdict.Converged);
        Assert.Contains("1.200 (sigma)", verdict.Headline);
        Assert.Contains("fit again", Assert.Single(verdict.Findings));
    }

    [Fact]
    public void Rough_tails_fail_the_verdict_though_the_centre_has_mixed()
    {
        Verdict verdict = ChainVerdict.Of(
            [(Message.Verbatim("a"), Good)],
            [(Message.Verbatim("x"), Good with { EssTail = 120 })],
            Healthy,
            4000
        );

        Assert.False(verdict.Converged);
        Assert.Contains("120 (the tails of x)", verdict.Headline);
        Assert.True(ChainVerdict.Mixed(Good with { EssTail = double.NaN }));
    }

    [Fact]
    public void Divergences_poor_energy_and_stuck_chains_each_fail_the_verdict()
    {
        Assert.True(ChainVerdict.Of([(Message.Verbatim("a"), Good)], [], Healthy, 4000).Converged);
        Assert.False(
            ChainVerdict.Of([(Message.Verbatim("a"), Good)], [], Healthy with { Divergences = 1 }, 4000).Converged
        );
        Assert.False(
            ChainVerdict.Of([(Message.Verbatim("a"), Good)], [], Healthy with { LowestEBfmi = 0.1 }, 4000).Converged
        );
        Assert.False(
            ChainVerdict
                .Of([(Message.Verbatim("a"), Summary.Of([.. Enumerable.Repeat(1.0, 40)], 4))], [], Healthy, 40)
                .Converged
        );
    }

    [Theory]
    [InlineData(7.17, 5.03, 10.0, "7.17 (5.03, 10.00)")]
    [InlineData(999.7, 850.2, 1200.4, "1,000 (850, 1,200)")]
    [InlineData(0.00004, -0.436, 0.746, "0.000 (-0.436, 0.746)")]
    [InlineData(2e-9, 1e-9, 4e-9, "2E-09 (1E-09, 4E-09)")]
    [InlineData(0, 0, 0, "0 (0, 0)")]
    public void A_mean_and_its_limits_print_with_the_same_decimals(
        double mean,
        double lower,
        double upper,
        string text
    ) =>
        Assert.Equal(
            text,
            new Summary
            {
                Mean = mean,
                Lower = lower,
                Upper = upper,
            }.ToString()
        );
}
