using System.Numerics.Tensors;

namespace TbNotebooks;

/// <summary>Summarises one quantity after another, reusing its buffers: a national fit has 17,000.</summary>
internal sealed class Summariser
{
    private readonly int chains;
    private readonly int perChain;
    private readonly int half;
    private readonly double[] split;
    private readonly double[] work;
    private readonly Ranking ofAll;
    private readonly Ranking ofSplit;
    private readonly SplitChains halves;

    public Summariser(int chains, int perChain)
    {
        this.chains = chains;
        this.perChain = perChain;
        half = perChain / 2;
        split = new double[2 * chains * half];
        work = new double[split.Length];
        ofAll = new Ranking(chains * perChain);
        ofSplit = perChain % 2 == 0 ? ofAll : new Ranking(split.Length);
        halves = new SplitChains(2 * chains, half);
    }

    public Summary Summarise(ReadOnlySpan<double> draws, bool asChains = true)
    {
        const double None = double.NaN;
        double mean = TensorPrimitives.Sum(draws) / draws.Length;
        if (!double.IsFinite(mean))
        {
            return new Summary(mean, None, None, None, None, None, None, None, None);
        }

        ofAll.Sort(draws);
        double squares = 0;
        foreach (double draw in draws)
        {
            squares += (draw - mean) * (draw - mean);
        }

        bool constant = ofAll.Quantile(0) == ofAll.Quantile(1);
        double sd = constant ? 0 : Math.Sqrt(squares / (draws.Length - 1));
        double median = ofAll.Quantile(0.5);
        var summary = new Summary(
            constant ? median : mean,
            sd,
            ofAll.Quantile(0.025),
            median,
            ofAll.Quantile(0.975),
            None,
            None,
            None,
            None
        );
        if (constant || half < 3 || !asChains)
        {
            return summary;
        }

        Split(draws);
        ofSplit.NormalScores(work);
        double bulkRhat = halves.Load(work).Rhat();
        double bulk = halves.EffectiveSize();

        // Folding about the median shows chains that agree in location but not in spread.
        ofSplit.FoldedNormalScores(median, work);
        double foldedRhat = halves.Load(work).Rhat();
        return summary with
        {
            Rhat = double.MaxNumber(bulkRhat, foldedRhat),
            EssBulk = bulk,
            EssTail = Math.Min(EffectiveSizeOfQuantile(0.05), EffectiveSizeOfQuantile(0.95)),
            Mcse = sd / Math.Sqrt(halves.Load(split).EffectiveSize()),
        };
    }

    /// <summary>Halves each chain, so that drift shows as disagreement. An odd chain loses its middle draw.</summary>
    private void Split(ReadOnlySpan<double> draws)
    {
        for (int chain = 0; chain < chains; chain++)
        {
            draws.Slice(chain * perChain, half).CopyTo(split.AsSpan(2 * chain * half));
            draws.Slice(((chain + 1) * perChain) - half, half).CopyTo(split.AsSpan(((2 * chain) + 1) * half));
        }

        if (ofSplit != ofAll)
        {
            ofSplit.Sort(split);
        }
    }

    private double EffectiveSizeOfQuantile(double probability)
    {
        double quantile = ofAll.Quantile(probability);
        for (int i = 0; i < split.Length; i++)
        {
            work[i] = split[i] <= quantile ? 1 : 0;
        }

        return halves.Load(work).EffectiveSize();
    }
}
