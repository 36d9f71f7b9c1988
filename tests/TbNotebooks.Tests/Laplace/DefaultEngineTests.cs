using static TbNotebooks.Tests.Laplace.Country;

namespace TbNotebooks.Tests.Laplace;

/// <summary>With no engine named, the approximation is used only where it holds.</summary>
public sealed class DefaultEngineTests : IDisposable
{
    private static readonly FitOptions Few = new()
    {
        Chains = 2,
        Warmup = 150,
        Draws = 100,
    };

    private readonly Scratch scratch = new();

    [Fact]
    public void Prevalence_is_sampled_in_short_trajectories_and_keeps_its_marginal_likelihood()
    {
        Fit fit = Survey.Model.Fit(Few);

        Assert.Equal("nuts", fit.Run.Engine);
        Assert.InRange(fit.Health!.MeanSteps, 1, 100);
        Assert.Equal(FitOfSurvey.Run.LogMarginalLikelihood, fit.Run.LogMarginalLikelihood);
        Assert.DoesNotContain(fit.Estimates().Columns, column => column.Name == "fit");
        Assert.Equal(fit.Incidence.DrawsOf(0), Survey.Model.Fit(fit.Run.Options).Incidence.DrawsOf(0));
    }

    [Fact]
    public void The_approximations_files_say_that_its_intervals_are_too_narrow()
    {
        FitOfSurvey.Save(scratch["fit.tbfit"]);
        Fit fit = Fit.Load(scratch["fit.tbfit"]);
        fit.SaveResults(scratch["results"]);

        Assert.True(fit.Converged);
        Assert.Contains("TOO NARROW", fit.Verdict.Headline);
        Assert.All(["estimates.csv", "parameters.csv"], file =>
            Assert.All(Table.Read(Path.Combine(scratch["results"], file)).Text("fit"), mark =>
                Assert.Contains("too narrow", mark)
            )
        );
        Assert.Contains("too narrow", (string)fit.Incidence.Total().Summary()["fit"][0]);
    }

    [Fact]
    public void Small_areas_are_sampled_only_where_a_standard_deviation_is_unsure()
    {
        string[] sigmas = ["area.sigma", "area_slope.sigma", "area_year.sigma"];
        SmallAreaModel sure = sigmas.Aggregate(Men.Model, (model, name) =>
            model.WithPrior(name, Prior.LogNormal(Math.Log(0.2), 0.1))
        );

        Assert.Equal("nuts", Men.Model.Fit(Few).Run.Engine);
        Assert.True(FitOfMen.Verdict.IntervalsMayBeTooNarrow);
        Assert.Equal("laplace", sure.Fit(Few).Run.Engine);
    }

    [Fact]
    public void Two_sexes_sampled_with_one_seed_have_independent_draws()
    {
        Fit men = Men.Model.Fit(Few);
        Fit women = Deaths(seed: 2, older: 0).Model.Fit(Few);
        double Variance(AgeRates rates) => Math.Pow(rates.Crude().Count().AllYears().Total().Value().Sd, 2);

        Assert.Equal(
            1,
            Variance(men.AgeRates.Plus(women.AgeRates)) / (Variance(men.AgeRates) + Variance(women.AgeRates)),
            0.3
        );
    }

    [Theory]
    [InlineData(150)]
    [InlineData(700)]
    public void Fits_with_different_numbers_of_draws_combine(int perChain)
    {
        Fit women = Deaths(seed: 2, older: 0).Model.Fit(ByLaplace with { Draws = perChain });
        static Estimate Events(AgeRates rates) => rates.Crude().Count().AllYears().Total();
        Summary[] apart = [Events(FitOfMen.AgeRates).Value(), Events(women.AgeRates).Value()];
        double sd = double.Hypot(apart[0].Sd, apart[1].Sd);

        Summary sum = Events(FitOfMen.AgeRates.Plus(women.AgeRates)).Value();
        Summary ratio = Events(FitOfMen.AgeRates).DividedBy(Events(women.AgeRates)).Value();

        Assert.Equal(apart[0].Mean + apart[1].Mean, sum.Mean, 0.1 * sd);
        Assert.Equal(1, sum.Sd / sd, 0.1);
        Assert.Equal(apart[0].Mean / apart[1].Mean, ratio.Mean, 0.1 * ratio.Sd);
    }

    [Fact]
    public void A_fit_whose_engine_the_data_chose_is_reused()
    {
        Fit first = Survey.Model.FitOrLoad(scratch["fit.tbfit"], Few);

        Assert.Equal(first.Run.Seconds, Survey.Model.FitOrLoad(scratch["fit.tbfit"], Few).Run.Seconds);
    }

    public void Dispose() => scratch.Dispose();
}
