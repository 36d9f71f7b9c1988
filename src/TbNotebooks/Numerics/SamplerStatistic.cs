namespace TbNotebooks;

/// <summary>What a sampler records beside each draw, of all the trajectories since the last. The names are part of the saved-fit format, and the order is Stan's.</summary>
internal enum SamplerStatistic
{
    LogDensity,
    Acceptance,
    StepSize,
    Depth,
    Steps,
    Diverged,
    Energy,
    HitDepthLimit,
    Trajectories,
    SquaredEnergyJumps,
    Splits,
    RefusedSplits,
}
