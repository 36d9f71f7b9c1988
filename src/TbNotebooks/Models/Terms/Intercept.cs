using System.Numerics.Tensors;

namespace TbNotebooks.Terms;

/// <summary>One number added to every cell.</summary>
public sealed class Intercept : Term
{
    /// <summary>An intercept with this name and prior, whose chains begin near <paramref name="start"/>.</summary>
    public Intercept(string name, Prior prior, double? start = null)
        : this(new Scalar(name, prior) { Start = start }) { }

    internal Intercept(Scalar level) => Level = Own(level);

    /// <summary>The number.</summary>
    internal Scalar Level { get; }

    /// <inheritdoc/>
    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        TensorPrimitives.Add(predictor, Level.Value, predictor);
        return 0;
    }

    /// <inheritdoc/>
    internal override void Reverse(
        ReadOnlySpan<double> position,
        Span<double> predictorGradient,
        Span<double> gradient
    ) => Level.Gradient += Rows.Sum(predictorGradient);
}
