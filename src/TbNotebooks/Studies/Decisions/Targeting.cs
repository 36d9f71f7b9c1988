using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>The areas that are expected to hold the most untreated TB, beside as many chosen by their notifications.</summary>
public sealed class Targeting : IFinding
{
    private readonly double[] notifications;

    internal Targeting(Estimate burden, double[] notifications, int count, TargetBy by)
    {
        Burden = burden;
        this.notifications = notifications;
        By = by;
        int areas = burden.Grid.Count;
        Fit fit = burden.Info.Fit;
        Order = [.. Enumerable.Range(0, areas).OrderByDescending(area => burden.Summaries[area].Mean)];
        int[] rival = [.. Enumerable.Range(0, areas).OrderByDescending(area => notifications[area]).Take(count)];
        Chosen = [.. Order.Take(count).Select(area => burden.Grid.Areas[area])];
        ChosenByNotifications = [.. rival.Select(area => burden.Grid.Areas[area])];
        Probability = new AreaValues(
            burden.Info with
            {
                Name = "probability",
                Label =
                    $"{burden.Label}: probability of being among the {count} highest {(by == TargetBy.Rate ? "rates" : "numbers")}",
                Unit = "",
            },
            burden.Grid,
            [.. burden.Ranks().ProbabilityBelow(count + 0.5).Values]
        );

        // Summed in the areas' own order, so that the same choice gives a gain of exactly zero.
        double[] Held(IEnumerable<int> chosen) =>
            chosen
                .Order()
                .Select(burden.DrawsOf)
                .Aggregate(new double[fit.DrawCount], (sum, draws) =>
                    [.. sum.Zip(draws, (sofar, draw) => sofar + (by == TargetBy.Rate ? draw / count : draw))]
                );
        Summary Summarise(IEnumerable<double> draws) => fit.Reportable(TbNotebooks.Summary.Of([.. draws], fit.Chains));
        double[] ours = Held(Order.Take(count));
        double[] theirs = Held(rival);
        Reached = Summarise(ours);
        ReachedByNotifications = Summarise(theirs);
        Gain = Summarise(ours.Zip(theirs, (a, b) => a - b));
        GainPercent = Summarise(ours.Zip(theirs, (a, b) => 100 * ((a / b) - 1)));
    }

    /// <summary>The codes of the chosen areas, highest first.</summary>
    public IReadOnlyList<string> Chosen { get; }

    /// <summary>The codes of as many areas with the most notifications, or the highest notification rates.</summary>
    public IReadOnlyList<string> ChosenByNotifications { get; }

    /// <summary>Each area's probability of truly being among the highest.</summary>
    public AreaValues Probability { get; }

    /// <summary>The untreated TB in the chosen areas: their sum, or the mean of their rates.</summary>
    public Summary Reached { get; }

    /// <summary>The same for the areas chosen by notifications.</summary>
    public Summary ReachedByNotifications { get; }

    /// <summary>The difference. It is the model's own expectation, so its mean cannot be negative: it is no test of the model.</summary>
    public Summary Gain { get; }

    /// <summary>That difference, in percent of what choosing by notifications reaches.</summary>
    public Summary GainPercent { get; }

    internal Estimate Burden { get; }

    internal TargetBy By { get; }

    internal int[] Order { get; }

    /// <summary>A row for each area, highest first, with its probability of belonging and whether each rule chooses it.</summary>
    public DataFrame Summary() =>
        Frames.Marked(
            Burden.Provenance,
            Burden.Info.Caveats,
            [
                .. SummaryColumns.Place(Burden.Grid, Order),
                .. SummaryColumns.Of([.. Order.Select(area => Burden.Summaries[area])]).Take(4),
                Frames.Numbers("probability", Order.Select(area => Probability.Values[area])),
                Frames.Text("chosen", Order.Select((_, place) => place < Chosen.Count ? "yes" : "no")),
                Frames.Numbers(
                    By == TargetBy.Rate ? "notification_rate" : "notifications",
                    Order.Select(area => notifications[area])
                ),
                Frames.Text(
                    "chosen_by_notifications",
                    Order.Select(area => ChosenByNotifications.Contains(Burden.Grid.Areas[area]) ? "yes" : "no")
                ),
                .. Burden.Projected(Order.Length),
            ]
        );

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Burden.Label}{Burden.When()}: the {Chosen.Count} chosen areas {(By == TargetBy.Rate ? "average" : "hold")} {Reached} {Burden.Unit}. "
        + (
            Chosen.Except(ChosenByNotifications).Count() is int others and > 0
                ? $"Choosing by notifications swaps {others} of them and reaches {ReachedByNotifications}, so the model expects to gain {Gain}, or {GainPercent} percent."
                : "Choosing by notifications gives the same areas."
        )
        + Burden.Info.Caveats.Text();
}
