using System.Numerics.Tensors;

namespace TbNotebooks;

/// <summary>R-hat and effective sample size of chains that are already split and transformed (Vehtari et al. 2021).</summary>
internal sealed class SplitChains(int chains, int length)
{
    private readonly double[] centred = new double[chains * length];
    private readonly double[] means = new double[chains];
    private readonly double[] correlations = new double[length + 2];
    private double within;
    private double pooled;

    public SplitChains Load(ReadOnlySpan<double> draws)
    {
        for (int chain = 0; chain < chains; chain++)
        {
            ReadOnlySpan<double> values = draws.Slice(chain * length, length);
            means[chain] = TensorPrimitives.Sum(values) / length;
            TensorPrimitives.Subtract(values, means[chain], centred.AsSpan(chain * length));
        }

        TensorPrimitives.Subtract(means, TensorPrimitives.Sum<double>(means) / chains, means);
        double variance = Autocovariance(0);
        within = variance * length / (length - 1);
        pooled = variance + (TensorPrimitives.SumOfSquares<double>(means) / (chains - 1));
        return this;
    }

    public double Rhat() => Math.Sqrt(pooled / within);

    /// <summary>
    /// Sums autocorrelations in pairs while the pairs stay positive, made monotone (Geyer 1992). That seldom takes
    /// more than a few lags, so they are computed one by one and not by FFT.
    /// </summary>
    public double EffectiveSize()
    {
        if (!(pooled > 0))
        {
            return double.NaN;
        }

        int lag = 0;
        double even = 1;
        double odd = Correlation(1);
        correlations[0] = even;
        correlations[1] = odd;
        while (lag < length - 5 && even + odd > 0)
        {
            lag += 2;
            even = Correlation(lag);
            odd = Correlation(lag + 1);
            (correlations[lag], correlations[lag + 1]) = even + odd >= 0 ? (even, odd) : (0, 0);
        }

        // The last even term steadies the estimate for antithetic chains.
        double time = -1 + (even > 0 ? even : correlations[lag]);
        double pair = double.PositiveInfinity;
        for (int t = 0; t < lag; t += 2)
        {
            pair = Math.Min(pair, correlations[t] + correlations[t + 1]);
            time += 2 * pair;
        }

        return centred.Length / Math.Max(time, 1 / Math.Log10(centred.Length));
    }

    private double Correlation(int lag) => 1 - ((within - Autocovariance(lag)) / pooled);

    private double Autocovariance(int lag)
    {
        double sum = 0;
        for (int start = 0; start < centred.Length; start += length)
        {
            sum += Rows.Dot(centred.AsSpan(start, length - lag), centred.AsSpan(start + lag, length - lag));
        }

        return sum / centred.Length;
    }
}
