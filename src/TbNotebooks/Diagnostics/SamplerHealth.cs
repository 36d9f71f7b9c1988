using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>What the sampler itself reported after warm-up.</summary>
public sealed record SamplerHealth
{
    [JsonConstructor]
    internal SamplerHealth(int divergences, int depthLimitHits, double lowestEBfmi, double meanSteps) =>
        (Divergences, DepthLimitHits, LowestEBfmi, MeanSteps) = (divergences, depthLimitHits, lowestEBfmi, meanSteps);

    /// <summary>Draws whose trajectory broke down, a sign of a region that the sampler cannot enter.</summary>
    public int Divergences { get; internal init; }

    /// <summary>Draws whose trajectory was cut short. That costs efficiency, not correctness.</summary>
    public int DepthLimitHits { get; internal init; }

    /// <summary>The worst chain's energy Bayesian fraction of missing information; below 0.3, it explores the tails poorly.</summary>
    public double LowestEBfmi { get; internal init; }

    /// <summary>Gradients for each draw.</summary>
    public double MeanSteps { get; internal init; }

    internal static SamplerHealth Of(Draws statistics) =>
        new(
            (int)statistics.Read((int)SamplerStatistic.Diverged).Sum(),
            (int)statistics.Read((int)SamplerStatistic.HitDepthLimit).Sum(),
            statistics.Read((int)SamplerStatistic.Energy).Chunk(statistics.PerChain).Min(EBfmi),
            statistics.Read((int)SamplerStatistic.Steps).Average()
        );

    /// <summary>How far one iteration moves the energy, against its whole spread (Betancourt 2016).</summary>
    internal static double EBfmi(double[] energies)
    {
        double mean = energies.Average();
        return energies.Zip(energies.Skip(1), (a, b) => (a - b) * (a - b)).Sum()
            / energies.Sum(energy => (energy - mean) * (energy - mean));
    }
}
