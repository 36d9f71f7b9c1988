namespace TbNotebooks.Inference;

/// <summary>What happened in one trajectory. Its steps are counted in gradients.</summary>
internal readonly record struct Transition(
    double Acceptance,
    int Steps,
    int Depth,
    bool Diverged,
    bool HitDepthLimit,
    double Energy,
    int Splits,
    int RefusedSplits
)
{
    /// <summary>Whether a trajectory has broken down.</summary>
    public static bool Diverges(double startEnergy, double energy) =>
        !double.IsFinite(energy) || energy - startEnergy > 1000;
}
