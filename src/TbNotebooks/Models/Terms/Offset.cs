namespace TbNotebooks.Terms;

/// <summary>A known value for each cell.</summary>
public sealed class Offset(double[] values) : Term
{
    /// <inheritdoc/>
    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        Rows.AddToEachYear(values, 1, 0, predictor);
        return 0;
    }

    /// <inheritdoc/>
    internal override void Reverse(
        ReadOnlySpan<double> position,
        Span<double> predictorGradient,
        Span<double> gradient
    ) { }
}
