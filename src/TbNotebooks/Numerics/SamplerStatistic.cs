namespace TbNotebooks;

/// <summary>What a sampler records beside each draw. The names are part of the saved-fit format, and the order is Stan's.</summary>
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
