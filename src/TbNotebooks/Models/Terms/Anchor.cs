namespace TbNotebooks.Terms;

/// <summary>
/// For each cell, a rough estimate of a predictor and its precision, which is zero where nothing was observed.
/// Anchored terms use it to choose their coordinates. That is an exact change of variables, so a poor anchor costs speed, never correctness.
/// </summary>
internal class Anchor(double[] targets, double[] precisions)
{
    public double[] Targets => targets;

    public double[] Precisions => precisions;

    /// <summary>The log density's gradient with respect to <see cref="Targets"/>, written by the term.</summary>
    public double[] TargetGradient { get; } = new double[targets.Length];

    /// <summary>For the log rate of Poisson counts, which are NaN where missing. Half a case keeps a zero finite.</summary>
    public static Anchor OfLogRate(double[] counts, double[] exposures)
    {
        double[] precisions = [.. counts.Select(count => double.IsNaN(count) ? 0 : count + 0.5)];
        return new Anchor(
            [.. precisions.Zip(exposures, (count, exposure) => count == 0 ? 0 : Math.Log(count / exposure))],
            precisions
        );
    }

    /// <summary>Lets targets that depend on other parameters follow them.</summary>
    public virtual void Forward() { }

    /// <summary>Passes <see cref="TargetGradient"/> on to those parameters.</summary>
    public virtual void Reverse() { }
}
