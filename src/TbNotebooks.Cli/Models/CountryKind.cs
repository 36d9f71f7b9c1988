using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class CountryKind : ModelKind
{
    private readonly GraphOptions geography = new();
    private readonly TableOption survey = new(
        "--survey",
        "A prevalence survey by group: a column named as one of the data's, and prevalence,lower,upper or participants,cases."
    );
    private readonly TableOption risks = new(
        "--risks",
        "Risk factors: factor,relative_risk,lower,upper. Each factor is a column of the data, with the share exposed."
    );
    private readonly Option<string> national = new("--national")
    {
        Description = "The national number of new cases a year, with its 95% limits.",
        HelpName = "VALUE,LOWER,UPPER",
    };
    private readonly Option<string> who = new("--who")
    {
        Description = "Takes the national number from WHO's estimates, which are downloaded once. It needs --year.",
        HelpName = "COUNTRY",
    };
    private readonly Option<int?> year = new("--year") { Description = "The year of WHO's estimate." };
    private readonly Option<int?> edition = new("--who-edition")
    {
        Description = $"The edition of WHO's estimates: 2024, or by default {Datasets.LatestWhoEdition}.",
        HelpName = "YEAR",
    };
    private readonly Option<string> hivShare = new("--hiv-share")
    {
        Description = "The share of people with TB who have HIV. By default 0.",
        HelpName = "SHARE",
    };
    private readonly Option<bool> independent = new("--independent")
    {
        Description = "Use the boundaries for maps alone, and take the areas as independent.",
    };

    public override string Name => "country";

    public override string Description =>
        "Incidence and the completeness of notification in one year, from notifications with a national estimate or a survey by region.";

    public override Starter Starter
    {
        get
        {
            CountryModel example = Examples.Country().Model;
            OutsideEstimate cases = example.National!;
            return new(
                Name,
                [
                    (
                        "data.csv",
                        example.Data.Table.Select(
                            "area",
                            "name",
                            "region",
                            "population",
                            "notifications",
                            "poverty",
                            "undernourished"
                        )
                    ),
                    ("survey.csv", example.Data.Survey!),
                    ("risks.csv", example.Data.Risks!),
                    (
                        "national.csv",
                        Table.From(
                            example.Data.Provenance,
                            ("cases", new[] { cases.Value }),
                            ("lower", new[] { Math.Round(cases.Lower) }),
                            ("upper", new[] { Math.Round(cases.Upper) })
                        )
                    ),
                ],
                """
                | `population`, `notifications` | One year's people, and its new and relapse cases of all forms and ages |
                | In `national.csv`: `cases`, `lower`, `upper` | The national estimate of new cases in that year. `tbnb fit` takes the three numbers as `--national` |
                | In `survey.csv`: a column of `data.csv`, `prevalence`, `lower`, `upper` | A row for each group that the survey reported, per 100,000 |
                | In `risks.csv`: `factor`, `relative_risk`, `lower`, `upper` | Each factor is a column of `data.csv`, with the share exposed |
                """,
                """
                // Put null in place of a survey or risk factors that you do not have.
                var data = CountryData.From(table, survey: Table.Read("survey.csv"), risks: Table.Read("risks.csv"), boundaries: outlines);
                var national = Table.Read("national.csv");
                var model = new CountryModel(data)
                {
                    // Or WHO's own, as in Datasets.WhoCases("IND", 2022).
                    National = new("national.csv", national.Numbers("cases")[0], national.Numbers("lower")[0], national.Numbers("upper")[0]),
                    Covariates = ["poverty"],            // your columns, or [] for none
                    DetectionCovariates = ["poverty"],
                };
                """,
                Level: "Incidence",
                Mapped: "Incidence"
            );
        }
    }

    public override Validation Validation =>
        new([], (model, _, options, folder) => Validate((CountryModel)model, options, folder));

    protected override IEnumerable<Option> OwnOptions =>
        [national, who, year, edition, survey, risks, hivShare, .. geography.All, independent];

    public override Model Restore(RecordedInputs recorded) =>
        new CountryModel(
            CountryData.From(
                recorded.Data,
                recorded.Optional("survey"),
                recorded.Optional("risks"),
                recorded.Optional("neighbours") is null ? null : recorded.Graph
            )
        )
        {
            Covariates = recorded.Covariates,
            DetectionCovariates = recorded.DetectionCovariates,
            National = recorded.Get(CountryOutline.National) is [double value, double lower, double upper]
                ? new OutsideEstimate(recorded.Get(CountryOutline.NationalSource), value, lower, upper)
                : null,
            HivShare = recorded.Get(CountryOutline.HivShare),
            HeldOutSurveys = recorded.Get(CountryOutline.HeldOutSurveys),

            // A survey alone is refused without this prior. The recorded one replaces it.
            Priors = new() { SurveyRatio = new CountryPriors().SurveyRatioOrUsual },
        };

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given)
    {
        Table table = given.ReadTable(given.DataPath);
        (NeighbourGraph? graph, Boundaries? boundaries) = geography.ReadAny(given, table);
        var data = CountryData.From(
            table,
            given.ReadTable(survey),
            given.ReadTable(risks),
            given.Parsed.GetValue(independent) ? null : graph,
            boundaries
        );
        var model = new CountryModel(data)
        {
            National = ReadNational(given),
            Covariates = given.Covariates,
            DetectionCovariates = given.DetectionCovariates,
            HivShare = given.Numbers(hivShare) switch
            {
                null => 0,
                [double share] => share,
                _ => throw new InputException("--hiv-share takes one number.", "Write it with a point, such as 0.2."),
            },
        };
        return [("", model)];
    }

    private static StudyReport Validate(CountryModel model, FitOptions options, string folder)
    {
        var found = GroupValidation.Run(model, options, folder);
        return StudyReport.Of(
            "Validation of the country model",
            found.ToString(),
            found.Converged,
            found.Plot,
            ("summary", found.Summary()),
            ("predictions", found.Predictions())
        );
    }

    private OutsideEstimate? ReadNational(ModelArguments given)
    {
        ParseResult parsed = given.Parsed;
        DatasetStore store = DatasetStore.Current with
        {
            IsOffline = given.IsOffline,
            Say = given.Terminal.Error.WriteLine,
        };
        return (given.Numbers(national), parsed.GetValue(who), parsed.GetValue(year), parsed.GetValue(edition)) switch
        {
            (null, null, null, null) => null,
            ([double value, double lower, double upper], null, null, null) => new("--national", value, lower, upper),
            (null, string country, int when, var chosen) => Datasets.WhoCases(
                country,
                when,
                chosen ?? Datasets.LatestWhoEdition,
                store
            ),
            (null, not null, null, _) => throw new InputException(
                "--who needs a year.",
                "Add --year, as in --who PAK --year 2022."
            ),
            (null or [_, _, _], null, _, _) => throw new InputException(
                "--year and --who-edition choose among WHO's estimates, and --who is not given.",
                "Add --who, or leave them out. To keep one year of the data, give --where year=2022."
            ),
            _ => throw new InputException(
                "The national estimate cannot be understood.",
                "Give either --national 611000,445000,803000, with no thousands marks, or --who PAK --year 2022."
            ),
        };
    }
}
