using MathNet.Numerics.Statistics;

namespace TbNotebooks;

/// <summary>
/// Sets a fit against each source of its data, by posterior predictive checks: of the source's total, of its spread about
/// the fit, and of each value. A fit has seen those data, so a check that it fails is a serious one.
/// </summary>
internal static class DataConflicts
{
    private const int Replicates = 200;

    // Of a statistic over the replicates; about one in 1,000 if it is normal.
    private const double MostDeviations = 3.3;

    // The chance that any of a source's values is as far out, at most.
    private const double LeastChance = 0.01;

    /// <param name="fit">A fit.</param>
    /// <param name="causes">What usually makes a source conflict, by its name.</param>
    public static IEnumerable<Message> Of(Fit fit, Func<string, Message> causes) =>
        fit.DrawCount < Replicates
            ? []
            : from observation in fit.Outline.Observations
            let signs = Signs(fit, observation)
            where signs is not null
            select Message.Of(
                "conflict.data",
                new
                {
                    source = observation.Name,
                    signs,
                    causes = causes(observation.Name),
                }
            );

    private static Message? Signs(Fit fit, Observation observation)
    {
        HashSet<Cell> heldOut = [.. fit.Run.HeldOut];
        bool IsSeen(int cell) =>
            double.IsFinite(observation.Counts[cell])
            && observation.Exposures[cell] > 0
            && (observation.Groups is not null || !heldOut.Contains(fit.Grid[cell]));

        int[] cells = [.. Enumerable.Range(0, fit.Grid.Count).Where(IsSeen)];
        double[] excess = new double[Replicates];
        double[] misfit = new double[Replicates];
        var random = new SeededRandom(fit.Run.Options.Seed, RandomStreams.Replicates);
        Residual[] residuals = [.. cells.Select(cell => Replicate(fit, observation, cell, random, excess, misfit))];

        var signs = new List<Message>();
        if (IsFarAboveZero(excess) || IsFarAboveZero([.. excess.Select(value => -value)]))
        {
            signs.Add(
                Message.Of(
                    "conflict.total",
                    new
                    {
                        observed = Message.Rounded(residuals.Sum(one => one.Observed)),
                        expected = Message.Rounded(residuals.Sum(one => one.Expected)),
                    }
                )
            );
        }

        if (IsFarAboveZero(misfit))
        {
            signs.Add(Message.Of("conflict.spread"));
        }

        if (signs.Count == 0 && residuals.All(one => 2 * cells.Length * one.Chance >= LeastChance))
        {
            return null;
        }

        IEnumerable<Message> worst = residuals
            .OrderBy(one => one.Chance)
            .Where((one, place) => place == 0 || one.Chance < LeastChance)
            .Take(3)
            .Select(one =>
                Message.Of(
                    "conflict.value",
                    new
                    {
                        place = Place(fit, observation, one.Cell),
                        observed = Message.Rounded(one.Observed),
                        expected = Message.Rounded(one.Expected),
                    }
                )
            );
        signs.Add(Message.Of("conflict.furthest", new { list = Message.List(worst) }));
        return signs.Aggregate((first, second) => first.Then(second));
    }

    /// <summary>Draws a cell's value afresh for each replicate, and adds to their statistics.</summary>
    private static Residual Replicate(
        Fit fit,
        Observation observation,
        int cell,
        SeededRandom random,
        double[] excess,
        double[] misfit
    )
    {
        Family family = observation.Family;
        double observed = observation.Counts[cell];
        double[] means = fit.ExpectedCounts(observation, cell);
        double[] others = fit.OtherArguments(observation, cell);
        double chanceAbove = 0;
        double chanceBelow = 0;
        for (int replicate = 0; replicate < Replicates; replicate++)
        {
            int draw = (int)((long)replicate * means.Length / Replicates);
            if (!double.IsFinite(means[draw]) || !family.Allows(means[draw], others[draw]))
            {
                return new Residual(cell, observed, means.Average(), Chance: 1);
            }

            double fresh = family.Sample(random, means[draw], others[draw]);
            double deviance = family.Deviance(observed, means[draw], others[draw]);
            excess[replicate] += observed - fresh;
            misfit[replicate] += deviance - family.Deviance(fresh, means[draw], others[draw]);

            // Chernoff's bound on the chance of a value as far out.
            double bound = Math.Exp(-deviance / 2);
            chanceAbove += observed > means[draw] ? bound : 1;
            chanceBelow += observed < means[draw] ? bound : 1;
        }

        return new Residual(cell, observed, means.Average(), Math.Min(chanceAbove, chanceBelow) / Replicates);
    }

    /// <summary>Every replicate must agree too, since a statistic of few counts is far from normal.</summary>
    private static bool IsFarAboveZero(double[] statistic) =>
        statistic.Min() > 0 && statistic.Mean() > MostDeviations * statistic.StandardDeviation();

    private static Message Place(Fit fit, Observation observation, int cell) =>
        observation.Groups?[cell] switch
        {
            Observation.AllAreas => Message.Of("common.all_areas"),
            string group => Message.Verbatim(group),
            null when observation.IsUndated => Message.Verbatim(fit.Grid.Areas.Names[cell]),
            null => fit.Grid.Named(cell).InWords(),
        };

    private readonly record struct Residual(int Cell, double Observed, double Expected, double Chance);
}
