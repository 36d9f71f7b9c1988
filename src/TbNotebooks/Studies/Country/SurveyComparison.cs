using MathNet.Numerics.Distributions;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Sets a fit of the <see cref="CountryModel"/> beside its survey.</summary>
public static class SurveyComparison
{
    /// <summary>
    /// Two rows for each surveyed group, highest first: its prevalence per 100,000 by the survey, with the exact Poisson interval
    /// of its effective cases, and by the fit.
    /// </summary>
    public static DataFrame BesideSurvey(this Fit fit)
    {
        if (
            fit.Outline.Observations.FirstOrDefault(observed => observed.Name == "survey_cases")
            is not { Groups: { } names } survey
        )
        {
            throw new InputException("This fit has no survey by groups of areas.", "Fit the country model with one.");
        }

        var rows = new List<(string Group, string Source, double Value, double Lower, double Upper)>();
        IEnumerable<int> cells = Enumerable.Range(0, names.Length).Where(cell => !double.IsNaN(survey.Counts[cell]));
        foreach (int cell in cells.OrderByDescending(cell => survey.Counts[cell] / survey.Exposures[cell]))
        {
            double cases = survey.Counts[cell];
            double people = survey.Exposures[cell] / 1e5;
            double lower = cases > 0 ? Gamma.InvCDF(cases, people, 0.025) : 0;
            rows.Add((names[cell], "Survey", cases / people, lower, Gamma.InvCDF(cases + 1, people, 0.975)));
            Summary fitted = fit[survey.Rate].Summaries[cell];
            rows.Add((names[cell], "Fit", fitted.Mean, fitted.Lower, fitted.Upper));
        }

        return Frames.Marked(
            fit.Provenance,
            fit.Converged,
            Frames.Text("group", rows.Select(row => row.Group)),
            Frames.Text("source", rows.Select(row => row.Source)),
            Frames.Numbers("prevalence", rows.Select(row => row.Value)),
            Frames.Numbers("lower", rows.Select(row => row.Lower)),
            Frames.Numbers("upper", rows.Select(row => row.Upper))
        );
    }
}
