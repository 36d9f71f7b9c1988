namespace TbNotebooks.Terms;

/// <summary>
/// Something added into a linear predictor, with its parameters, their prior and the derivatives of both.
/// A predictor's cells run through all areas of the first year, then the next year; a term that knows only areas repeats in each year.
/// </summary>
public abstract class Term : Part
{
    internal Term() { }

    /// <summary>Adds to the predictor, and returns the log prior of the term's effects. Scalars' priors are added for it.</summary>
    internal abstract double Forward(ReadOnlySpan<double> position, Span<double> predictor);

    /// <summary>
    /// Given the log density's gradient with respect to the predictor, overwrites its effects' share of
    /// <paramref name="gradient"/> and adds to its scalars' gradients. Terms are reversed last to first.
    /// </summary>
    internal abstract void Reverse(
        ReadOnlySpan<double> position,
        Span<double> predictorGradient,
        Span<double> gradient
    );

    /// <summary>Adds a draw from the prior to the predictor, at the scalars' present values. A term without effects need not override this.</summary>
    internal virtual void Simulate(SeededRandom random, Span<double> predictor) => Forward([], predictor);
}
