using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Terms;

/// <summary>
/// An independent effect for each area and, over several years, a random walk for each: the prior of
/// <see cref="IndependentEffects"/> plus <see cref="RandomWalk"/>, in coordinates that suit a village and a metropolis alike.
/// </summary>
/// <remarks>
/// An anchor gives each cell a rough estimate t of the whole predictor, with precision w. Given the earlier terms η, an
/// area's effects r are then nearly normal, with tridiagonal precision L Lᵀ = diag(w + κ) + λ R and mean
/// (L Lᵀ)⁻¹ w (t − η). Here λ is the steps' precision, R the walk's structure, and κ the area effect's precision
/// spread over its years. The sampler moves v, where r = mean + L⁻ᵀ v. With its Jacobian this is an exact change of
/// variables: a poor anchor costs speed, never correctness. The term must come last in its predictor.
/// </remarks>
internal sealed class AnchoredEffects : Term
{
    private readonly Scalar sigma;
    private readonly Scalar? stepSigma;
    private readonly Effects standard;
    private readonly Anchor anchor;
    private readonly int areas, years;

    // For each group of lanes, then each year: 1 / L's diagonal, L⁻¹ w (t − η), and r.
    private readonly Vector<double>[] inverses, solved, effects;
    private readonly Vector<double>[] levels, forwardSweep;
    private double levelSquares, stepSquares;

    public AnchoredEffects(Scalar sigma, Scalar? stepSigma, int areas, Anchor anchor)
    {
        (this.sigma, this.stepSigma) = (Own(sigma), stepSigma is null ? null : Own(stepSigma));
        (this.areas, this.anchor, years) = (areas, anchor, anchor.Precisions.Length / areas);
        standard = OwnEffects(areas * years);
        levels = new Vector<double>[Lanes.Padded(areas) / Lanes.Width];
        forwardSweep = new Vector<double>[years];
        (inverses, solved, effects) = (new Vector<double>[levels.Length * years], new Vector<double>[levels.Length * years], new Vector<double>[levels.Length * years]);
    }

    /// <summary>The mean of the areas' effects.</summary>
    public double Mean { get; private set; }

    /// <summary>The log density's derivative with respect to <see cref="Mean"/>, for an owner that puts a prior on it.</summary>
    public double MeanGradient { get; set; }

    private double LevelPrecision => 1 / (sigma.Value * sigma.Value);

    private double StepPrecision => stepSigma is null ? 0 : 1 / (stepSigma.Value * stepSigma.Value);

    public override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> v = standard.In(position);
        double lambda = StepPrecision, kappa = LevelPrecision / years;
        Vector<double> levelSum = default, levelSquare = default, stepSquare = default;
        var logJacobian = new LogProduct();
        for (int i = 0, group = 0; i < areas; i += Lanes.Width, group++)
        {
            // `link` is minus L's entry below the diagonal.
            Vector<double> link = default, y = default, r = default, level = default;
            for (int year = 0, at = group * years; year < years; year++, at++)
            {
                int row = year * areas;
                Vector<double> w = Lanes.Load(anchor.Precisions.AsSpan(row, areas), i);
                Vector<double> gap = Lanes.Load(anchor.Targets.AsSpan(row, areas), i) - Lanes.Load(predictor.Slice(row, areas), i);
                Vector<double> inverse = Vector<double>.One / Vector.SquareRoot(w + new Vector<double>(kappa + (lambda * Degree(year))) - (link * link));
                solved[at] = y = ((w * gap) + (link * y)) * inverse;
                inverses[at] = inverse;
                link = inverse * lambda;
                logJacobian.Include(inverse, areas - i);
            }

            for (int year = years - 1, at = (group * years) + year; year >= 0; year--, at--)
            {
                Vector<double> later = r, inverse = inverses[at];
                effects[at] = r = (solved[at] + Lanes.Load(v.Slice(year * areas, areas), i) + (inverse * lambda * later)) * inverse;
                Lanes.Add(predictor.Slice(year * areas, areas), i, r);
                level += r;
                stepSquare += year < years - 1 ? (later - r) * (later - r) : default;
            }

            levels[group] = level *= 1.0 / years;
            levelSum += level;
            levelSquare += level * level;
        }

