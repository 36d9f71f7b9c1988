namespace TbNotebooks;

internal static partial class Examples
{
    private static readonly Dictionary<string, double> CountryTruth = new()
    {
        ["incidence.intercept"] = 4.5,
        ["incidence.poverty"] = 1,
        ["incidence.sigma"] = 0.35,
        ["relative_risk.undernourished"] = 3,
        ["completeness.intercept"] = 1.3,
        ["completeness.poverty"] = -1,
        ["completeness.sigma"] = 0.5,
        ["duration.notified"] = 1.1,
        ["duration.unnotified"] = 2.5,
        ["survey.ratio"] = 1,
        ["survey.sigma"] = 0.1,
    };

    /// <summary>The country model on one year, with its survey given as it would be published.</summary>
    public static (CountryModel Model, Fit Truth) Country()
    {
        string[] regions = [.. Enumerable.Range(0, Count).Select(area => $"Region {1 + (area % Across)}")];
        Table table = Populations()
            .Where("year", year => year == $"{FirstYear}")
            .Without("year")
            .With("notifications", Enumerable.Repeat(1, Count))
            .With("region", regions)
            .With(
                "undernourished",
                Enumerable.Range(0, Count).Select(area => Math.Round(0.15 + (0.1 * Math.Sin(2.1 * area)), 2))
            );
        Table survey = Table.From(
            Invented,
            ("region", regions.Distinct()),
            ("participants", Enumerable.Repeat(15_000, Across)),
            ("cases", Enumerable.Repeat(0, Across))
        );
        Table risks = Table.From(
            Invented,
            ("factor", (string[])["undernourished"]),
            ("relative_risk", (double[])[3]),
            ("lower", (double[])[2.4]),
            ("upper", (double[])[3.8])
        );
        (CountryModel model, Fit truth) = new CountryModel(
            CountryData.From(table, survey, risks, boundaries: Boundaries())
        )
        {
            National = new OutsideEstimate("", 1, 0.8, 1.25),
            Covariates = ["poverty"],
            DetectionCovariates = ["poverty"],
        }.Simulate(seed: 1, CountryTruth);
        return (model with { Data = model.Data.WithSurvey(AsPublished(model.Data.Survey!)) }, truth);
    }

    private static Table AsPublished(Table survey)
    {
        double[] cases = survey.Numbers("cases");
        double[] people = survey.Numbers("participants");
        IEnumerable<double> Rates(double standardErrors) =>
            cases.Zip(people, (found, examined) =>
                Math.Round(1e5 * (found + (standardErrors * Math.Sqrt(found))) / examined)
            );

        return survey
            .Select("region")
            .With("prevalence", Rates(0))
            .With("lower", Rates(-1.96))
            .With("upper", Rates(1.96));
    }
}
