using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>
/// What Poisson counts say of a predictor that is their log rate: about log(count / exposure), with the count as its precision.
/// It adds nothing to the predictor and only shapes the coordinates of NUTS. It must come before the effects that use it.
/// </summary>
internal sealed class RateAnchor : Term
{
    private readonly double[] counts,
        targets,
        byTarget;
    private readonly IExposures exposures;

    /// <param name="counts">The count of each cell; zero for a cell that is not to be anchored.</param>
    /// <param name="exposures">The exposures, which may move with an earlier predictor.</param>
    public RateAnchor(double[] counts, IExposures exposures) =>
        (this.counts, this.exposures, targets, byTarget) = (
            counts,
            exposures,
            new double[counts.Length],
            new double[counts.Length]
        );

    public double[] Precisions => counts;

    /// <summary>Leaves out small counts, whose logarithm says little and is biased.</summary>
    public static double[] Telling(IEnumerable<double> counts) => [.. counts.Select(count => count >= 4 ? count : 0)];

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> exposed = exposures.Update();
        for (int i = 0; i < counts.Length; i += Lanes.Width)
        {
            Vector<double> count = Lanes.Load(counts, i);
            Lanes.Store(
                targets,
                i,
                Vector.ConditionalSelect(
                    Vector.GreaterThan(count, default),
                    VectorMath.Log(count / Lanes.Load(exposed, i)),
                    default
                )
            );
        }

        Array.Clear(byTarget);
        return 0;
    }

    internal override void Reverse(
        ReadOnlySpan<double> position,
        Span<double> predictorGradient,
        Span<double> gradient
    ) => exposures.Reverse(byTarget);

    /// <summary>Overwrites each effect's pull: the gaps between targets and predictor, summed with their precisions and loadings.</summary>
    public void Pull(GaussianEffects effects, ReadOnlySpan<double> predictor, Span<double> pulls)
    {
        pulls.Clear();
        for (int start = 0, repeat = 0; start < predictor.Length; start += pulls.Length, repeat++)
        {
            double loading = effects.Loading(repeat);
            for (int i = 0; i < pulls.Length; i += Lanes.Width)
            {
                Lanes.Add(
                    pulls,
                    i,
                    Lanes.Load(counts, start + i)
                        * (Lanes.Load(targets, start + i) - Lanes.Load(predictor, start + i))
                        * loading
                );
            }
        }
    }

    public void ReversePull(GaussianEffects effects, ReadOnlySpan<double> byPull, Span<double> predictorGradient)
    {
        for (int start = 0, repeat = 0; start < predictorGradient.Length; start += byPull.Length, repeat++)
        {
            double loading = effects.Loading(repeat);
            for (int i = 0; i < byPull.Length; i += Lanes.Width)
            {
                Vector<double> byGap = Lanes.Load(counts, start + i) * Lanes.Load(byPull, i) * loading;
                Lanes.Add(byTarget, start + i, byGap);
                Lanes.Add(predictorGradient, start + i, -byGap);
            }
        }
    }
}

/// <summary>What a rate is multiplied by to give expected counts.</summary>
internal interface IExposures
{
    /// <summary>The exposures at the present values of the predictors that they depend on.</summary>
    ReadOnlySpan<double> Update();

    /// <summary>Adds to those predictors' gradients, given the derivative with respect to minus the log of each exposure.</summary>
    void Reverse(ReadOnlySpan<double> byMinusLog);
}

/// <summary>Exposures that depend on nothing.</summary>
internal sealed class KnownExposures(double[] values) : IExposures
{
    public ReadOnlySpan<double> Update() => values;

    public void Reverse(ReadOnlySpan<double> byMinusLog) { }
}
