namespace TbNotebooks.Inference;

/// <summary>Gathers every trajectory since a chain's last draw, so that neither thinning nor a bridge hides one.</summary>
internal sealed class SamplerTally
{
    private readonly double[] row = new double[Enum.GetValues<SamplerStatistic>().Length];

    private ref double this[SamplerStatistic statistic] => ref row[(int)statistic];

    /// <summary>Adds a trajectory, with its energy under the original density.</summary>
    public void Add(Transition transition, double energy)
    {
        this[SamplerStatistic.Trajectories]++;
        this[SamplerStatistic.Acceptance] += transition.Acceptance;
        this[SamplerStatistic.Depth] = Math.Max(this[SamplerStatistic.Depth], transition.Depth);
        this[SamplerStatistic.Steps] += transition.Steps;
        this[SamplerStatistic.Diverged] = transition.Diverged ? 1 : this[SamplerStatistic.Diverged];
        this[SamplerStatistic.HitDepthLimit] += transition.HitDepthLimit ? 1 : 0;
        this[SamplerStatistic.Splits] += transition.Splits;
        this[SamplerStatistic.RefusedSplits] += transition.RefusedSplits;
        this[SamplerStatistic.SquaredEnergyJumps] += Math.Pow(energy - this[SamplerStatistic.Energy], 2);
        this[SamplerStatistic.Energy] = energy;
    }

    /// <summary>Adds a draw's row to the statistics, and begins the next.</summary>
    public void WriteTo(ChainDraws statistics, double logDensity, double stepSize)
    {
        this[SamplerStatistic.LogDensity] = logDensity;
        this[SamplerStatistic.StepSize] = stepSize;
        this[SamplerStatistic.Acceptance] /= this[SamplerStatistic.Trajectories];
        statistics.Add(row);
        Begin(this[SamplerStatistic.Energy]);
    }

    /// <summary>Forgets all but the energy, from which the next jump is measured.</summary>
    public void Begin(double energy)
    {
        Array.Clear(row);
        this[SamplerStatistic.Energy] = energy;
    }

    public void Transfer(StateTransfer state) => state.Values<double>(row);
}
