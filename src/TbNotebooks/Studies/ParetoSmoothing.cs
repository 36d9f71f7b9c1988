using System.Numerics.Tensors;
using MathNet.Numerics;

namespace TbNotebooks;

/// <summary>Importance weights whose largest are replaced by quantiles of a fitted Pareto tail (Vehtari et al. 2024).</summary>
/// <param name="LogWeights">The log of each draw's weight. The weights sum to 1.</param>
/// <param name="K">The tail's shape. The higher it is, the more a few draws decide the answer.</param>
internal sealed record ParetoSmoothing(double[] LogWeights, double K)
{
    /// <summary>The highest k at which so many draws give a reliable answer.</summary>
    public static double MostK(int draws) => Math.Min(0.7, 1 - (1 / Math.Log10(draws)));

    /// <param name="logRatios">The log of the wanted density over the sampled one, up to a constant, chain after chain.</param>
    /// <param name="chains">The number of Markov chains; 1 takes the draws as independent.</param>
    public static ParetoSmoothing Of(double[] logRatios, int chains = 1)
    {
        double top = logRatios.Max();
        double[] logs = Array.ConvertAll(logRatios, ratio => ratio - top);
        int length = (int)
            Math.Ceiling(Math.Min(0.2 * logs.Length, 3 * Math.Sqrt(logs.Length / RelativeEfficiency(logs, chains))));
        double k = length >= 5 && logRatios.All(double.IsFinite) ? SmoothTail(logs, length) : double.PositiveInfinity;
        TensorPrimitives.Subtract(logs, LogSumExp(logs), logs);
        return new ParetoSmoothing(logs, k);
    }

    public static double LogSumExp(double[] logs)
    {
        double top = logs.Max();
        return double.IsFinite(top) ? top + Math.Log(logs.Sum(log => Math.Exp(log - top))) : top;
    }

    /// <summary>Correlated draws need a longer tail. The reciprocal ratios are bounded, so their effective size is steadier.</summary>
    private static double RelativeEfficiency(double[] logs, int chains)
    {
        double least = logs.Min();
        double size =
            chains > 1 && logs.Length >= 10 * chains
                ? new SplitChains(chains, logs.Length / chains)
                    .Load(Array.ConvertAll(logs, log => Math.Exp(least - log)))
                    .EffectiveSize()
                : double.NaN;
        return size > 0 ? size / logs.Length : 1;
    }

    private static double SmoothTail(double[] logs, int length)
    {
        double[] sorted = [.. logs];
        int[] order = [.. Enumerable.Range(0, logs.Length)];
        Array.Sort(sorted, order);
        double cutoff = Math.Exp(sorted[^(length + 1)]);
        if (cutoff == 1)
        {
            // The largest weights are all equal, so there is no tail.
            return 0;
        }

        (double k, double scale) = FitPareto([.. sorted[^length..].Select(log => Math.Exp(log) - cutoff)]);
        if (!double.IsFinite(k))
        {
            return double.PositiveInfinity;
        }

        for (int i = 0; i < length; i++)
        {
            double quantile = scale * SpecialFunctions.Expm1(-k * Math.Log(1 - ((i + 0.5) / length))) / k;
            logs[order[logs.Length - length + i]] = Math.Min(0, Math.Log(cutoff + quantile));
        }

        return k;
    }

    /// <summary>Zhang and Stephens' (2009) posterior mean over a grid, with k drawn a little toward 0.5.</summary>
    private static (double K, double Scale) FitPareto(double[] ascending)
    {
        int n = ascending.Length;
        int points = 30 + (int)Math.Sqrt(n);
        double quartile = ascending[(int)((n / 4.0) + 0.5) - 1];
        double Shape(double theta) => ascending.Average(excess => SpecialFunctions.Log1p(-theta * excess));
        double[] grid =
        [
            .. Enumerable
                .Range(0, points)
                .Select(j => (1 / ascending[^1]) + ((1 - Math.Sqrt(points / (j + 0.5))) / (3 * quartile))),
        ];
        double[] profile =
        [
            .. grid.Zip(grid.Select(Shape), (theta, shape) => n * (Math.Log(-theta / shape) - shape - 1)),
        ];
        double total = LogSumExp(profile);
        double best = grid.Zip(profile, (theta, log) => theta * Math.Exp(log - total)).Sum();
        double k = Shape(best);
        return (((n * k) + 5) / (n + 10), -k / best);
    }
}
