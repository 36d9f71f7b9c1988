using MathNet.Numerics.Distributions;

namespace TbNotebooks;

/// <summary>
/// Tests whether ranks are uniform by their cumulative counts, with bands that hold at every rank at once
/// (Säilynoja, Bürkner and Vehtari 2022). Probabilities are exact.
/// </summary>
internal sealed class UniformRanks
{
    private readonly int count;
    private readonly int ranks;

    // For each rank but the last, and each cumulative count: twice the smaller binomial tail.
    private readonly double[][] tails;

    /// <param name="count">How many ranks were drawn.</param>
    /// <param name="ranks">How many values a rank can take, from 0.</param>
    public UniformRanks(int count, int ranks)
    {
        this.count = count;
        this.ranks = ranks;

        // MathNet's distribution function can be NaN at the top of its range.
        double AtMost(int seen, int among) => seen == count ? 1 : Binomial.CDF((double)among / ranks, count, seen);
        tails =
        [
            .. Enumerable
                .Range(1, ranks - 1)
                .Select(upTo =>
                    Enumerable
                        .Range(0, count + 1)
                        .Select(seen => 2 * Math.Min(AtMost(seen, upTo), AtMost(count - seen, ranks - upTo)))
                        .ToArray()
                ),
        ];
    }

    /// <summary>For each rank but the last, how many are at or below it.</summary>
    public int[] Cumulative(IReadOnlyList<int> drawn) =>
        [.. Enumerable.Range(0, ranks - 1).Select(rank => drawn.Count(other => other <= rank))];

    /// <summary>The probability that uniform ranks stray, somewhere, as far as these do.</summary>
    public double PValue(IReadOnlyList<int> drawn) =>
        Escape(Cumulative(drawn).Select((seen, rank) => tails[rank][seen]).Min());

    /// <summary>The cumulative counts that uniform ranks leave with at most this probability.</summary>
    public (int Lower, int Upper)[] Band(double probability)
    {
        double low = 0;
        double high = probability;
        for (int step = 0; step < 30; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Escape(middle) <= probability ? (middle, high) : (low, middle);
        }

        return Within(low);
    }

    private (int Lower, int Upper)[] Within(double tail) =>
        [
            .. tails.Select(row =>
                (Array.FindIndex(row, value => value > tail), Array.FindLastIndex(row, value => value > tail))
            ),
        ];

    /// <summary>Uniform counts are independent Poisson counts given their total, so the paths within a band are summed rank by rank.</summary>
    private double Escape(double tail)
    {
        double[] steps = [.. Enumerable.Range(0, count + 1).Select(more => Poisson.PMF((double)count / ranks, more))];
        double[] paths = new double[count + 1];
        paths[0] = 1;
        foreach ((int lower, int upper) in Within(tail).Append((count, count)))
        {
            double[] next = new double[count + 1];
            for (int seen = Math.Max(0, lower); seen <= upper; seen++)
            {
                for (
                    int before = seen;
                    before >= 0 && (steps[seen - before] > 1e-30 || seen - before < count / ranks);
                    before--
                )
                {
                    next[seen] += paths[before] * steps[seen - before];
                }
            }

            paths = next;
        }

        return Math.Clamp(1 - (paths[count] / Poisson.PMF(count, count)), 0, 1);
    }
}
