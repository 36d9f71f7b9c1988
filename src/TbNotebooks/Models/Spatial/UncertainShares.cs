using System.Numerics;
using MathNet.Numerics;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>A probability times a share for each area, which is Beta(s p, s (1 − p)) about a given p. Shares are sampled by their logits.</summary>
internal sealed class UncertainShares : Term
{
    private readonly Scalar probability;
    private readonly Effects logits;
    private readonly double[] given, shares;
    private readonly double strength;

    public UncertainShares(string name, Prior prior, double[] given, double strength)
    {
        (probability, logits) = (Own(new Scalar(name, prior, Support.Fraction)), OwnEffects(given.Length));
        (this.given, this.strength, shares) = (given, strength, new double[given.Length]);
        logits.Start = Array.ConvertAll(given, SpecialFunctions.Logit);
    }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> x = logits.In(position);
        Span<double> share = shares;
        for (int i = 0; i < x.Length; i += Lanes.Width)
        {
            Lanes.Store(share, i, VectorMath.Exp(Lanes.Load(x, i)));
        }

        var normaliser = new LogProduct();
        for (int i = 0; i < x.Length; i += Lanes.Width)
        {
            Vector<double> odds = Lanes.Load(share, i), whole = Vector<double>.One + odds, value = odds / whole;
            normaliser.Include(whole, x.Length - i);
            Lanes.Store(share, i, value);
            Lanes.Add(predictor, i, value * probability.Value);
        }

        return strength * (Rows.Dot(given, x) - normaliser.Total());
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        Span<double> own = logits.In(gradient);
        Vector<double> probabilityGradient = default;
        for (int i = 0; i < own.Length; i += Lanes.Width)
        {
            Vector<double> share = Lanes.Load(shares, i), slope = Lanes.Load(predictorGradient, i) * share;
            probabilityGradient += slope;
            Lanes.Store(own, i, (slope * (Vector<double>.One - share) * probability.Value) + ((Lanes.Load(given, i) - share) * strength));
        }

        probability.Gradient += Vector.Sum(probabilityGradient);
    }

    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        for (int area = 0; area < given.Length; area++)
        {
            predictor[area] += probability.Value * MathNet.Numerics.Distributions.Beta.Sample(random, strength * given[area], strength * (1 - given[area]));
        }
    }
}
