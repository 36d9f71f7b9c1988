using System.Numerics;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// A probability times a share for each area, which is Beta(s p, s (1 − p)) about a given p. A small share's logit has a long tail on one side and
/// a wall on the other, which forces short steps. So the sampler moves x, which is nearly normal: logit share = logit p + x (√(x² + 16) + (2 p − 1) x) / 4.
/// </summary>
internal sealed class UncertainShares : Term
{
    private readonly Scalar probability;
    private readonly Effects coordinates;
    private readonly double[] given,
        shares;
    private readonly double strength;

    public UncertainShares(string name, Prior prior, double[] given, double strength)
    {
        (probability, coordinates) = (
            Own(new Scalar(name, prior, Support.Fraction) { IsSmall = prior.Quantile(0.5) < 0.1 }),
            OwnEffects(given.Length)
        );
        (this.given, this.strength, shares) = (given, strength, new double[given.Length]);
    }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> all = coordinates.In(position),
            centres = given;
        Span<double> share = shares;
        Vector<double> tilt = default;
        var jacobian = new LogProduct();
        for (int i = 0; i < all.Length; i += Lanes.Width)
        {
            Vector<double> x = Lanes.Load(all, i),
                p = Lanes.Load(centres, i),
                root = Root(x),
                skew = (p + p - Vector<double>.One) * x,
                shift = x * (root + skew) * 0.25;
            tilt += p * shift;
            jacobian.Include(Stretch(x, root, skew) / root, all.Length - i);
            Lanes.Store(share, i, shift);
        }

        var normaliser = new LogProduct();
        for (int i = 0; i < all.Length; i += Lanes.Width)
        {
            Vector<double> p = Lanes.Load(centres, i),
                part = p * VectorMath.Exp(Lanes.Load(share, i)),
                whole = part + Vector<double>.One - p,
                value = part / whole;
            normaliser.Include(whole, all.Length - i);
            Lanes.Store(share, i, value);
            Lanes.Add(predictor, i, value * probability.Value);
        }

        return (strength * (Vector.Sum(tilt) - normaliser.Total())) + jacobian.Total();
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        ReadOnlySpan<double> all = coordinates.In(position),
            centres = given,
            values = shares;
        Span<double> own = coordinates.In(gradient);
        Vector<double> probabilityGradient = default;
        for (int i = 0; i < own.Length; i += Lanes.Width)
        {
            Vector<double> x = Lanes.Load(all, i),
                p = Lanes.Load(centres, i),
                root = Root(x),
                lean = p + p - Vector<double>.One,
                stretch = Stretch(x, root, lean * x);
            Vector<double> share = Lanes.Load(values, i),
                slope = Lanes.Load(predictorGradient, i) * share;
            Vector<double> byLogit =
                (slope * (Vector<double>.One - share) * probability.Value) + ((p - share) * strength);
            Vector<double> byJacobian =
                (root * ((x * root) + (lean * ((x * x) + new Vector<double>(8))))) - (x * stretch);
            probabilityGradient += slope;
            Lanes.Store(own, i, ((byLogit * stretch * stretch * root) + byJacobian) / (stretch * root * root));
        }

        probability.Gradient += Vector.Sum(probabilityGradient);
    }

    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        for (int area = 0; area < given.Length; area++)
        {
            predictor[area] +=
                probability.Value
                * MathNet.Numerics.Distributions.Beta.Sample(
                    random,
                    strength * given[area],
                    strength * (1 - given[area])
                );
        }
    }

    private static Vector<double> Root(Vector<double> x) => Vector.SquareRoot((x * x) + new Vector<double>(16));

    /// <summary>The logit's derivative with respect to x, times the root.</summary>
    private static Vector<double> Stretch(Vector<double> x, Vector<double> root, Vector<double> skew) =>
        (((x * x) + (skew * root)) * 0.5) + new Vector<double>(4);
}
