using System.Numerics.Tensors;

namespace TbNotebooks.Inference;

/// <summary>The Laplace approximation at one value of the outer parameters.</summary>
/// <param name="Outer">That value.</param>
/// <param name="Latent">The mode of the latent variables there.</param>
/// <param name="Skew">Their mean less their mode, to first order: −½ H⁻¹ ∂ log |H| / ∂x.</param>
/// <param name="LogMarginalLikelihood">With the latent variables integrated out and the outer prior left out.</param>
/// <param name="LogPosterior">With the outer prior in.</param>
/// <param name="Gradient">The derivative of <paramref name="LogPosterior"/>.</param>
internal sealed record MarginalPoint(
    double[] Outer,
    double[] Latent,
    double[] Skew,
    double LogMarginalLikelihood,
    double LogPosterior,
    double[] Gradient
);

/// <summary>Integrates the latent variables out, with an exact gradient by one selected inverse and one solve (Kristensen et al. 2016).</summary>
internal sealed class Marginal(ILatentDensity density, CancellationToken cancellation = default)
{
    private const int MostSteps = 300;

    // Newton decrements: the square of the distance to the mode, in standard deviations.
    private const double AtMode = 1e-13;
    private const double WithinRounding = 1e-7;
    private const double TooFlatToTest = 1e-4;

    private readonly double[] gradient = new double[density.Pattern.Size];
    private readonly double[] step = new double[density.Pattern.Size];
    private readonly double[] scratch = new double[density.Pattern.Size];
    private readonly double[] bySlot = new double[density.Pattern.SlotCount];
    private bool hasFactor;

    /// <summary>H, factorised at the last point that <see cref="At"/> gave.</summary>
    public SparseCholesky Factor { get; } = new(density.Pattern);

    public long Gradients { get; private set; }

    /// <summary>The approximation at <paramref name="outer"/>; null if no mode with a positive definite Hessian is found there.</summary>
    public MarginalPoint? At(double[] outer, MarginalPoint? near = null)
    {
        double[] latent = near is null ? new double[step.Length] : [.. near.Latent];
        double[]? drift =
            near is not null && hasFactor ? Drift(near, [.. outer.Zip(near.Outer, (to, from) => to - from)]) : null;
        double logPrior = density.SetOuter(outer);
        if (drift is not null)
        {
            TensorPrimitives.Add<double>(latent, drift, drift);
            latent = Evaluate(drift) > Evaluate(latent) - TooFlatToTest ? drift : latent;
        }

        if (!double.IsFinite(logPrior) || FindMode(latent) is not double logJoint)
        {
            return null;
        }

        // What is left of ∂f/∂x goes into the shift, so that the result hardly feels how well the mode was found.
        double[] outerGradient = new double[outer.Length];
        Factor.LogDeterminantGradient(bySlot);
        density.LogDeterminantGradient(bySlot, step);
        TensorPrimitives.MultiplyAdd<double>(step, -0.5, gradient, step);
        Factor.Solve(step, scratch);
        density.OuterGradient(bySlot, step, outerGradient);
        double logMarginal = logJoint + (((latent.Length * Math.Log(2 * Math.PI)) - Factor.LogDeterminant) / 2);
        return outerGradient.All(double.IsFinite)
            ? new MarginalPoint(outer, latent, [.. step], logMarginal, logMarginal + logPrior, outerGradient)
            : null;
    }

    /// <summary>How the mode moves, to first order, with a change of the outer parameters. It is exact when <see cref="Factor"/> is that of the point.</summary>
    public double[] Drift(MarginalPoint from, double[] change)
    {
        double[] drift = new double[step.Length];
        double scale = 1e-4 / Math.Max(1e-12, change.Select(Math.Abs).DefaultIfEmpty().Max());
        foreach (double side in (double[])[-scale, scale])
        {
            density.SetOuter([.. from.Outer.Zip(change, (value, by) => value + (side * by))]);
            Evaluate(from.Latent);
            TensorPrimitives.MultiplyAdd<double>(gradient, 0.5 / side, drift, drift);
        }

        Factor.Solve(drift, scratch);
        return drift;
    }

    /// <summary>Newton's method. A solve costs far less than a factorisation, so an old factor is kept for as long as it makes good progress.</summary>
    private double? FindMode(double[] latent)
    {
        double value = Evaluate(latent);
        double lastDecrement = double.PositiveInfinity;
        double lastFresh = double.PositiveInfinity;
        bool refresh = !hasFactor;
        for (int iteration = 0; iteration < MostSteps && double.IsFinite(value); iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool fresh = refresh;
            bool exact = fresh && Factorise(exact: true);
            if (fresh && !exact && !Factorise(exact: false))
            {
                return null;
            }

            gradient.CopyTo(step, 0);
            Factor.Solve(step, scratch);
            double decrement = Rows.Dot(gradient, step);
            if (fresh && (decrement < AtMode || (decrement < WithinRounding && decrement > lastFresh / 4)))
            {
                return exact ? value : null;
            }

            lastFresh = fresh ? decrement : lastFresh;
            refresh = !fresh && !(decrement > AtMode / 100 && decrement < lastDecrement / 3);
            if (!refresh)
            {
                refresh = !Advance(latent, ref value, decrement, fresh ? 40 : 2);
                lastDecrement = decrement;
                if (refresh && fresh)
                {
                    return null;
                }
            }
        }

        return null;
    }

    /// <summary>Takes the step, halved until it gains. False, with nothing moved, if it does not.</summary>
    private bool Advance(double[] latent, ref double value, double decrement, int attempts)
    {
        for (double length = 1; attempts-- > 0; length /= 2)
        {
            TensorPrimitives.MultiplyAdd<double>(step, length, latent, scratch);
            double tried = Evaluate(scratch);
            if (tried > value + (decrement < TooFlatToTest ? -TooFlatToTest : 0.1 * length * decrement))
            {
                scratch.CopyTo(latent, 0);
                value = tried;
                return true;
            }
        }

        Evaluate(latent);
        return false;
    }

    private double Evaluate(double[] latent)
    {
        Gradients++;
        return density.Evaluate(latent, gradient);
    }

    private bool Factorise(bool exact)
    {
        density.Curvature(Factor.Values, exact);
        hasFactor = Factor.Factorise();
        return hasFactor;
    }
}
