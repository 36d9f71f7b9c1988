namespace TbNotebooks.Inference;

/// <summary>Dual averaging of the log step size toward a target acceptance rate (Hoffman and Gelman 2014).</summary>
/// <param name="start">The first step to try.</param>
/// <param name="steady">Whether to swing less still, for a good start and an acceptance rate that falls slowly as the step grows.</param>
internal struct StepSize(double start, bool steady = false)
{
    private const double Delay = 10;
    private const double Decay = 0.75;

    // On a nearly normal target the integrator stays accurate over half an orbit, and NUTS would then step over its turns.
    private const double Longest = 1.0 / Integrator.GradientsPerStep;

    // Twice the paper's, and centred on the start and not ten times it: the step swings less, so that a short
    // window's average lands near the target and not well above it.
    private readonly double shrinkage = steady ? 0.4 : 0.1;

    private readonly double centre = Math.Log(start);
    private double meanShortfall;
    private double logAverage = Math.Log(start);
    private int count;

    /// <summary>The step to try next during warm-up.</summary>
    public double Current { get; private set; } = start;

    /// <summary>The step to keep.</summary>
    public readonly double Settled => Math.Exp(logAverage);

    public void Learn(double acceptance, double target)
    {
        count++;
        meanShortfall += (target - acceptance - meanShortfall) / (count + Delay);
        double log = Math.Min(Math.Log(Longest), centre - (Math.Sqrt(count) / shrinkage * meanShortfall));
        logAverage += Math.Pow(count, -Decay) * (log - logAverage);
        Current = Math.Exp(log);
    }
}
