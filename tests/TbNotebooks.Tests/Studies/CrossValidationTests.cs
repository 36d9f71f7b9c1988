using CsCheck;
using MathNet.Numerics.Distributions;

namespace TbNotebooks.Tests;

public class CrossValidationTests
{
    private static readonly Conjugate Model = new([3, 7, 4, 6, 2, 5, 9, 4]);

    /// <summary>Given the other counts, each is negative binomial.</summary>
    private static double Exact =>
        Model.Counts.Sum(count => NegativeBinomial.PMFLn(1 + Model.Counts.Sum() - count, 7.2 / 8.2, (int)count));

    [Theory]
    [Reference("tiny-loo")]
    [Reference("diagnostics")]
    public void Psis_matches_the_loo_package(string name)
    {
        Table logs = Table.Read(Reference.File(name, "log_likelihood.csv")),
            expected = Table.Read(Reference.File(name, "expected_loo.csv"));
        foreach ((int row, string observation) in expected.Text("observation").Index())
        {
            PointScore score = PointScore.ByImportance(logs.Numbers(observation));
            Assert.Equal(expected.Numbers("elpd_loo")[row], score.Elpd, 1e-9);
            Assert.Equal(expected.Numbers("p_loo")[row], score.PLoo, 1e-9);
            Assert.Equal(expected.Numbers("pareto_k")[row], score.ParetoK, 1e-9);
        }
    }

    [Theory]
    [InlineData(0.3, -1.20993572256, 0.398257397892)]
    [InlineData(2.5, -5.83912175327, 0.803208799282)]
    public void Psis_matches_loo_on_normal_quantiles(double observed, double elpd, double k)
    {
        PointScore score = PointScore.ByImportance([
            .. Enumerable
                .Range(0, 1000)
                .Select(i => Normal.PDFLn(Normal.InvCDF(0, 0.6, (i + 0.5) / 1000), 1, observed)),
        ]);
        Assert.Equal(elpd, score.Elpd, 1e-8);
        Assert.Equal(k, score.ParetoK, 1e-8);
    }

    [Fact]
    public void Too_few_or_infinite_ratios_are_never_trusted()
    {
        Assert.Equal(double.PositiveInfinity, ParetoSmoothing.Of([1, 2, 3]).K);
        Assert.Equal(
            double.PositiveInfinity,
            ParetoSmoothing.Of([.. Enumerable.Range(0, 500).Select(i => -Math.Log(i))]).K
        );
    }

    [Fact]
    public void Loo_and_refits_both_find_the_exact_score()
    {
        PredictiveScore loo = Model.Fit().Loo(),
            refits = Model.KFold(folds: 8);
        Assert.Equal(0, loo.Unreliable);
        Assert.Equal(Exact, loo.Elpd, 0.15);
        Assert.Equal(Exact, refits.Elpd, 0.15);
    }

    [Fact]
    public void A_comparison_prefers_the_better_model_and_refuses_other_counts()
    {
        PredictiveScore good = Model.Fit().Loo(),
            bad = (Model with { PriorMean = 0.05 }).Fit().Loo();
        Table table = Table.From(PredictiveScore.Compare(("bad", bad), ("good", good)));
        Assert.Equal(["good", "bad"], table.Text("model"));
        Assert.Equal(["highest", "worse"], table.Text("verdict"));
        Assert.Equal(bad.Elpd - good.Elpd, table.Numbers("difference")[1], 1e-9);
        Assert.Throws<InputException>(() =>
            PredictiveScore.Compare(
                ("good", good),
                ("other", (Model with { Counts = [3, 7, 4, 6, 2, 5, 9, 5] }).Fit().Loo())
            )
        );
    }

    [Fact]
    public void Cells_that_the_fit_never_saw_are_not_scored() =>
        Assert.Equal(7, (Model with { HeldOut = [new Cell("A6")] }).Fit().Loo().Summary().Rows.Count);

    [Fact]
    public void An_effect_for_each_cell_is_flagged_with_the_remedy()
    {
        PredictiveScore loo = Toy.TrendFit.Loo();
        Assert.InRange(loo.Unreliable, Toy.TrendFit.Loo("deaths").Unreliable + 1, 55);
        Assert.Contains("KFold", loo.ToString());
        Assert.Contains("[simulated]", loo.ToString());
    }

    [Fact]
    public void Folds_are_even_and_spread_each_areas_years() =>
        Gen.Select(Gen.Int[2, 30], Gen.Int[1, 10], Gen.Int[2, 12])
            .Sample(
                (areas, years, count) =>
                {
                    int[][] folds = CrossValidation.Deal(
                        [.. Enumerable.Range(0, areas * years)],
                        areas,
                        count,
                        new SeededRandom(areas)
                    );
                    Assert.Equal(Enumerable.Range(0, areas * years), folds.SelectMany(fold => fold).Order());
                    Assert.InRange(folds.Max(fold => fold.Length) - folds.Min(fold => fold.Length), 0, 1);
                    Assert.All(folds.SelectMany(fold => fold.CountBy(cell => cell % areas)), area =>
                        Assert.InRange(area.Value, 1, (years + count - 1) / count)
                    );
                },
                seed: "0N0XIzNsQ0O2",
                iter: 50,
                threads: 1
            );
}
