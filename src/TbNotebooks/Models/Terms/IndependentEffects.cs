using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>An independent Normal(0, σ) effect for each area, sampled as σ times a standard normal.</summary>
public sealed class IndependentEffects : Term
{
    private readonly Scalar sigma;
    private readonly Effects effects;
    private readonly bool lessTheirMean;
    private readonly double[] scratch;
    private double standardMean;

    /// <summary>Effects for this many areas, whose parameter is <c>name.sigma</c>.</summary>
    public IndependentEffects(string name, int areas, Prior sigma)
        : this(new Scalar($"{name}.sigma", sigma, Support.Spread), areas) { }

    internal IndependentEffects(Scalar sigma, int areas, bool lessTheirMean = false) =>
        (this.sigma, effects, this.lessTheirMean, scratch) = (
            Own(sigma),
            OwnEffects(areas),
            lessTheirMean,
            new double[areas]
        );

    internal Scalar Sigma => sigma;

    internal Effects Standard => effects;

    /// <summary>The mean of the effects, before any is taken off.</summary>
    internal double Mean => sigma.Value * standardMean;

    /// <summary>The log density's derivative with respect to <see cref="Mean"/>, for an owner that puts a prior on it.</summary>
    internal double MeanGradient { get; set; }

    /// <inheritdoc/>
    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> standard = effects.In(position);
        Add(standard, predictor);
        return -Rows.Dot(standard, standard) / 2;
    }

    /// <inheritdoc/>
    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        ReadOnlySpan<double> standard = effects.In(position),
            byArea = Rows.SumOverYears(predictorGradient, scratch);
        Span<double> own = effects.In(gradient);
        Vector<double> viaMean = new((MeanGradient - (lessTheirMean ? Rows.Sum(byArea) : 0)) / own.Length),
            scale = new(sigma.Value),
            sigmaGradient = default;
        for (int i = 0; i < own.Length; i += Lanes.Width)
        {
            Vector<double> z = Lanes.Load(standard, i),
                slope = Lanes.Load(byArea, i) + viaMean;
            sigmaGradient += slope * z;
            Lanes.Store(own, i, (scale * slope) - z);
        }

        sigma.Gradient += Vector.Sum(sigmaGradient);
    }

    /// <inheritdoc/>
    internal override void Simulate(SeededRandom random, Span<double> predictor) =>
        SimulateWithMean(random, null, predictor);

    /// <summary>Simulates given the mean of the standard normals, which is independent of their deviations from it.</summary>
    internal void SimulateWithMean(SeededRandom random, double? mean, Span<double> predictor)
    {
        random.FillNormal(scratch);
        double shift = mean - scratch.Average() ?? 0;
        Add([.. scratch.Select(z => z + shift)], predictor);
    }

    private void Add(ReadOnlySpan<double> standard, Span<double> predictor)
    {
        standardMean = Rows.Sum(standard) / standard.Length;
        Rows.AddToEachYear(standard, sigma.Value, lessTheirMean ? -Mean : 0, predictor);
    }
}
