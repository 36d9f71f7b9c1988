using System.Numerics;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>The logarithm of a fraction whose logit is an earlier predictor. Added to log incidence, it gives the log notification rate.</summary>
internal sealed class LogFraction(Predictor logit) : Term
{
    private readonly double[] complement = new double[logit.Values.Length];

    public Predictor Logit => logit;

    /// <summary>(1 − fraction) / fraction in each cell, after the forward pass.</summary>
    public double[] OddsAgainst { get; } = new double[logit.Values.Length];

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> logits = logit.Values;
        Span<double> odds = OddsAgainst,
            rest = complement;
        for (int i = 0; i < logits.Length; i += Lanes.Width)
        {
            Lanes.Store(odds, i, VectorMath.Exp(-Lanes.Load(logits, i)));
        }

        for (int i = 0; i < logits.Length; i += Lanes.Width)
        {
            Vector<double> against = Lanes.Load(odds, i),
                inverse = Vector<double>.One + against;
            Lanes.Store(rest, i, against / inverse);
            Lanes.Add(predictor, i, -VectorMath.Log(inverse));
        }

        return 0;
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        Span<double> logitGradient = logit.Gradient;
        for (int i = 0; i < logitGradient.Length; i += Lanes.Width)
        {
            Lanes.Add(logitGradient, i, Lanes.Load(predictorGradient, i) * Lanes.Load(complement, i));
        }
    }
}
