namespace TbNotebooks;

/// <summary>What the <see cref="CountryModel"/> estimates and explains.</summary>
internal static class CountryOutline
{
    private static readonly Quantity SurveyPrevalence = new(
        "survey_prevalence",
        "Prevalence as the survey defines it",
        Quantity.PrevalenceUnit,
        ["survey_prevalence"]
    )
    {
        Pools = Pools.AsMean,
    };

    private static readonly Quantity NationalCases = new(
        "expected_national_cases",
        "Expected national estimate",
        "people",
        ["expected_national_cases"]
    )
    {
        Pools = Pools.Never,
    };

    public static Setting<double[]> National { get; } = Setting.Numbers("national");

    public static Setting<string> NationalSource { get; } = Setting.Text("national_source");

    public static Setting<double> HivShare { get; } = Setting.Number("hiv_share");

    /// <summary>A group's name may hold a comma.</summary>
    public static Setting<IReadOnlyList<string>> HeldOutSurveys { get; } = Setting.Names("held_out_surveys", '\n');

    public static ModelOutline Of(CountryModel model)
    {
        CountryCautions.Require(model);
        CountryData data = model.Data;
        Table filled = CountryColumns.Filled(model);
        Covariate[] ofIncidence = Covariate.From(filled, model.Covariates, data.Cells.InCells);
        Covariate[] ofCompleteness = Covariate.From(filled, model.DetectionCovariates, data.Cells.InCells);
        return new ModelOutline(
            data.Cells.Grid,
            data.Population,
            [.. Quantities(model)],
            [.. Observations(model)],
            Inputs(data)
        )
        {
            CoversOneYear = true,
            Settings = Settings(model),
            Coefficients =
            [
                .. Coefficient.Of("incidence", ofIncidence),
                .. Coefficient.Of("completeness", ofCompleteness, isLogOdds: true),
            ],
            WarningMessages =
            [
                .. CountryCautions.OfData(model),
                .. ofIncidence.Concat(ofCompleteness).Select(covariate => covariate.Note).OfType<Message>().Distinct(),
            ],
        };
    }

    private static IEnumerable<Quantity> Quantities(CountryModel model)
    {
        const string Notified = "1-fraction_unnotified";
        bool assumed = CountryCautions.RanksAreAssumed(model);
        yield return new("incidence", "Incidence", Quantity.RateUnit, ["incidence"]) { IsReported = true };
        yield return new("completeness", "Completeness of notification", "", [Notified])
        {
            IsReported = true,
            ShareOf = "incidence",
            RanksAreAssumed = assumed,
        };
        yield return new("unnotified", "Unnotified TB", Quantity.RateUnit, ["incidence", "fraction_unnotified"])
        {
            IsReported = true,
            RanksAreAssumed = assumed,
        };
        yield return new("prevalence", "Prevalence", Quantity.PrevalenceUnit, ["incidence", "duration"]);
        yield return new("duration", "Mean duration", "years", ["duration"])
        {
            ShareOf = "incidence",
            Pools = Pools.AsMean,
            RanksAreAssumed = assumed,
        };
        yield return new(
            "expected_notifications",
            "Expected notifications",
            Quantity.RateUnit,
            ["incidence", Notified]
        );
        if (model.Surveyed.Count > 0)
        {
            yield return SurveyPrevalence;
        }

        if (model.National is not null)
        {
            yield return NationalCases;
        }
    }

    private static IEnumerable<Observation> Observations(CountryModel model)
    {
        CountryData data = model.Data;
        int areas = data.Areas.Count;
        yield return new("notifications", "expected_notifications", data.Notifications, data.Population);
        if (model.Surveyed is [_, ..] groups)
        {
            yield return new(
                "survey_cases",
                SurveyPrevalence.Name,
                CountryColumns.AtFirstMembers(groups, areas, group => group.Cases, double.NaN),
                CountryColumns.AtFirstMembers(groups, areas, group => group.Participants, 0)
            )
            {
                IsUndated = true,
                Groups = CountryColumns.AtFirstMembers(groups, areas, group => group.Name, ""),
            };
        }

        if (model.National is not null)
        {
            yield return new(
                "national_cases",
                NationalCases.Name,
                CountryColumns.NationalCases(model),
                [.. Enumerable.Repeat(1e5, areas)]
            )
            {
                IsUndated = true,
                Groups = [Observation.AllAreas, .. Enumerable.Repeat("", areas - 1)],
                Family = Family.LogNormal,
                Dispersion = "national_log_sd",
                HasNoPeople = true,
            };
        }
    }

    private static Dictionary<string, Table> Inputs(CountryData data)
    {
        (string Role, Table? Table)[] inputs =
        [
            ("data", data.Table),
            ("survey", data.Survey),
            ("risks", data.Risks),
            ("neighbours", data.Graph?.ToTable()),
        ];
        return inputs.Where(input => input.Table is not null).ToDictionary(input => input.Role, input => input.Table!);
    }

    private static Dictionary<string, string> Settings(CountryModel model) =>
        Setting.All(
            Setting.Covariates.Of(model.Covariates),
            Setting.DetectionCovariates.Of(model.DetectionCovariates),
            National.Of(model.National is { } given ? [given.Value, given.Lower, given.Upper] : []),
            NationalSource.Of(model.National?.Source ?? ""),
            HivShare.Of(model.HivShare),
            HeldOutSurveys.Of([.. model.HeldOutSurveys])
        );
}
