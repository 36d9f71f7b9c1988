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
        effects = Own(new IndependentEffects("misreporting", areas, priors.MisreportingSigma));
        scenarios =
        [
            Scenario("good", good, priors.MisreportingWhereRecordsAreGood),
            Scenario("poor", poor, priors.MisreportingWhereRecordsArePoor),
        ];
    }

    /// <summary>Misreporting with a linear trend, θ₁ (year − last year), where the last year with data is the given one, counted from 1.</summary>
    public static Term[] WithTrend(YearlyPriors priors, int areas, double[] illDefinedShares, int lastYear) =>
        [
            new Misreporting(
                priors,
                areas,
                illDefinedShares,
                priors.IllDefinedWhereRecordsAreGood,
                priors.IllDefinedWhereRecordsArePoor
            ),
            new Slope(
                "misreporting.trend",
                priors.MisreportingTrend,
                [.. illDefinedShares.Select((_, cell) => (cell / areas) + 1.0 - lastYear)]
            ),
        ];

    /// <summary>
    /// Warns the sampler that σ may have one mode near 0 and one near 1, as either this or the fraction treated can explain why deaths vary between
    /// many areas. In the second, an effect is as steep as its area has deaths, which a warm-up spent in the first would not learn.
    /// </summary>
    public Misreporting WithTwoModes(double[] deaths)
    {
        effects.Sigma.Valley = (0.43, 0.87);
        effects.Standard.WidestScales = [.. deaths.Select(count => 4 / Math.Sqrt(double.MaxNumber(count, 0)))];
        return this;
    }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor) =>
        intercept.Forward(position, predictor)
        + illDefined.Forward(position, predictor)
        + effects.Forward(position, predictor)
        + Opinion(effects.Mean);

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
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

    /// <summary>The experts' factors tilt the joint prior of everything here, so it is drawn by rejection, or failing that by a random walk.</summary>
    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        Scalar[] free = [.. All<Scalar>().Where(scalar => scalar.HasCoordinate)];
        double mean = ByRejection(random, free) ?? ByWalking(random, free);
        _ = Opinion(effects.Sigma.Value * mean);
        intercept.Simulate(random, predictor);
        illDefined.Simulate(random, predictor);
        effects.SimulateWithMean(random, mean, predictor);
    }

    /// <summary>Sets the scalars to an exact draw, and gives the mean of the standardised effects; null if none is accepted in good time.</summary>
    private double? ByRejection(SeededRandom random, Scalar[] free)
    {
        bool pinned = !intercept.Level.HasCoordinate && !illDefined.Coefficient.HasCoordinate;
        double ceiling = scenarios.Sum(scenario =>
            Enumerable.Range(1, 9999).Max(step => scenario.Share.Prior.LogDensity(step / 1e4))
        );
        for (int attempt = 0; attempt < 2000; attempt++)
        {
            double mean = random.NextNormal() / Math.Sqrt(areas);
            if (Math.Log(random.NextDouble()) < Opinion(effects.Sigma.Value * mean) - ceiling || pinned)
            {
                return mean;
            }

            Array.ForEach(free, scalar => scalar.Draw(random));
        }

        return null;
    }

    /// <summary>
    /// The papers' priors lie so far from the experts' opinion that rejection takes millions of tries. Metropolis steps of every
    /// size, in one scalar at a time, forget their start long before they end.
    /// </summary>
    private double ByWalking(SeededRandom random, Scalar[] free)
    {
        double LogDensity(double shared) =>
            Opinion(shared)
            + free.Sum(scalar => scalar.Prior.LogDensity(scalar.Value))
            + MathNet.Numerics.Distributions.Normal.PDFLn(0, effects.Sigma.Value / Math.Sqrt(areas), shared);

        double meanEffect = 0,
            density = LogDensity(meanEffect);
        for (int step = 0; step < 8000; step++)
        {
            Scalar scalar = free[step % free.Length];
            double old = scalar.Value,
                move = random.NextNormal() * Math.Pow(10, (3 * random.NextDouble()) - 2.5),
                proposed = meanEffect,
                logJacobian = 0;
            bool alongRidge = random.NextDouble() < 0.5;
            if (scalar == effects.Sigma)
            {
                (scalar.Value, proposed, logJacobian) = (
                    old * Math.Exp(move),
                    alongRidge ? meanEffect * Math.Exp(move) : meanEffect,
                    alongRidge ? 2 * move : move
                );
            }
            else
            {
                // The experts pin down θ₀ + mean(e) + θ₂ / 12, a twelfth being about midway between their scenarios.
                (scalar.Value, proposed) = (
                    old + move,
                    alongRidge ? meanEffect - (scalar == intercept.Level ? move : move / 12) : meanEffect
                );
            }

            double next = scalar.Allows(scalar.Value) ? LogDensity(proposed) : double.NegativeInfinity;
            if (Math.Log(random.NextDouble()) < next - density + logJacobian)
            {
                (meanEffect, density) = (proposed, next);
            }
            else
            {
                scalar.Value = old;
            }
        }

        return double.IsFinite(density)
            ? meanEffect / effects.Sigma.Value
            : throw new InputException(
                "The priors of misreporting contradict the experts' opinion, so nothing can be drawn from them.",
                "Change one or the other."
            );
    }

    private (Scalar, Scalar) Scenario(string records, Prior illDefinedShare, Prior opinion) =>
        (
            Own(
                new Scalar($"misreporting.ill_defined_if_{records}", illDefinedShare, Support.Fraction)
                {
                    IsReported = false,
                }
            ),
            Own(new Scalar($"misreporting.if_{records}", opinion) { IsDerived = true, IsReported = false })
        );

    private double Opinion(double meanEffect)
    {
        double logDensity = 0;
        foreach ((Scalar scenario, Scalar share) in scenarios)
        {
            logDensity += share.Derive(
                SpecialFunctions.Logistic(
                    intercept.Level.Value + meanEffect + (illDefined.Coefficient.Value * scenario.Value)
                )
            );
        }

        return logDensity;
    }
}
