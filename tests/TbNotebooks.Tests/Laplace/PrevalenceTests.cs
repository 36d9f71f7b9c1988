using static TbNotebooks.Tests.Laplace.Country;

namespace TbNotebooks.Tests.Laplace;

public sealed class PrevalenceTests
{
    private static PrevalenceModel Model => Survey.Model;

    private static PrevalenceData Data => Model.Data;

    [Fact]
    public void Duration_follows_from_its_inputs()
    {
        Duration derived = Duration.From(0.413, 0.71, 0.077),
            lowHiv = Duration.From(0.27, 0.71, 0.077);
        Assert.Equal(
            [1.511, 0.412, 1.853, 0.594],
            new[] { derived.Intercept, derived.Slope, lowHiv.Intercept, lowHiv.Slope }.Select(value =>
                Math.Round(value, 3)
            )
        );
        Assert.Equal(1.09, Duration.Uganda.At(1), 1e-12);
        Assert.Equal(2.15, Duration.Fixed(2.15).At(0.6));
        Refuses(() => Duration.From(41.3, 0.71, 0.077), "percentages");
        Refuses(() => Duration.From(0.4, 0.71, 28), "years");
        Refuses(() => Duration.Linear(1, 1), "above zero");
    }

    [Fact]
    public void The_truth_is_recovered_with_an_island_a_zero_and_unsurveyed_areas()
    {
        Assert.Equal((0, 9), (Data.Surveyed.Cases[0], Data.SurveyedAreas.Count));
        Assert.True(FitOfSurvey.Verdict.Converged && FitOfSurvey.Provenance.IsSimulated);
        Assert.Contains("TOO NARROW", FitOfSurvey.Verdict.ToString(), StringComparison.Ordinal);
        Assert.InRange(
            FitOfSurvey
                .Incidence.Summaries.Zip(Survey.Truth.Incidence.Summaries, (ours, real) =>
                    ours.Covers(real.Mean) ? 1 : 0
                )
                .Average(),
            0.8,
            1
        );
    }

    [Fact]
    public void Prevalence_is_incidence_times_duration_in_each_draw()
    {
        Fit fit = (Model with { Duration = Duration.Linear(2, 0.5) }).Fit(ByLaplace with { Draws = 5 });
        Assert.All(
            fit.Prevalence.Draws("A12", 2018)
                .Zip(fit.Incidence.Draws("A12", 2018), fit.Completeness.Draws("A12", 2018)),
            draw => Assert.Equal(1, draw.Second * (2 - (0.5 * draw.Third)) / draw.First, 1e-6)
        );
        Assert.Equal(fit.Prevalence.Draws("A12", 2016), fit.Prevalence.Draws("A12", 2018));
    }