        (Mean, levelSquares, stepSquares) = (Vector.Sum(levelSum) / areas, Vector.Sum(levelSquare), Vector.Sum(stepSquare));
        return logJacobian.Total() - (((levelSquares * LevelPrecision) + (stepSquares * lambda)) / 2)
            - (areas * (Math.Log(sigma.Value) + ((years - 1) * Math.Log(stepSigma?.Value ?? 1))));
    }

    public override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        Span<double> own = standard.In(gradient);
        double lambda = StepPrecision, kappa = LevelPrecision / years;
        Vector<double> kappaGradient = default, lambdaGradient = default, viaMean = new(MeanGradient / (areas * years));
        for (int i = 0, group = 0; i < areas; i += Lanes.Width, group++)
        {
            // The gradient with respect to v is L⁻¹ times that with respect to r.
            Vector<double> link = default, z = default, viaLevel = viaMean - (levels[group] * kappa);
            for (int year = 0, at = group * years; year < years; year++, at++)
            {
                Vector<double> bend = (year > 0 ? effects[at - 1] - effects[at] : default) + (year < years - 1 ? effects[at + 1] - effects[at] : default);
                Vector<double> slope = Lanes.Load(predictorGradient.Slice(year * areas, areas), i) + viaLevel + (bend * lambda);
                forwardSweep[year] = z = (slope + (link * z)) * inverses[at];
                Lanes.Store(own.Slice(year * areas, areas), i, z);
                link = inverses[at] * lambda;
            }

            // Back through both solves and the factorisation. `b` is the gradient with respect to w (t − η).
            Vector<double> b = default, laterEffect = default, laterPivotGradient = default, ofKappa = default, ofLambda = default;
            for (int year = years - 1, at = (group * years) + year; year >= 0; year--, at--)
            {
                Vector<double> inverse = inverses[at], y = solved[at];
                (z, link) = (forwardSweep[year], inverse * lambda);
                Vector<double> linkGradient = (laterEffect * z) + (b * y) - (link * laterPivotGradient * 2);
                b = (z + (link * b)) * inverse;
                laterEffect = effects[at];
                laterPivotGradient = ((laterEffect * z) + (b * y) + inverse + (linkGradient * link * inverse)) * inverse * -0.5;
                ofKappa += laterPivotGradient;
                ofLambda += (laterPivotGradient * Degree(year)) + (linkGradient * inverse);
                Lanes.Add(predictorGradient.Slice(year * areas, areas), i, -b * Lanes.Load(anchor.Precisions.AsSpan(year * areas, areas), i));
            }

            kappaGradient += Lanes.First(areas - i, ofKappa);
            lambdaGradient += Lanes.First(areas - i, ofLambda);
        }

        sigma.Gradient += ((levelSquares * LevelPrecision) - areas - (2 * kappa * Vector.Sum(kappaGradient))) / sigma.Value;
        stepSigma?.Gradient += ((stepSquares * lambda) - (areas * (years - 1)) - (2 * lambda * Vector.Sum(lambdaGradient))) / stepSigma.Value;
    }

    public override void Simulate(SeededRandom random, Span<double> predictor)
    {
        var level = new IndependentEffects(sigma, areas);
        level.Simulate(random, predictor);
        Mean = level.Mean;
        if (stepSigma is not null)
        {
            new RandomWalk(stepSigma, areas, years).Simulate(random, predictor);
        }
    }

    private int Degree(int year) => (year > 0 ? 1 : 0) + (year < years - 1 ? 1 : 0);
}

/// <summary>For each cell, a rough estimate of a predictor and its precision; zero precision where nothing was observed.</summary>
internal sealed record Anchor(double[] Targets, double[] Precisions)
{
    /// <summary>For the log rate of Poisson counts, which are NaN where missing. Half a case keeps a zero finite.</summary>
    public static Anchor OfLogRate(double[] counts, double[] exposures)
    {
        double[] precisions = [.. counts.Select(count => double.IsNaN(count) ? 0 : count + 0.5)];
        return new Anchor([.. precisions.Zip(exposures, (count, exposure) => count == 0 ? 0 : Math.Log(count / exposure))], precisions);
    }
}
