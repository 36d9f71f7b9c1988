using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Draws from the prior of <see cref="Misreporting"/>, which the experts' opinion tilts: by rejection, or failing that by a random walk.</summary>
internal sealed class MisreportingPrior
{
    private const int MostRejections = 2000;
    private const int WalkSteps = 8000;

    private readonly int areas;
    private readonly Scalar intercept;
    private readonly Scalar slope;
    private readonly Scalar sigma;
    private readonly (Scalar IllDefined, Prior Opinion)[] scenarios;
    private readonly Scalar[] free;
    private readonly double ceiling;

    public MisreportingPrior(JointDensity joint, int areas)
    {
        Scalar Named(string name) => joint.Scalars.Single(scalar => scalar.Name == $"misreporting.{name}");
        this.areas = areas;
        intercept = Named("intercept");
        slope = Named("ill_defined");
        sigma = Named("sigma");
        scenarios =
        [
            (Named("ill_defined_if_good"), Named("if_good").Prior),
            (Named("ill_defined_if_poor"), Named("if_poor").Prior),
        ];
        Scalar[] all = [intercept, slope, sigma, .. scenarios.Select(scenario => scenario.IllDefined)];
        free = Array.FindAll(all, scalar => scalar.HasCoordinate);
        ceiling = scenarios.Sum(x => Enumerable.Range(1, 9999).Max(step => x.Opinion.LogDensity(step / 1e4)));
    }

    /// <summary>Redraws the scalars, and draws the standardised effects. Their deviations are independent of their mean, which alone is tilted.</summary>
    public void Draw(SeededRandom random, double[] standard)
    {
        double mean = ByRejection(random) ?? ByWalking(random);
        random.FillNormal(standard);
        System.Numerics.Tensors.TensorPrimitives.Add(standard, mean - standard.Average(), standard);
    }

    /// <summary>Sets the scalars to an exact draw, and gives the mean of the standardised effects; null if none is accepted in good time.</summary>
    private double? ByRejection(SeededRandom random)
    {
        bool isPinned = !intercept.HasCoordinate && !slope.HasCoordinate;
        for (int attempt = 0; attempt < MostRejections; attempt++)
        {
            double mean = random.NextNormal() / Math.Sqrt(areas);
            if (Math.Log(random.NextDouble()) < Opinion(sigma.Value * mean) - ceiling || isPinned)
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
    private double ByWalking(SeededRandom random)
    {
        double meanEffect = 0;
        double density = LogDensity(meanEffect);
        for (int step = 0; step < WalkSteps; step++)
        {
            Scalar scalar = free[step % free.Length];
            double old = scalar.Value;
            (double proposed, double logJacobian) = Propose(random, scalar, meanEffect);
            double next = scalar.Allows(scalar.Value) ? LogDensity(proposed) : double.NegativeInfinity;
            if (Math.Log(random.NextDouble()) < next - density + logJacobian)
            {
                meanEffect = proposed;
                density = next;
            }
            else
            {
                scalar.Value = old;
            }
        }

        return double.IsFinite(density)
            ? meanEffect / sigma.Value
            : throw new InputException(
                "The priors of misreporting contradict the experts' opinion, so nothing can be drawn from them.",
                "Change one or the other."
            );
    }

    /// <summary>Moves a scalar, and half the time moves the mean effect with it, along the ridge that the opinion makes.</summary>
    private (double MeanEffect, double LogJacobian) Propose(SeededRandom random, Scalar scalar, double meanEffect)
    {
        double move = random.NextNormal() * Math.Pow(10, (3 * random.NextDouble()) - 2.5);
        bool alongRidge = random.NextDouble() < 0.5;
        if (scalar == sigma)
        {
            scalar.Value *= Math.Exp(move);
            return alongRidge ? (meanEffect * Math.Exp(move), 2 * move) : (meanEffect, move);
        }

        // The experts pin down θ₀ + mean(e) + θ₂ / 12, a twelfth being about midway between their scenarios.
        scalar.Value += move;
        return (alongRidge ? meanEffect - (scalar == intercept ? move : move / 12) : meanEffect, 0);
    }

    private double LogDensity(double meanEffect) =>
        Opinion(meanEffect)
        + free.Sum(scalar => scalar.Prior.LogDensity(scalar.Value))
        + Normal.PDFLn(0, sigma.Value / Math.Sqrt(areas), meanEffect);

    private double Opinion(double meanEffect)
    {
        double logDensity = 0;
        foreach ((Scalar illDefined, Prior opinion) in scenarios)
        {
            double logit = intercept.Value + meanEffect + (slope.Value * illDefined.Value);
            logDensity += opinion.LogDensity(SpecialFunctions.Logistic(logit));
        }

        return logDensity;
    }
}
