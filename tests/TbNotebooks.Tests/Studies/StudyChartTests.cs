using TbNotebooks.Papers;

namespace TbNotebooks.Tests;

public class StudyChartTests
{
    private static readonly FitOptions Rough = new()
    {
        Chains = 1,
        Warmup = 100,
        Draws = 100,
        MaxDepth = 6,
    };

    [Fact]
    public void Every_result_of_simulated_data_says_so_in_its_figure_and_its_display()
    {
        (Fit fit, TrendModel model) = (Toy.TrendFit, Toy.Trend.Model);
        Sensitivity refits = fit.Sensitivity(
            [
                ("<b>high</b>", model.WithPrior("survival_untreated", Prior.Fixed(0.7))),
                ("low", model.WithPrior("survival_untreated", Prior.Fixed(0.3))),
            ],
            Rough
        );
        (PowerScaling scaling, PredictiveScore loo, PriorCheck priors) = (
            fit.PowerScale(),
            fit.Loo(),
            model.WithPrior("misreporting.ill_defined", Prior.Normal(7, 1)).CheckPriors(draws: 100)
        );
        (Benchmarking scaled, Targeting plan) = (
            fit.Incidence.BenchmarkTo(new OutsideEstimate("a survey", 60, 52, 70) { Year = 2015 }),
            fit.Target(4, TargetBy.Rate)
        );
        Calibration calibration = new Conjugate([0, 0, 0]) { Distortion = 1.5 }.Calibrate(40, Rough);
        Figure[] figures =
        [
            refits.Plot(),
            refits.RankPlot(),
            refits.ParameterPlot(),
            scaling.Plot(),
            loo.Plot(),
            priors.Plot(),
            scaled.Plot(),
            plan.Plot(),
            calibration.Plot(),
            CitiesFigures.Figure1(fit),
            CitiesFigures.Figure2(fit),
            CitiesFigures.AppendixFigure1(fit),
            CitiesFigures.AppendixFigure2(fit),
            CitiesFigures.AppendixFigure3(refits),
        ];
        object[] shown = [.. figures, refits, scaling, loo, priors, scaled, plan, calibration];
        Assert.All(shown, item => Assert.Contains("simulated", Html.Of(item), StringComparison.OrdinalIgnoreCase));
        Assert.All(shown, item => Assert.DoesNotContain("<b>high", Html.Of(item)));
        Assert.Contains("not converged", refits.Plot().ToHtml(), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void The_published_figures_are_credited_and_label_the_papers_cities()
    {
        string html = CitiesFigures.Figure1().ToHtml();
        Assert.Contains("published", html);
        Assert.Contains("Osasco", html);
        Assert.DoesNotContain("simulated", html + CitiesFigures.Figure2().ToHtml(), StringComparison.OrdinalIgnoreCase);
    }
}
