using System.CommandLine;

namespace TbNotebooks.Cli;

internal sealed class PrevalenceReader : ModelReader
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

    protected override IEnumerable<Option> OwnOptions => [survey, .. geography.All, duration, durationFrom, surveyOnly];

    protected override IEnumerable<(string Folder, Model Model)> ReadEach(ModelArguments given)
    {
        (Table table, Table surveyed) = (given.ReadTable(given.DataPath), given.ReadTable(survey));
        (NeighbourGraph graph, Boundaries? boundaries) = geography.Read(given, table);
        var model = new PrevalenceModel(PrevalenceData.From(table, surveyed, graph, boundaries))
        {
            Covariates = given.Covariates,
            DetectionCovariates = given.DetectionCovariates,
            SurveyOnly = given.Parsed.GetValue(surveyOnly),
        };
        return [("", ReadDuration(given.Parsed) is Duration chosen ? model with { Duration = chosen } : model)];
    }

    private Duration? ReadDuration(ParseResult parsed) =>
        (Numbers(parsed, duration), Numbers(parsed, durationFrom)) switch
        {
            (null, null) => null,
            ([double years], null) => Duration.Fixed(years),
            ([double first, double second], null)
                when second > first
                    || (
                        double.IsInteger(first)
                        && double.IsInteger(second)
                        && !parsed.GetValue(duration)!.Contains('.', StringComparison.Ordinal)
                    ) => throw new InputException(
                $"--duration {parsed.GetValue(duration)} may be one number with a decimal comma.",
                "Write one duration as 1.5, or two as 2.0,1.0: the longer, for when no case is notified, comes first."
            ),
            ([double unnotified, double notified], null) => Duration.Linear(unnotified, unnotified - notified),
            (null, [double hiv, double success, double delay]) => Duration.From(hiv, success, delay),
            _ => throw new InputException(
                "The duration cannot be understood.",
                "Give one of: --duration 2.15, --duration 1.51,1.09 or --duration-from 0.41,0.71,0.077."
            ),
        };

    private static double[]? Numbers(ParseResult parsed, Option<string> option) =>
        parsed
            .GetValue(option)
            ?.Split(',')
            .Select(text =>
                Table.TryNumber(text, out double value)
                    ? value
                    : throw new InputException(
                        $"{option.Name}: '{text}' is not a number.",
                        "Write numbers with a decimal point, separated by commas."
                    )
            )
            .ToArray();
}
