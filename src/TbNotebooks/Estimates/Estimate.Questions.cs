namespace TbNotebooks;

// Questions that are answered draw by draw.
public sealed partial class Estimate
{
    /// <summary>The probability that each area's value is above a threshold.</summary>
    public AreaValues ProbabilityAbove(double threshold) =>
        Probability($"above {Words.Exact(threshold)}", value => value > threshold);

    /// <summary>The probability that each area's value is below a threshold.</summary>
    public AreaValues ProbabilityBelow(double threshold) =>
        Probability($"below {Words.Exact(threshold)}", value => value < threshold);

    /// <summary>Each area's rank, 1 for the highest, with the uncertainty of that rank.</summary>
    public Estimate Ranks()
    {
        float[][] ranks = AcrossAreas(
            (values, order, result) =>
            {
                for (int place = 0; place < order.Length; place++)
                {
                    result[order[place]] = place + 1;
                }
            },
            AreaCount
        );
        return new Estimate(
            Info with
            {
                Name = $"{Name}_rank",
                Label = $"{Label}: rank",
                Unit = "1 is the highest",
                Measure = Measure.Rank,
            },
            Grid,
            area => Widen(ranks[area]),
            Pooling.None
        );
    }

    /// <summary>The fewest areas that together hold a share of all cases.</summary>
    public Estimate AreasHolding(double share = 0.5)
    {
        if (share is not (> 0 and <= 1))
        {
            throw new InputException($"A share cannot be {Words.Exact(share)}.", "Give a fraction, such as 0.5.");
        }

        return Count()
            .Overall("areas_holding", Words.Plain($"fewest areas holding {100 * share:0.#}%"), "areas", descending =>
            {
                double left = share * descending.Sum();
                int areas = 0;
                while (left > 0 && areas < descending.Length)
                {
                    left -= descending[areas];
                    areas++;
                }

                return Math.Max(1, areas);
            });
    }

    /// <summary>The share of all cases that is in the areas with the most, whichever those are in each draw.</summary>
    public Estimate ShareInTop(int areas) =>
        Count()
            .Overall("share_in_top", $"share in the {areas} areas with the most", "", descending =>
                descending.Take(areas).Sum() / descending.Sum()
            );

    /// <summary>Any function of each draw.</summary>
    public Estimate Select(Func<double, double> function, string label, string unit = "") =>
        Transform(Info.Of(label, label, unit), function, Pooling.None);

    /// <summary>Any function of this and another estimate of the same cells, or of one cell, draw by draw.</summary>
    public Estimate Combine(Estimate other, Func<double, double, double> function, string label, string unit = "") =>
        Combine(other, function, Info.Of(label, label, unit), Pooling.None);

    /// <summary>The ratio to another estimate of the same cells, or of one cell, draw by draw.</summary>
    public Estimate DividedBy(Estimate other) =>
        Combine(other, (a, b) => a / b, Info.Of($"{Name}_ratio", $"{Label} / {other.Label}", ""), Pooling.None);

    internal Estimate Transform(EstimateInfo info, Func<double, double> function, Pooling pooling) =>
        new(info, Grid, cell => Array.ConvertAll(draws(cell), value => function(value)), pooling);

    internal Estimate Combine(Estimate other, Func<double, double, double> function, EstimateInfo info, Pooling pooling)
    {
        DrawPairing.Check(Info.Fit, other.Info.Fit);
        double[] Paired(int cell) => DrawPairing.Spaced(other.draws(cell), Info.Fit.DrawCount);

        if (
            other.Grid.Count > 1
            && !(other.Grid.Areas.SequenceEqual(Grid.Areas) && other.Grid.Years.SequenceEqual(Grid.Years))
        )
        {
            throw new InputException(
                $"'{Label}' and '{other.Label}' do not have the same areas and years.",
                "Make them match with For, By and Between."
            );
        }

        RunRecord mine = Info.Fit.Run;
        RunRecord theirs = other.Info.Fit.Run;
        if (
            mine.Fingerprint != theirs.Fingerprint
            && mine.Options.Seed == theirs.Options.Seed
            && Info.Fit.DrawCount >= 200
            && other.Info.Other is null
            && Info.Other is null
            && MathNet.Numerics.Statistics.Correlation.Pearson(draws(0), Paired(0)) is > 0.7 or < -0.7
        )
        {
            throw new InputException(
                "These two fits took the same random numbers, so their draws move together and the interval would be wrong.",
                "Fit one of them with another Seed."
            );
        }

        double[]? single = other.Grid.Count == 1 ? Paired(0) : null;
        return new Estimate(
            info.And(other.Info),
            Grid,
            cell => [.. draws(cell).Zip(single ?? Paired(cell), function)],
            pooling
        );
    }

    /// <summary>Answers a question of each draw, given the areas' values from the highest down and which area each is.</summary>
    internal float[][] AcrossAreas(Action<double[], int[], double[]> question, int answers)
    {
        int count = OneYear().Info.Fit.DrawCount;
        float[][] byArea =
        [
            .. Enumerable.Range(0, AreaCount).Select(area => Array.ConvertAll(draws(area), value => (float)value)),
        ];
        float[][] results = [.. Enumerable.Range(0, answers).Select(_ => new float[count])];
        Workers.For(count, Info.Fit.Threads, draw =>
        {
            double[] values = Array.ConvertAll(byArea, area => (double)area[draw]);
            double[] result = new double[answers];
            int[] order = [.. Enumerable.Range(0, AreaCount)];
            Array.Sort(values, order);
            Array.Reverse(values);
            Array.Reverse(order);
            question(values, order, result);
            for (int answer = 0; answer < answers; answer++)
            {
                results[answer][draw] = (float)result[answer];
            }
        });
        return results;
    }

    internal static double[] Widen(float[] values) => Array.ConvertAll(values, value => (double)value);

    private Estimate Overall(string name, string label, string unit, Func<double[], double> question)
    {
        float[] answers = AcrossAreas((values, _, result) => result[0] = question(values), 1)[0];
        return new Estimate(
            Info.Of($"{Name}_{name}", $"{Label}: {label}", unit),
            Grid with
            {
                Areas = Areas.Single(AreaCodes.Total, "All areas"),
            },
            _ => Widen(answers),
            Pooling.None
        );
    }

    private AreaValues Probability(string condition, Func<double, bool> holds) =>
        new(
            Info.Of("probability", $"{Label}: probability of being {condition} {Unit}".TrimEnd(), ""),
            Grid,
            [.. Enumerable.Range(0, Grid.Count).Select(cell => draws(cell).Count(holds) / (double)Info.Fit.DrawCount)]
        );
}
