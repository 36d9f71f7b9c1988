namespace TbNotebooks.Inference;

/// <summary>Dual averaging of the log step size toward a target acceptance rate (Hoffman and Gelman 2014).</summary>
internal struct StepSize(double start)
{
    private const double Delay = 10, Decay = 0.75;

    // Twice the paper's, and centred on the start and not ten times it: the step swings less, so that a short
    // window's average lands near the target and not well above it.
    private const double Shrinkage = 0.1;

    private readonly double centre = Math.Log(start);
    private double meanShortfall, logAverage = Math.Log(start);
    private int count;

    /// <summary>The step to try next during warm-up.</summary>
    public double Current { get; private set; } = start;

    /// <summary>The step to keep.</summary>
    public readonly double Settled => Math.Exp(logAverage);

    public void Learn(double acceptance, double target)
    {
        count++;
        meanShortfall += (target - acceptance - meanShortfall) / (count + Delay);
        double log = centre - (Math.Sqrt(count) / Shrinkage * meanShortfall);
        logAverage += Math.Pow(count, -Decay) * (log - logAverage);
        Current = Math.Exp(log);
    }
}