    [Fact]
    public void A_held_out_survey_is_not_seen_but_the_areas_notifications_are()
    {
        static double Evidence(PrevalenceModel model) =>
            Approximate(
                model,
                Survey.Truth.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Summary.Mean)
            ).Point.LogMarginalLikelihood;
        PrevalenceModel held = Model with { HeldOutSurveys = ["A4"] },
            alone = Model with { SurveyOnly = true };
        PrevalenceData otherNotifications = Data.With(Data.Table.WithCell("notifications", 4, "7"));
        Assert.Equal(
            Evidence(Model with { Data = Data.WithSurvey(Data.Survey.Where("area", area => area != "A4")) }),
            Evidence(held),
            1e-8
        );
        Assert.NotEqual(Evidence(held), Evidence(held with { Data = otherNotifications }), 1.0);
        Assert.Equal(Evidence(alone), Evidence(alone with { Data = otherNotifications }));
        Assert.Equal(2018, alone.Fit(ByLaplace).LastDataYear);
        Refuses(() => alone.Fit(ByLaplace).Incidence, "prevalence");
        Refuses(() => (Model with { HeldOutSurveys = Codes }).Fit(ByLaplace), "Every surveyed area");
    }

    [Fact]
    public void A_missing_year_is_estimated_and_named()
    {
        PrevalenceData gaps = Data.With(
            Data.Table.WithCell("notifications", 0, "").Where("year", year => year != "2017")
        );
        Fit fit = (Model with { Data = gaps }).Fit(ByLaplace);
        Assert.True(fit.Verdict.Converged);
        Assert.Contains(fit.Warnings, warning =>
            warning.Contains("no row for area A0 in 2017", StringComparison.Ordinal)
        );
        Assert.Contains(fit.Warnings, warning =>
            warning.Contains("missing for area A0 in 2016", StringComparison.Ordinal)
        );
        Assert.True(
            fit["expected_notifications"].Value("A9", 2017).Sd
                > 1.5 * FitOfSurvey["expected_notifications"].Value("A9", 2017).Sd
        );
    }

    [Fact]
    public void Two_fits_that_took_the_same_random_numbers_are_not_combined()
    {
        PrevalenceModel other = Country.Survey.Model.WithPrior("prevalence.poverty", Prior.Normal(0, 0.5));
        Country.Refuses(() => Country.FitOfSurvey.Incidence.DividedBy(other.Fit(ByLaplace).Incidence), "another Seed");
        Assert.InRange(
            Country
                .FitOfSurvey.Incidence.Total()
                .DividedBy(other.Fit(ByLaplace with { Seed = 2 }).Incidence.Total())
                .Summaries[0]
                .Mean,
            0.9,
            1.1
        );
    }

    [Fact]
    public void One_year_has_no_trend()
    {
        Fit fit = (Model with { Data = Data.With(Data.Table.Where("year", year => year == "2017")) }).Fit(ByLaplace);
        Assert.True(fit.Verdict.Converged);
        Assert.DoesNotContain(fit.Parameters, parameter =>
            parameter.Name is "completeness.trend" or "completeness.slope_sigma"
        );
    }

    [Fact]
    public void What_the_model_must_assume_is_said()
    {
        Table halved = Data
            .Table.With(
                "notifications",
                Data.Table.Numbers("notifications").Select((count, row) => row < 26 ? count : Math.Round(count / 3))
            )
            .WithCell("poverty", 0, "0.5");
        string warnings = string.Join('\n', (Model with { Data = Data.With(halved) }).Describe().Warnings);
        Assert.Contains("Uganda's is used", warnings, StringComparison.Ordinal);
        Assert.DoesNotContain((Model with { Duration = Duration.Uganda }).Describe().Warnings, warning =>
            warning.Contains("Uganda", StringComparison.Ordinal)
        );
        Assert.Matches("Notifications fall .* in 2018", warnings);
        Assert.Contains("'poverty' changes over the years", warnings, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("area", "Nowhere", "not an area")]
    [InlineData("area", "A0", "already in row 2")]
    [InlineData("cases", "6000", "5000 participants")]
    [InlineData("cases", "", "missing")]
    [InlineData("participants", "-1", "negative")]
    public void A_bad_survey_cell_is_named(string column, string value, string words) =>
        Refuses(() => Data.WithSurvey(Data.Survey.WithCell(column, 2, value)), "row 4", words);

    [Fact]
    public void The_command_fits_files_with_a_derived_duration()
    {
        using var scratch = new Scratch();
        foreach ((string name, Table table) in FitOfSurvey.Outline.Inputs)
        {
            table.Save(scratch[$"{name}.csv"]);
        }

        string[] command =
        [
            "fit",
            "prevalence",
            "--data",
            scratch["data.csv"],
            "--survey",
            scratch["survey.csv"],
            "--neighbours",
            scratch["neighbours.csv"],
            "--out",
            scratch["out"],
            "--strict",
        ];
        Assert.Equal(0, Tbnb.Run([.. command, "--duration-from", "0.27,0.71,0.077"]).ExitCode);
        Assert.Equal(
            ["completeness", "incidence", "prevalence"],
            Table.Read(scratch["out/estimates.csv"]).Text("quantity").Distinct().Order(StringComparer.Ordinal)
        );
        Assert.Matches("\"duration\": \"1.85", File.ReadAllText(scratch["out/run.json"]));
        Assert.Equal(2, Tbnb.Run([.. command, "--duration", "1,2,3"]).ExitCode);
    }
}
