using System.Numerics;
using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// What prevalence is multiplied by to give an area's expected counts: the survey's participants, and population × π / D(π) in each year.
/// With b the logit of π, that ratio is 1 / (D(1) + D(0) e⁻ᵇ).
/// </summary>
/// <param name="logit">The predictor b.</param>
/// <param name="duration">D.</param>
/// <param name="population">By cell; zero where the notifications are not seen.</param>
/// <param name="participants">By area; zero where the survey is not seen.</param>
internal sealed class NotifiedExposures(Predictor logit, Duration duration, double[] population, double[] participants)
{
    private readonly double[] byArea = new double[participants.Length];

    /// <summary>π / D(π) in each cell.</summary>
    public double[] Ratios { get; } = new double[population.Length];

    /// <summary>The derivative of the log of that ratio with respect to b.</summary>
    public double[] Slopes { get; } = new double[population.Length];

    public ReadOnlySpan<double> Update()
    {
        double unnotified = duration.At(0);
        Vector<double> notified = new Vector<double>(duration.At(1));
        for (int i = 0; i < Ratios.Length; i += Lanes.Width)
        {
            Vector<double> missed = VectorMath.Exp(-Lanes.Load(logit.Values, i)) * unnotified;
            Vector<double> ratio = Vector<double>.One / (notified + missed);
            Lanes.Store(Ratios, i, ratio);
            Lanes.Store(Slopes, i, missed * ratio);
        }

        participants.CopyTo(byArea, 0);
        for (int start = 0; start < Ratios.Length; start += byArea.Length)
        {
            for (int i = 0; i < byArea.Length; i += Lanes.Width)
            {
                Lanes.Add(byArea, i, Lanes.Load(population, start + i) * Lanes.Load(Ratios, start + i));
            }
        }

        return byArea;
    }
}
