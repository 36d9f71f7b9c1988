using TbNotebooks.Tests.Laplace;

namespace TbNotebooks.Tests;

/// <summary>Numbers that would look right without their caveat.</summary>
public class CaveatTests
{
    private static readonly FitOptions Brief = new()
    {
        Chains = 2,
        Warmup = 40,
        Draws = 20,
        TargetAcceptance = 0.7,
    };

    [Fact]
    public void A_population_in_thousands_gets_a_warning()
    {
        Table table = Toy.TrendTable();
        Assert.Contains(
            "in thousands",
            Assert.Single(
                new TrendModel(
                    TrendData.From(
                        table.With("population", table.Numbers("population").Select(people => people / 1000))
                    )
                )
                    .Describe()
                    .Warnings
            )
        );
    }

    [Fact]
    public void Whatever_takes_in_a_projection_or_an_unconverged_fit_says_so()
    {
        Fit fit = new SpaceTimeModel(SpaceTimeData.From(Toy.TrendTable(4, 3), Toy.ChainWithIsland(4)))
        {
            YearsAhead = 1,
        }.Fit(Brief);

        Assert.All(
            new[] { fit.Incidence.AnnualChange(), fit.Incidence.AllYears(), fit.Incidence.Change(2011, 2014) },
            estimate => Assert.EndsWith("(with projections)", estimate.Label)
        );
        Assert.DoesNotContain("projections", fit.Incidence.Between(2011, 2013).AnnualChange().Label);
        Assert.Contains("[projected]", fit.Incidence.Total().In(2014).ToString());
        var probabilities = fit.Incidence.In(2014).ProbabilityAbove(40).Summary();
        Assert.Equal(("yes", "not converged"), (probabilities["projected"][0], probabilities["fit"][0]));
        Assert.False(probabilities.Bars("area", "probability").Converged);

        using var scratch = new Scratch();
        fit.SaveDraws(scratch.Folder);
        Assert.Equal(
            ["2014"],
            Table.Read(scratch["cells.csv"]).Where("projected", cell => cell == "yes").Text("year").Distinct()
        );
    }

    [Fact]
    public void A_result_of_four_fits_keeps_the_caveat_of_each()
    {
        Estimate good =
                Toy
                    .TrendTruth.Aggregate(Toy.Trend.Model, (model, value) =>
                        model.WithPrior(value.Key, Prior.Fixed(value.Value))
                    )
                    .SamplePrior(40)
                    .Incidence,
            bad = Toy.Trend.Model.Fit(Brief).Incidence;

        Assert.True(good.DividedBy(good).Converged);
        Assert.False(good.DividedBy(bad).DividedBy(good.DividedBy(good)).Converged);
    }

    [Fact]
    public void A_blank_age_does_not_make_its_year_a_projection()
    {
        SmallAreaData data = Country.Men.Model.Data;
        string youngest = data.Table.Text("age")[0];
        Table table = data.Table.With(
            "events",
            data.Table.Text("events")
                .Select(
                    (cell, row) =>
                        data.Table.Text("age")[row] == youngest && data.Table.Years("year")[row] == data.Years[^1]
                            ? ""
                            : cell
                )
        );

        Assert.Equal(data.Years[^1], new SmallAreaModel(data.With(table)).Fit(new() { Draws = 10 }).LastDataYear);
    }

    [Fact]
    public void A_ratio_says_when_it_is_per_standard_deviation()
    {
        Table table = Toy.TrendTable();
        var model = new TrendModel(
            TrendData.From(table.With("gdp", table.Numbers("poverty").Select(value => 2e4 + (5e3 * value * value))))
        )
        {
            Covariates = ["poverty", "gdp"],
        };

        Assert.Equal(
            ["unit of the column", "standard deviation"],
            model.Fit(Brief).CovariateRatios()["per"].Cast<string>()
        );
    }

    [Fact]
    public void A_reused_fit_has_todays_outlines()
    {
        using var scratch = new Scratch();
        Table table = Toy.TrendTable(2, 2).With("area", new[] { "33", "33", "35", "35" });
        Fit first = new TrendModel(TrendData.From(table)).FitOrLoad(scratch["a"], Brief),
            second = new TrendModel(TrendData.From(table, Boundaries.BrazilStates())).FitOrLoad(scratch["a"], Brief);

        Assert.Equal(first.Run.Seconds, second.Run.Seconds);
        Assert.NotNull(second.Outline.Grid.Areas.Boundaries);
    }

    [Fact]
    public void Fit_does_not_overwrite_its_input()
    {
        using var scratch = new Scratch();
        Toy.TrendTable().Save(scratch["estimates.csv"]);

        Assert.Equal(2, Tbnb.Run("fit", "trend", "--data", scratch["estimates.csv"], "--out", scratch.Folder).ExitCode);
        Assert.Equal(55, Table.Read(scratch["estimates.csv"]).RowCount);
    }

    [Theory]
    [InlineData("1,5")]
    [InlineData("2,1")]
    public void A_duration_with_a_decimal_comma_is_refused(string duration)
    {
        using var scratch = new Scratch();
        PrevalenceData data = Country.Survey.Model.Data;
        data.Table.Save(scratch["data.csv"]);
        data.Survey.Save(scratch["survey.csv"]);
        data.Graph.ToTable().Save(scratch["pairs.csv"]);

        Assert.Contains(
            "decimal comma",
            Tbnb.Run(
                "fit",
                "prevalence",
                "--data",
                scratch["data.csv"],
                "--survey",
                scratch["survey.csv"],
                "--neighbours",
                scratch["pairs.csv"],
                "--duration",
                duration,
                "--out",
                scratch["out"]
            ).Error
        );
    }

    [Fact]
    public void Numbered_columns_are_not_taken_for_years()
    {
        using var scratch = new Scratch();
        string[] names = [.. Enumerable.Range(1, 20).Select(number => $"obs{number}")];

        Assert.Equal(
            names,
            Table
                .Read(scratch.Write("t.csv", $"{string.Join(',', names)}\n{string.Join(',', names.Select(_ => 1))}\n"))
                .Columns
        );
    }
}
