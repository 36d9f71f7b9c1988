using System.Numerics.Tensors;

namespace TbNotebooks;

/// <summary>How far a programme is from finding everyone. Each answer is worked out draw by draw.</summary>
public static class CoverageGaps
{
    /// <summary>The people in each area who fall ill and are not notified, or not treated: a year, or over the period of the data.</summary>
    public static Estimate PeopleMissed(this Fit fit)
    {
        Estimate missed = fit.Missed().Count();
        return missed.Transform(
            missed.Info with
            {
                Name = "people_missed",
                Label = "People with TB who are missed",
            },
            people => people,
            Pooling.Sum
        );
    }

    /// <summary>
    /// The notifications that each area needs for the country to reach a coverage, if every area closes the same share of its own gap.
    /// No target is below what the area is expected to notify now, or above its incidence.
    /// </summary>
    /// <param name="fit">A fit of a model that estimates untreated or unnotified TB.</param>
    /// <param name="coverage">The share of all new cases to be notified, such as 0.9.</param>
    public static Estimate NotificationTargets(this Fit fit, double coverage)
    {
        if (coverage is not (> 0 and <= 1))
        {
            throw new InputException($"A coverage cannot be {Words.Exact(coverage)}.", "Give a fraction, such as 0.9.");
        }

        Estimate missed = fit.Missed().Count();
        Estimate cases = fit.Incidence.Count();
        Estimate stillMissed = cases
            .Total()
            .Combine(
                missed.Total(),
                (all, now) => Math.Min(1, (1 - coverage) * all / now),
                "share of the gap that remains"
            );
        double[][] remaining = [.. Enumerable.Range(0, cases.Grid.Periods).Select(stillMissed.DrawsOf)];
        double[] Target(int cell)
        {
            double[] draws = missed.DrawsOf(cell);
            TensorPrimitives.Multiply<double>(draws, remaining[cell / cases.Grid.Areas.Count], draws);
            TensorPrimitives.Subtract<double>(cases.DrawsOf(cell), draws, draws);
            return draws;
        }

        EstimateInfo info = missed.Info with
        {
            Name = "notification_target",
            Label = Words.Plain($"Notifications for a national coverage of {100 * coverage:0.#}%"),
        };
        return new Estimate(info, cases.Grid, Target, Pooling.Sum);
    }

    /// <summary>
    /// The people who have TB at one time for each one notified in a year, of the same forms and ages. The higher it is, the longer
    /// cases go unfound. A group's is the ratio of its totals.
    /// </summary>
    public static Estimate PrevalenceToNotification(this Fit fit)
    {
        Estimate notified = fit["expected_notifications"];
        EstimateInfo info = fit.Completeness.Info with
        {
            Name = "prevalence_to_notification",
            Label = "Prevalence-to-notification ratio",
            Unit = "years",
        };
        Pooling byNotifications = Pooling.WeightedBy(notified.Count().DrawsOf) with { GivesCounts = false };
        return fit.Prevalence.Combine(notified, (prevalence, rate) => prevalence / rate, info, byNotifications);
    }

    /// <summary>The rate of untreated or unnotified TB, whichever the model estimates.</summary>
    internal static Estimate Missed(this Fit fit) =>
        fit.Outline.Quantities.FirstOrDefault(quantity => quantity.Name is "untreated" or "unnotified")
            is Quantity missed
            ? fit[missed.Name]
            : throw new InputException(
                $"This {fit.Run.Model} fit does not estimate untreated TB.",
                "Use a model of notifications with deaths, a survey or a national estimate."
            );
}
