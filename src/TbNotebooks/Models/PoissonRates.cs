using System.Numerics;
using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>counts ~ Poisson(exposure × rate), where a predictor is the log of the rate.</summary>
internal sealed class PoissonRates(Predictor logRate, double[] counts)
{
    /// <summary>Each cell's rate at the last evaluation.</summary>
    public double[] Rates { get; } = new double[counts.Length];

    /// <summary>Each cell's expected count at the last evaluation.</summary>
    public double[] Means { get; } = new double[counts.Length];

    /// <summary>Returns the log likelihood, less what does not depend on the rates, and overwrites the predictor's gradient.</summary>
    public double Evaluate(ReadOnlySpan<double> exposures)
    {
        Vector<double> logLikelihood = default;
        for (int i = 0; i < counts.Length; i += Lanes.Width)
        {
            Vector<double> log = Lanes.Load(logRate.Values, i);
            Vector<double> rate = VectorMath.Exp(log);
            Vector<double> count = Lanes.Load(counts, i);
            Vector<double> mean = rate * Lanes.Load(exposures, i);
            logLikelihood += (count * log) - mean;
            Lanes.Store(Rates, i, rate);
            Lanes.Store(Means, i, mean);
            Lanes.Store(logRate.Gradient, i, count - mean);
        }

        return Vector.Sum(logLikelihood);
    }
}
