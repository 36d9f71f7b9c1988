using static TbNotebooks.Words;

namespace TbNotebooks;

/// <summary>Signs that the prevalence model is being asked more than its data can tell.</summary>
internal static class PrevalenceCautions
{
    public const string OfLaplace =
        "The approximation takes at one value how much of the difference between areas is prevalence and how much is completeness.";

    public const string CausesOfConflict =
        "Usually the survey and the notifications count different things, such as confirmed pulmonary TB in adults against all forms at all ages; "
        + "or the duration is too long; or people are notified where they are treated and not where they live. "
        + "Notifications outweigh a survey, so mend that before you use these estimates.";

    /// <summary>Prevalence is the same in every year, so any change in notifications is read as one of completeness.</summary>
    public static IEnumerable<string> Of(PrevalenceData data)
    {
        int areas = data.Areas.Count;
        for (int year = 1; year < data.Years.Count; year++)
        {
            int[] cells =
            [
                .. Enumerable
                    .Range(year * areas, areas)
                    .Where(cell => !double.IsNaN(data.Notifications[cell] + data.Notifications[cell - areas])),
            ];
            (double before, double after) = (
                cells.Sum(cell => data.Notifications[cell - areas]),
                cells.Sum(cell => data.Notifications[cell])
            );
            if (before + after >= 200 && Math.Max(before, after) > 1.5 * Math.Min(before, after))
            {
                yield return Plain(
                    $"Notifications {(after < before ? "fall" : "rise")} from {before:N0} in {data.Years[year - 1]} to {after:N0} in {data.Years[year]}. "
                )
                    + "The model holds prevalence constant, so it can only read that as a change in completeness. Check whether the records or the case definition changed.";
            }
        }

        if (data.Surveyed.Cases.Where(double.IsFinite).Sum() is < 10 and double cases)
        {
            yield return Plain(
                $"The survey found only {cases:0.#} cases. It alone sets the level of prevalence, so that level will be very uncertain and will lean on the priors."
            );
        }
    }

    public static IEnumerable<string> Of(Fit fit)
    {
        // Above about 90%, notifications hardly respond to the logit of completeness.
        if (fit.Parameter("completeness.intercept").Summary is { Sd: > 0, Upper: > 2.5 })
        {
            yield return "Completeness may be above 90% in a typical area. There the data bound it only from below, and its upper limit comes from the prior.";
        }
    }
}
