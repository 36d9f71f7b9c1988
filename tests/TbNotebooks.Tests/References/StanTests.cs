using Xunit.Abstractions;

namespace TbNotebooks.Tests;

/// <summary>Each model's exact posterior beside that of a Stan program written from its equations.</summary>
public sealed class StanTests(ITestOutputHelper output)
{
    private static readonly string[] Poverty = ["poverty"];

    [Theory, Reference("tiny-trend")]
    public void The_trend_model_matches_Stan(string name) =>
        AssertMatches(
            name,
            new TrendModel(TrendData.Read(Data(name))) { Covariates = Poverty, DetectionCovariates = Poverty }
        );

    [Theory, Reference("tiny-spatial")]
    public void The_spatial_model_matches_Stan(string name) =>
        AssertMatches(
            name,
            new SpatialModel(SpatialData.Read(Data(name), Neighbours(name)))
            {
                Covariates = Poverty,
                DetectionCovariates = Poverty,
            }
        );

    [Theory, Reference("tiny-space-time")]
    public void The_space_time_model_matches_Stan(string name) =>
        AssertMatches(
            name,
            new SpaceTimeModel(SpaceTimeData.Read(Data(name), Neighbours(name)))
            {
                Covariates = Poverty,
                DetectionCovariates = Poverty,
            }
        );

    [Theory]
    [Reference("tiny-prevalence-stan", "lights,hiv", "travel_time")]
    [Reference("prevalence-blantyre-stan", "hiv,never_schooled", "clinic_distance")]
    public void The_prevalence_model_matches_Stan(string name, string covariates, string detection) =>
        AssertMatches(
            name,
            new PrevalenceModel(PrevalenceData.Read(Data(name), Reference.File(name, "survey.csv"), Neighbours(name)))
            {
                Covariates = covariates.Split(','),
                DetectionCovariates = [detection],
            }
        );

    [Theory, Reference("tiny-small-area-stan")]
    public void The_small_area_model_matches_Stan(string name) =>
        AssertMatches(
            name,
            new SmallAreaModel(SmallAreaData.Read(Data(name), Neighbours(name))) { Covariates = Poverty }
        );

    [Theory, Reference("tiny-country")]
    public void The_country_model_matches_Stan(string name)
    {
        var data = CountryData.From(
            Table.Read(Data(name)),
            Reference.Read(name, "survey.csv"),
            Reference.Read(name, "risks.csv"),
            NeighbourGraph.Read(Neighbours(name))
        );
        AssertMatches(
            name,
            new CountryModel(data)
            {
                National = new OutsideEstimate("simulated", 9000, 7000, 11_500),
                Covariates = Poverty,
                DetectionCovariates = Poverty,
            }
        );
    }

    private static string Data(string name) => Reference.File(name, "data.csv");

    private static string Neighbours(string name) => Reference.File(name, "neighbours.csv");

    private void AssertMatches(string name, Model model)
    {
        // The limits of agreement take it that Stan's chains mixed, and gave 400 effective draws.
        Table run = Reference.Read(name, "run.csv");
        double Recorded(string fact) => run.Where("name", row => row == fact).Numbers("value")[0];
        Assert.InRange(Recorded("largest_rhat"), 0, 1.01);
        Assert.InRange(Recorded("smallest_ess_bulk"), 400, double.MaxValue);

        Fit fit = model.Fit(new() { Engine = Engine.Nuts });

        output.WriteLine($"{fit.Verdict}");
        Reference.AssertAgrees(fit.Estimates(), name, "estimates.csv", output);
        Reference.AssertAgrees(fit.Summary(), name, "parameters.csv", output);
    }
}
