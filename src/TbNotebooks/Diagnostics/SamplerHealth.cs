namespace TbNotebooks;

/// <summary>What the sampler itself reported after warm-up.</summary>
/// <param name="Divergences">Draws whose trajectory broke down, a sign of a region that the sampler cannot enter.</param>
/// <param name="DepthLimitHits">Draws whose trajectory was cut short. That costs efficiency, not correctness.</param>
/// <param name="LowestEBfmi">The worst chain's energy Bayesian fraction of missing information; below 0.3, it explores the tails poorly.</param>
/// <param name="MeanSteps">Leapfrog steps an iteration.</param>
public sealed record SamplerHealth(int Divergences, int DepthLimitHits, double LowestEBfmi, double MeanSteps)
{
    internal static SamplerHealth Of(Draws statistics) => new(
        (int)statistics.Read((int)SamplerStatistic.Diverged).Sum(),
        (int)statistics.Read((int)SamplerStatistic.HitDepthLimit).Sum(),
        statistics.Read((int)SamplerStatistic.Energy).Chunk(statistics.PerChain).Min(EBfmi),
        statistics.Read((int)SamplerStatistic.Steps).Average());

    /// <summary>How far one iteration moves the energy, against its whole spread (Betancourt 2016).</summary>
    internal static double EBfmi(double[] energies)
    {
        double mean = energies.Average();
        return energies.Zip(energies.Skip(1), (a, b) => (a - b) * (a - b)).Sum() / energies.Sum(energy => (energy - mean) * (energy - mean));
    }
}
