using System.Numerics.Tensors;

namespace TbNotebooks.Terms;

/// <summary>
/// An intercept plus anchored walks whose levels are less their mean. Taking the mean off the effects would tie every one to the
/// intercept. So a free level is sampled beside them, and the intercept, with its prior, is that level plus their mean: the same model.
/// </summary>
internal sealed class AnchoredIntercept : Term
{
    private readonly Scalar intercept;
    private readonly Intercept level;
    private readonly AnchoredWalks effects;

    public AnchoredIntercept(string name, Prior prior, double start, AnchoredWalks effects)
    {
        intercept = Own(new Scalar(name, prior) { IsDerived = true });
        level = Own(new Intercept(new Scalar($"{name}.free", Prior.Flat) { Start = start, IsReported = false }));
        this.effects = Own(effects);
    }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor) =>
        level.Forward(position, predictor)
        + effects.Forward(position, predictor)
        + intercept.Derive(level.Level.Value + effects.Mean);

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        effects.MeanGradient = intercept.Gradient;
        effects.Reverse(position, predictorGradient, gradient);
        level.Reverse(position, predictorGradient, gradient);
        level.Level.Gradient += intercept.Gradient;
    }

    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        effects.Simulate(random, predictor);
        TensorPrimitives.Add(predictor, level.Level.Value = intercept.Value - effects.Mean, predictor);
    }
}
