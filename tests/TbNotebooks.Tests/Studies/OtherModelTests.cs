using TbNotebooks.Tests.Laplace;

namespace TbNotebooks.Tests;

/// <summary>The studies on models other than the trend model, fitted by the Laplace approximation.</summary>
public class OtherModelTests
{
    [Fact]
    public void A_prevalence_fit_can_be_probed_scored_and_targeted()
    {
        PrevalenceModel model = Country.Survey.Model;
        Fit fit = model.Fit(Country.ByLaplace);
        Assert.Contains("Laplace", fit.PowerScale().ToString());
        Assert.Equal(model.Data.SurveyedAreas.Count, fit.Loo("survey_cases").Summary().Rows.Count);
        Assert.True(model.KFold(folds: 3).Elpd < fit.Loo().Points.Sum(point => point.Elpd + point.PLoo));
        Assert.Equal(
            fit["unnotified"].In(model.Data.Years[^1]).Highest(3).Grid.Areas,
            fit.Target(3, TargetBy.Rate).Chosen
        );

        Table shifts = Table.From(
            fit.Sensitivity([
                    ("longer", model with { Duration = Duration.Fixed(3) }),
                    ("survey", model with { SurveyOnly = true }),
                ])
                .Summary()
        );
        Assert.True(
            shifts.Numbers("total", allowMissing: true)[0] < shifts.Numbers("main_total", allowMissing: true)[0]
        );
        Assert.Equal(2, shifts.Text("fit").Count(status => status == "nothing in common"));
    }

    [Fact]
    public void A_benchmarked_standardised_rate_keeps_its_scale_when_pooled()
    {
        Estimate rate = Country.Men.Model.Fit(Country.ByLaplace).StandardisedRate.LastYear();
        Assert.Equal(
            500,
            rate.BenchmarkTo(new OutsideEstimate("a census", 500, 500, 500))
                .Benchmarked.By(_ => "all")
                .Total()
                .Value()
                .Mean,
            1e-6
        );
    }

    [Fact]
    public void A_cell_with_one_blank_age_is_named_as_not_scored()
    {
        SmallAreaModel whole = Country.Men.Model;
        SmallAreaModel model = whole with { Data = whole.Data.With(whole.Data.Table.WithCell("events", 5, "")) };
        Assert.All([model.Fit(Country.ByLaplace).Loo(), model.KFold(folds: 2, options: Country.ByLaplace)], score =>
        {
            Assert.Equal((13 * 4) - 1, score.Summary().Rows.Count);
            Assert.Contains($"Not scored, in 1 of 52 cells: {new Cell("A0", 2012)}.", score.ToString());
        });
        Assert.DoesNotContain("Not scored", Country.FitOfMen.Loo().ToString());
    }

    [Fact]
    public void A_projected_year_is_marked_in_decisions_and_is_not_their_default()
    {
        Fit fit = new SpaceTimeModel(SpaceTimeData.From(Toy.TrendTable(4, 3), Toy.ChainWithIsland(4)))
        {
            YearsAhead = 1,
        }.Fit(
            new()
            {
                Chains = 1,
                Warmup = 30,
                Draws = 30,
            }
        );
        Assert.All<IFinding>(
            [
                fit.Target(2, year: 2014),
                fit.Incidence.BenchmarkTo(new OutsideEstimate("a survey", 50, 40, 60) { Year = 2014 }),
            ],
            finding =>
            {
                Assert.Contains("in 2014 (projected)", finding.ToString());
                Assert.Equal(["yes"], Table.From(finding.Summary()).Text("projected").Distinct());
            }
        );
        Assert.Contains("in 2013:", fit.Target(2).ToString());
        Assert.False(Table.From(fit.Target(2).Summary()).Has("projected"));
        Assert.DoesNotContain("Not scored", fit.Loo().ToString());
    }
}
