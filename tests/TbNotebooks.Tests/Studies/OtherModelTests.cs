using TbNotebooks.Tests.Laplace;

namespace TbNotebooks.Tests;

/// <summary>The studies on models other than the trend model, fitted by the Laplace approximation.</summary>
public class OtherModelTests
{
    [Fact]
    public void A_prevalence_fit_can_be_probed_scored_and_targeted()
    {
        PrevalenceModel model = Country.Survey.Model;
        Fit fit = model.Fit();
        Assert.Contains("Laplace", fit.PowerScale().ToString());
        Assert.Equal(model.Data.SurveyedAreas.Count, fit.Loo("survey_cases").Summary().Rows.Count);
        Assert.True(model.KFold(folds: 3).Elpd < fit.Loo().Points.Sum(point => point.Elpd + point.Flexibility));
        Assert.Equal(fit["unnotified"].In(model.Data.Years[^1]).Highest(3).Grid.Areas, fit.Target(3, TargetBy.Rate).Chosen);

        Table shifts = Table.From(fit.Sensitivity([("longer", model with { Duration = Duration.Fixed(3) }), ("survey", model with { SurveyOnly = true })]).Summary());
        Assert.True(shifts.Numbers("total", allowMissing: true)[0] < shifts.Numbers("main_total", allowMissing: true)[0]);
        Assert.Equal(2, shifts.Text("fit").Count(status => status == "nothing in common"));
    }

    [Fact]
    public void A_benchmarked_standardised_rate_keeps_its_scale_when_pooled()
    {
        Estimate rate = Country.Men.Model.Fit().StandardisedRate.LastYear();
        Assert.Equal(500, rate.BenchmarkTo(new OutsideEstimate("a census", 500, 500, 500)).Benchmarked.By(_ => "all").Total().Value().Mean, 1e-6);
    }
}
