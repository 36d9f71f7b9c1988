using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>
/// An independent Normal(0, σ) effect for each area, in coordinates that suit a village and a metropolis alike.
/// Given an anchor t with precision w and the earlier terms η, an effect is nearly normal with precision q = w + 1/σ² and
/// mean w (t − η) / q. The sampler moves v, where the effect is that mean plus v / √q. The term comes last in its predictor.
/// </summary>
internal sealed class AnchoredEffects : Term
{
    private readonly Scalar sigma;
    private readonly Effects standard;
    private readonly Anchor anchor;
    private readonly Vector<double>[] spreads,
        means;
    private double squares;

    public AnchoredEffects(Scalar sigma, Anchor anchor)
    {
        (this.sigma, standard, this.anchor) = (Own(sigma), OwnEffects(anchor.Targets.Length), anchor);
        (spreads, means) = (
            new Vector<double>[Lanes.Padded(standard.Count) / Lanes.Width],
            new Vector<double>[Lanes.Padded(standard.Count) / Lanes.Width]
        );
    }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        anchor.Forward();
        ReadOnlySpan<double> v = standard.In(position),
            precisions = anchor.Precisions,
            targets = anchor.Targets;
        Vector<double> precision = new(1 / (sigma.Value * sigma.Value)),
            square = default;
        var logJacobian = new LogProduct();
        for (int i = 0, group = 0; i < v.Length; i += Lanes.Width, group++)
        {
            Vector<double> w = Lanes.Load(precisions, i),
                earlier = Lanes.Load(predictor, i);
            Vector<double> spread = spreads[group] = Vector<double>.One / Vector.SquareRoot(w + precision);
            Vector<double> effect =
                (means[group] = w * (Lanes.Load(targets, i) - earlier) * spread * spread) + (Lanes.Load(v, i) * spread);
            Lanes.Store(predictor, i, earlier + effect);
            square += effect * effect;
            logJacobian.Include(spread, v.Length - i);
        }

        squares = Vector.Sum(square) * precision[0];
        return logJacobian.Total() - (squares / 2) - (v.Length * Math.Log(sigma.Value));
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        ReadOnlySpan<double> v = standard.In(position),
            precisions = anchor.Precisions;
        Span<double> own = standard.In(gradient),
            targetGradient = anchor.TargetGradient;
        Vector<double> precision = new(1 / (sigma.Value * sigma.Value)),
            viaPrecision = default;
        for (int i = 0, group = 0; i < v.Length; i += Lanes.Width, group++)
        {
            Vector<double> spread = spreads[group],
                deviation = Lanes.Load(v, i) * spread,
                given = Lanes.Load(predictorGradient, i);
            Vector<double> slope = given - ((means[group] + deviation) * precision),
                viaTarget = slope * Lanes.Load(precisions, i) * spread * spread;
            Lanes.Store(own, i, slope * spread);
            Lanes.Store(targetGradient, i, viaTarget);
            Lanes.Store(predictorGradient, i, given - viaTarget);
            viaPrecision += Lanes.First(
                v.Length - i,
                ((slope * ((means[group] * 2) + deviation)) + Vector<double>.One) * spread * spread
            );
        }

        sigma.Gradient += (squares - v.Length + (precision[0] * Vector.Sum(viaPrecision))) / sigma.Value;
        anchor.Reverse();
    }

    internal override void Simulate(SeededRandom random, Span<double> predictor) =>
        new IndependentEffects(sigma, standard.Count).Simulate(random, predictor);
}
