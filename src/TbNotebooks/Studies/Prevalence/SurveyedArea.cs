namespace TbNotebooks;

/// <summary>What an area's survey and notifications say of its prevalence, per 100,000, without a fit.</summary>
/// <param name="Code">The area.</param>
/// <param name="Participants">The people surveyed.</param>
/// <param name="Cases">Those found to have TB.</param>
/// <param name="Floor">The prevalence if every case were notified; NaN for an area with no notifications on record.</param>
internal sealed record SurveyedArea(string Code, double Participants, double Cases, double Floor)
{
    public double Observed => 1e5 * Cases / Participants;

    public double Adjusted => double.MaxNumber(Observed, Floor);

    public static IEnumerable<SurveyedArea> Of(PrevalenceModel model)
    {
        ModelOutline outline = (model with { SurveyOnly = false, HeldOutSurveys = [], HeldOut = [] }).Describe();
        Observation survey = outline.Observations.Single(observed => observed.Name == "survey_cases");
        Observation notified = outline.Observations.Single(observed => observed.Name == "notifications");
        Areas areas = outline.Grid.Areas;
        double MeanRate(int area) =>
            outline
                .Grid.Years.Select((_, period) => (period * areas.Count) + area)
                .Select(cell => 1e5 * notified.Counts[cell] / notified.Exposures[cell])
                .Where(double.IsFinite)
                .DefaultIfEmpty(double.NaN)
                .Average();
        return Enumerable
            .Range(0, areas.Count)
            .Where(area => survey.Exposures[area] > 0 && !double.IsNaN(survey.Counts[area]))
            .Select(area => new SurveyedArea(
                areas[area],
                survey.Exposures[area],
                survey.Counts[area],
                MeanRate(area) * model.Duration.At(1)
            ));
    }
}
