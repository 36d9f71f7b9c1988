using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>The figures of Henry et al. (2024) that show a <see cref="SurveyValidation"/>.</summary>
public static class UgandaFigures
{
    private const string Unit = "per 100,000";
    private const string Predicted = $"Predicted without it, {Unit}";

    /// <summary>Each model's out-of-sample predictions against the survey (Supp. Figure 7).</summary>
    public static Figure SurveyPlot(this SurveyValidation validation) =>
        validation
            .Predictions()
            .Scatter("observed", "mean", label: "area", yInterval: ("lower", "upper"), facet: "model")
            .WithIdentityLine()
            .Axes(x: $"Prevalence in the survey, {Unit}", y: Predicted)
            .Titled("Each area's survey, predicted by three models", validation.Note())
            .Marked(validation.Provenance.IsSimulated, validation.Converged);

    /// <summary>The two spatial models' out-of-sample predictions against the prevalence floor (Supp. Figure 8).</summary>
    public static Figure FloorPlot(this SurveyValidation validation) =>
        validation
            .PredictionsWhere(model => model != SurveyValidation.National)
            .Scatter("floor", "mean", label: "area", yInterval: ("lower", "upper"), facet: "model")
            .WithIdentityLine()
            .Axes(x: $"Prevalence floor, {Unit}", y: $"Predicted prevalence, {Unit}")
            .Titled("Out-of-sample predictions against the floor", validation.Note())
            .Marked(validation.Provenance.IsSimulated, validation.Converged);

    /// <summary>The survey's prevalences, as observed and raised to the floor (Supp. Figure 9).</summary>
    public static Figure AdjustmentPlot(this SurveyValidation validation)
    {
        SurveyedArea[] areas = [.. validation.RowsOf(SurveyValidation.Joint).Select(row => row.Area)];
        (SurveyedArea Area, string Kind, double Value)[] points =
        [
            .. areas.Select(area => (area, "As observed", area.Observed)),
            .. areas
                .Where(area => area.Adjusted > area.Observed)
                .Select(area => (area, "Raised to the floor", area.Adjusted)),
        ];
        return Frames
            .Of(
                validation.Provenance,
                Frames.Text("area", points.Select(point => point.Area.Code)),
                Frames.Text("kind", points.Select(point => point.Kind)),
                Frames.Numbers("survey", points.Select(point => point.Value)),
                Frames.Numbers("floor", points.Select(point => point.Area.Floor))
            )
            .Scatter("survey", "floor", series: "kind", label: "area")
            .WithIdentityLine()
            .Axes(x: $"Prevalence in the survey, {Unit}", y: $"Prevalence floor, {Unit}")
            .Titled("The adjusted validation set");
    }

    private static DataFrame PredictionsWhere(this SurveyValidation validation, Func<string, bool> keep) =>
        validation
            .Predictions()
            .Filter(new BooleanDataFrameColumn("keep", validation.Rows.Select(row => keep(row.Model))));

    private static string Note(this SurveyValidation validation) =>
        string.Join(' ', ["Means with 95% intervals.", .. validation.Warnings]);
}
