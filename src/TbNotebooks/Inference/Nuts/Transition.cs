namespace TbNotebooks.Inference;

/// <summary>What happened in one iteration. Its steps are counted in gradients.</summary>
internal readonly record struct Transition(
    double Acceptance,
    int Steps,
    int Depth,
    bool Diverged,
    bool HitDepthLimit,
    double Energy
)
{
    /// <summary>Whether a trajectory has broken down.</summary>
    public static bool Diverges(double startEnergy, double energy) =>
        !double.IsFinite(energy) || energy - startEnergy > 1000;

    /// <summary>This, with the cost and trouble of earlier iterations that gave no draw, so that thinning hides nothing.</summary>
    public Transition After(Transition earlier) =>
        this with
        {
            Steps = Steps + earlier.Steps,
            Diverged = Diverged || earlier.Diverged,
            HitDepthLimit = HitDepthLimit || earlier.HitDepthLimit,
        };
}
