using MathNet.Numerics;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// The logit of the share of TB deaths that are put down to another cause, θ₀ + θ₂ · ill_defined + eᵢ. Experts' opinion of
/// that share in two scenarios enters as two more density factors, with no Jacobian.
/// </summary>
internal sealed class Misreporting : Term
{
    private readonly Intercept intercept;
    private readonly Slope illDefined;
    private readonly IndependentEffects effects;
    private readonly (Scalar IllDefined, Scalar Share)[] scenarios;
    private readonly int areas;

    /// <param name="priors">The model's priors.</param>
    /// <param name="areas">The number of areas.</param>
    /// <param name="illDefinedShares">The share of deaths with an ill-defined cause, in each cell.</param>
    /// <param name="good">The ill-defined share that the experts had in mind for good records.</param>
    /// <param name="poor">That for poor records.</param>
    public Misreporting(SynthesisPriors priors, int areas, double[] illDefinedShares, Prior good, Prior poor)
    {
        this.areas = areas;
        intercept = Own(new Intercept("misreporting.intercept", priors.MisreportingIntercept, start: -1.6));
        illDefined = Own(new Slope("misreporting.ill_defined", priors.MisreportingIllDefined, illDefinedShares));
        effects = Own(new IndependentEffects("misreporting.sigma", priors.MisreportingSigma, areas));
        scenarios = [Scenario("good", good, priors.MisreportingWhereRecordsAreGood), Scenario("poor", poor, priors.MisreportingWhereRecordsArePoor)];
    }

    /// <summary>Misreporting with a linear trend, θ₁ (year − last year), where the last year with data is the given one, counted from 1.</summary>
    public static Term[] WithTrend(YearlyPriors priors, int areas, double[] illDefinedShares, int lastYear) =>
    [
        new Misreporting(priors, areas, illDefinedShares, priors.IllDefinedWhereRecordsAreGood, priors.IllDefinedWhereRecordsArePoor),
        new Slope("misreporting.trend", priors.MisreportingTrend, [.. illDefinedShares.Select((_, cell) => (cell / areas) + 1.0 - lastYear)]),
    ];

    public override double Forward(ReadOnlySpan<double> position, Span<double> predictor) =>
        intercept.Forward(position, predictor) + illDefined.Forward(position, predictor) + effects.Forward(position, predictor) + Opinion(effects.Mean);

    public override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        effects.MeanGradient = 0;
        foreach ((Scalar scenario, Scalar share) in scenarios)
        {
            double slope = share.Gradient * share.Value * (1 - share.Value);
            effects.MeanGradient += slope;
            intercept.Level.Gradient += slope;
            illDefined.Coefficient.Gradient += slope * scenario.Value;
            scenario.Gradient += slope * illDefined.Coefficient.Value;
        }

        effects.Reverse(position, predictorGradient, gradient);
        illDefined.Reverse(position, predictorGradient, gradient);
        intercept.Reverse(position, predictorGradient, gradient);
    }

    /// <summary>The experts' factors tilt the joint prior of everything here, so it is drawn by rejection.</summary>
    public override void Simulate(SeededRandom random, Span<double> predictor)
    {
        bool pinned = !intercept.Level.HasCoordinate && !illDefined.Coefficient.HasCoordinate;
        double ceiling = scenarios.Sum(scenario => Enumerable.Range(1, 9999).Max(step => scenario.Share.Prior.LogDensity(step / 1e4)));
        Scalar[] free = [.. All<Scalar>().Where(scalar => scalar.HasCoordinate)];
        for (int attempt = 0; attempt < 20_000_000; attempt++)
        {
            double mean = random.NextNormal() / Math.Sqrt(areas);
            if (Math.Log(random.NextDouble()) < Opinion(effects.Sigma.Value * mean) - ceiling || pinned)
            {
                intercept.Simulate(random, predictor);
                illDefined.Simulate(random, predictor);
                effects.SimulateWithMean(random, mean, predictor);
                return;
            }

            Array.ForEach(free, scalar => scalar.Draw(random));
        }

        throw new InputException("The priors of misreporting contradict the experts' opinion, so nothing can be drawn from them.", "Change one or the other.");
    }

    private (Scalar, Scalar) Scenario(string records, Prior illDefinedShare, Prior opinion) => (
        Own(new Scalar($"misreporting.ill_defined_if_{records}", illDefinedShare, Support.Fraction) { IsReported = false }),
        Own(new Scalar($"misreporting.if_{records}", opinion, Support.Derived) { IsReported = false }));

    private double Opinion(double meanEffect)
    {
        double logDensity = 0;
        foreach ((Scalar scenario, Scalar share) in scenarios)
        {
            logDensity += share.Derive(SpecialFunctions.Logistic(intercept.Level.Value + meanEffect + (illDefined.Coefficient.Value * scenario.Value)));
        }

        return logDensity;
    }
}
