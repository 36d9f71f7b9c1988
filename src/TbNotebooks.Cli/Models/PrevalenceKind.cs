using System.CommandLine;
using TbNotebooks.Papers;

namespace TbNotebooks.Cli;

internal sealed class PrevalenceKind : ModelKind
{
    private readonly GraphOptions geography = new();
    private readonly TableOption survey = new("--survey", "The prevalence survey: area,participants,cases.")
    {
        Required = true,
    };
    private readonly Option<bool> surveyOnly = new("--survey-only")
    {
        Description = "Leave the notifications out, and estimate prevalence from the survey alone.",
    };
    private readonly Option<string> duration = new("--duration")
    {
        Description =
            "The years that TB lasts: one number, or two for when no case and every case is notified. By default Uganda's 1.51,1.09.",
        HelpName = "YEARS",
    };
    private readonly Option<string> durationFrom = new("--duration-from")
    {
        Description =
            "Derives the duration from the share of TB with HIV, treatment success, and the years of delay before treatment.",
        HelpName = "0.41,0.71,0.077",
    };

    public override string Name => "prevalence";

    public override string Description =>
        "Prevalence, incidence and the completeness of notification, from a prevalence survey and notifications.";

    public override Starter Starter =>
        new(
            Name,
            [("data.csv", Examples.Prevalence().Data), ("survey.csv", Examples.Prevalence().Survey)],
            """
            | `year`, `population`, `notifications` | One row for each area and year, of the ages and kinds of TB that the survey covered |
            | In `survey.csv`: `area`, `participants`, `cases` | One row for each area that the prevalence survey reached |
            """,
            $"""
            // How long TB lasts is Uganda's by default. For your country, set Duration = Duration.From(hivShare, treatmentSuccess, delay).
            var model = new PrevalenceModel(PrevalenceData.From(table, Table.Read("survey.csv"), NeighbourGraph.From(outlines), outlines))
            {Starter.Covariates}
            """,
            Level: "Incidence",
            Mapped: "Completeness"
        );

    public override Validation Validation =>
        new([], (model, _, options, folder) => Validate((PrevalenceModel)model, options, folder));

    protected override IEnumerable<Option> OwnOptions => [survey, .. geography.All, duration, durationFrom, surveyOnly];

    public override Model Restore(RecordedInputs recorded) =>
        new PrevalenceModel(PrevalenceData.From(recorded.Data, recorded.Table("survey"), recorded.Graph))
        {
            Covariates = recorded.Covariates,
            DetectionCovariates = recorded.DetectionCovariates,
            Duration = recorded.Get(Duration.Setting),
            SurveyOnly = recorded.Get(PrevalenceModel.SurveyOnlySetting),
            HeldOutSurveys = recorded.Get(PrevalenceModel.HeldOutSetting),
        };

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given)
    {
        Table table = given.ReadTable(given.DataPath);
        Table surveyed = given.ReadTable(survey)!;
        (NeighbourGraph graph, Boundaries? boundaries) = geography.Read(given, table);
        var model = new PrevalenceModel(PrevalenceData.From(table, surveyed, graph, boundaries))
        {
            Covariates = given.Covariates,
            DetectionCovariates = given.DetectionCovariates,
            SurveyOnly = given.Parsed.GetValue(surveyOnly),
        };
        return [("", ReadDuration(given) is Duration chosen ? model with { Duration = chosen } : model)];
    }

    private static StudyReport Validate(PrevalenceModel model, FitOptions given, string folder)
    {
        FitOptions options = FitOptions.ByLaplace(given);
        var found = SurveyValidation.Run(model, options, folder);
        return StudyReport.Of(
            "Validation of the prevalence model",
            ModelStudy.Worded(found, model, options),
            found.Converged,
            found.SurveyPlot,
            ("summary", found.Metrics()),
            ("predictions", found.Predictions())
        );
    }

    private Duration? ReadDuration(ModelArguments given) =>
        (given.Numbers(duration), given.Numbers(durationFrom)) switch
        {
            (null, null) => null,
            ([double years], null) => Duration.Fixed(years),
            ([double first, double second], null)
                when second > first
                    || (
                        double.IsInteger(first)
                        && double.IsInteger(second)
                        && !given.Parsed.GetValue(duration)!.Contains('.', StringComparison.Ordinal)
                    ) => throw new InputException(
                $"--duration {given.Parsed.GetValue(duration)} may be one number with a decimal comma.",
                "Write one duration as 1.5, or two as 2.0,1.0: the longer, for when no case is notified, comes first."
            ),
            ([double unnotified, double notified], null) => Duration.Linear(unnotified, unnotified - notified),
            (null, [double hiv, double success, double delay]) => Duration.From(hiv, success, delay),
            _ => throw new InputException(
                "The duration cannot be understood.",
                "Give one of: --duration 2.15, --duration 1.51,1.09 or --duration-from 0.41,0.71,0.077."
            ),
        };
}
