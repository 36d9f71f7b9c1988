using MathNet.Numerics.Statistics;

namespace TbNotebooks;

/// <summary>What the sampler itself reported after warm-up, from every trajectory, whether or not it gave a draw.</summary>
public sealed record SamplerHealth
{
    internal SamplerHealth() { }

    /// <summary>Draws on the way to which a trajectory broke down, a sign of a region that the sampler cannot enter.</summary>
    public int Divergences { get; internal init; }

    /// <summary>Trajectories that were cut short. That costs efficiency, not correctness.</summary>
    public int DepthLimitHits { get; internal init; }

    /// <summary>The worst chain's energy Bayesian fraction of missing information; below 0.3, it explores the tails poorly.</summary>
    public double LowestEBfmi { get; internal init; }

    /// <summary>Gradients for each draw.</summary>
    public double MeanSteps { get; internal init; }

    /// <summary>All trajectories: more than the draws under thinning or a bridge.</summary>
    public long Trajectories { get; internal init; }

    /// <summary>Steps of NUTS, or paths of static HMC, that met steep ground and were taken again in shorter parts.</summary>
    public long Splits { get; internal init; }

    /// <summary>Those of them that were refused, since the way back would not have been split alike. That costs efficiency, not correctness.</summary>
    public long RefusedSplits { get; internal init; }

    /// <summary>A fit saved before a statistic was recorded has NaN for it, and is taken to have one trajectory for each draw.</summary>
    internal static SamplerHealth Of(Draws statistics)
    {
        double[] Read(SamplerStatistic statistic) => statistics.Read((int)statistic);
        double Total(SamplerStatistic statistic) => Read(statistic).Where(double.IsFinite).Sum();
        double[][] ByChain(SamplerStatistic statistic) => [.. Read(statistic).Chunk(statistics.PerChain)];

        return new SamplerHealth
        {
            Divergences = (int)Total(SamplerStatistic.Diverged),
            DepthLimitHits = (int)Total(SamplerStatistic.HitDepthLimit),
            LowestEBfmi = ByChain(SamplerStatistic.Energy)
                .Zip(ByChain(SamplerStatistic.SquaredEnergyJumps), ByChain(SamplerStatistic.Trajectories))
                .Min(chain => EBfmi(chain.First, chain.Second.Sum() / chain.Third.Sum())),
            MeanSteps = Read(SamplerStatistic.Steps).Average(),
            Trajectories = Math.Max(statistics.Count, (long)Total(SamplerStatistic.Trajectories)),
            Splits = (long)Total(SamplerStatistic.Splits),
            RefusedSplits = (long)Total(SamplerStatistic.RefusedSplits),
        };
    }

    /// <summary>How far one trajectory moves the energy, against its whole spread (Betancourt 2016).</summary>
    /// <param name="energies">The energy at each draw.</param>
    /// <param name="meanSquaredJump">Over every trajectory. If it is NaN, the jumps between draws stand in.</param>
    internal static double EBfmi(double[] energies, double meanSquaredJump = double.NaN)
    {
        double betweenDraws = energies.Zip(energies.Skip(1), (a, b) => (a - b) * (a - b)).Sum() / energies.Length;
        return (double.IsNaN(meanSquaredJump) ? betweenDraws : meanSquaredJump) / energies.PopulationVariance();
    }
}
