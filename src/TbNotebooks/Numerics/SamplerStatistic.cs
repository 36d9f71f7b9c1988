namespace TbNotebooks;

/// <summary>What a sampler records beside each draw. The order is part of the saved-fit format.</summary>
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
}
