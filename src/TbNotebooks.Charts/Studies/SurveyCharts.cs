using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Figures that set the country model beside its survey.</summary>
public static class SurveyCharts
{
    private const string Axis = "Prevalence as the survey defines it (per 100,000)";

    /// <summary>What the survey found in each group, beside what the fit makes of it.</summary>
    public static Figure SurveyPlot(this Fit fit) =>
        fit.BesideSurvey()
            .Intervals("group", "prevalence", ("lower", "upper"), series: "source")
            .Axes(x: Axis, y: "")
            .Titled("The fit beside the survey", "Estimates and 95% intervals. The fit has seen the survey.");

    /// <summary>Each group's survey, against its prediction by a fit that did not see it.</summary>
    public static Figure Plot(this GroupValidation validation)
    {
        DataFrame rows = validation.Predictions();
        var table = Table.From(rows);
        bool isPositive = table.Numbers("surveyed").Concat(table.Numbers("lower")).All(value => value > 0);
        IEnumerable<string> missed = table.Where("covered", covered => covered == "no").Text("group");
        return rows.Scatter("surveyed", "predicted", label: "group", labelled: missed, yInterval: ("lower", "upper"))
            .LogAxes(isPositive, isPositive)
            .WithIdentityLine()
            .Axes(x: "Found by the survey (per 100,000)", y: "Predicted without it (per 100,000)")
            .Titled(
                "Each group's survey, left out in turn",
                "Medians and 95% predictive intervals. Groups outside their intervals are named."
            );
    }
}
