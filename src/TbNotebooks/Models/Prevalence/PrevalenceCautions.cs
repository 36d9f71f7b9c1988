namespace TbNotebooks;

/// <summary>Signs that the prevalence model is being asked more than its data can tell.</summary>
internal static class PrevalenceCautions
{
    public static Message OfLaplace => Message.Of("prevalence.laplace");

    public static Message CausesOfConflict => Message.Of("causes.prevalence");

    /// <summary>Prevalence is the same in every year, so any change in notifications is read as one of completeness.</summary>
    public static IEnumerable<Message> Of(PrevalenceData data)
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
            double before = cells.Sum(cell => data.Notifications[cell - areas]);
            double after = cells.Sum(cell => data.Notifications[cell]);
            if (before + after >= 200 && Math.Max(before, after) > 1.5 * Math.Min(before, after))
            {
                yield return Message
                    .Of(
                        after < before ? "prevalence.fall" : "prevalence.rise",
                        new
                        {
                            before,
                            first = data.Years[year - 1],
                            after,
                            second = data.Years[year],
                        }
                    )
                    .Then(Message.Of("prevalence.held_constant"));
            }
        }

        if (data.Surveyed.Cases.Where(double.IsFinite).Sum() is < 10 and double cases)
        {
            yield return Message.Of("prevalence.few_cases", new { cases });
        }
    }

    public static IEnumerable<Message> Of(Fit fit)
    {
        // Above about 90%, notifications hardly respond to the logit of completeness.
        if (fit.Parameter("completeness.intercept").Summary is { Sd: > 0, Upper: > 2.5 })
        {
            yield return Message.Of("prevalence.high_completeness");
        }
    }
}
