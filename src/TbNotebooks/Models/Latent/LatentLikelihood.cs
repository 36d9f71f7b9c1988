using MathNet.Numerics;

namespace TbNotebooks.Terms;

/// <summary>
/// A likelihood that the Laplace engine can use: it has second and third derivatives, and no scalars of its own.
/// Its predictors' cells are numbered on from one predictor to the next, in the order declared.
/// </summary>
internal abstract class LatentLikelihood : Likelihood
{
    /// <summary>What <see cref="Likelihood.Evaluate"/> leaves out.</summary>
    public abstract double Constant();

    /// <summary>The pairs of cells whose second derivative is not always zero, each pair once.</summary>
    public abstract IEnumerable<(int A, int B)> Pairs();

    /// <summary>
    /// After <see cref="Likelihood.Evaluate"/>, overwrites each pair's curvature: minus its second derivative.
    /// Unless <paramref name="exact"/>, it leaves out whatever could make the curvature indefinite.
    /// </summary>
    public abstract void Curvatures(Span<double> byPair, bool exact);

    /// <summary>Adds to each cell the derivative of the exact curvatures, summed with these weights.</summary>
    public abstract void ReverseCurvatures(ReadOnlySpan<double> weights, Span<double> byCell);

    /// <summary>The part of a Poisson log probability that does not depend on the rate. The count may be a fraction.</summary>
    protected static double PoissonConstant(double count, double exposure) =>
        count > 0 ? (count * Math.Log(exposure)) - SpecialFunctions.GammaLn(count + 1) : 0;
}
