using System.Numerics.Tensors;

namespace TbNotebooks.Terms;

/// <summary>One number added to every cell.</summary>
public sealed class Intercept : Term
{
    /// <summary>An intercept with this name and prior, whose chains begin near <paramref name="start"/>.</summary>
    public Intercept(string name, Prior prior, double? start = null) : this(new Scalar(name, prior) { Start = start })
    {
    }

    internal Intercept(Scalar level) => Level = Own(level);

    /// <summary>The number.</summary>
    public Scalar Level { get; }

    /// <inheritdoc/>
    public override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        TensorPrimitives.Add(predictor, Level.Value, predictor);
        return 0;
    }

    /// <inheritdoc/>
    public override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient) =>
        Level.Gradient += Rows.Sum(predictorGradient);
}
