namespace TbNotebooks.Terms;

/// <summary>A known value for each cell.</summary>
public sealed class Offset(double[] values) : Term
{
    /// <inheritdoc/>
    public override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        Rows.AddToEachYear(values, 1, 0, predictor);
        return 0;
    }

    /// <inheritdoc/>
    public override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
    }
}
