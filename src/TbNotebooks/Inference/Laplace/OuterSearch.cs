using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace TbNotebooks.Inference;

/// <summary>Where the search for the outer parameters ended.</summary>
/// <param name="Point">The best point found.</param>
/// <param name="Root">R, such that R Rᵀ is the inverse of minus the Hessian there. Where that is not positive definite, it is that of a repaired one.</param>
/// <param name="Distance">How many standard deviations away the optimum still seems to be.</param>
/// <param name="Flat">The parameter that leads a direction in which the posterior does not curve down; null if there is none.</param>
internal sealed record OuterMode(MarginalPoint Point, double[,] Root, double Distance, int? Flat)
{
    public bool IsReached => Distance < 0.01;

    public double Sd(int parameter) =>
        Math.Sqrt(Enumerable.Range(0, Point.Outer.Length).Sum(k => Root[parameter, k] * Root[parameter, k]));
}

/// <summary>
/// Maximises the marginal posterior by BFGS. Coefficients and variances differ in scale a thousandfold, so each round starts
/// from a Hessian by differences of the gradient, and the search ends only when a fresh one agrees that it has arrived.
/// </summary>
internal sealed class OuterSearch(Marginal marginal, Action<string, double>? progress = null)
{
    private const double Nudge = 1e-4;
    private const double LongestStep = 1.5;
    private const double Arrived = 1e-9;
    private const double Rounding = 1e-7;
    private const double LeastCurvature = 1e-3;

    public int Rounds { get; init; } = 6;

    public int StepsInRound { get; init; } = 60;

    public OuterMode From(MarginalPoint point)
    {
        if (point.Outer.Length == 0)
        {
            return new OuterMode(point, new double[0, 0], 0, null);
        }

        for (int round = 0; ; round++)
        {
            (Matrix<double> root, int? flat) = InverseRoot(
                Curvature(point, round == 0 ? "Scaling the search" : "Measuring the uncertainty")
            );
            var mode = new OuterMode(
                point,
                root.ToArray(),
                root.TransposeThisAndMultiply(Vector(point.Gradient)).L2Norm(),
                flat
            );
            point = mode.Distance < 1e-3 || round == Rounds ? point : Climb(point, root.TransposeAndMultiply(root));
            if (ReferenceEquals(point, mode.Point))
            {
                return mode;
            }
        }
    }

    private static Vector<double> Vector(double[] values) => CreateVector.DenseOfArray(values);

    private static (Matrix<double> Root, int? Flat) InverseRoot(Matrix<double> curvature)
    {
        Evd<double> eigen = curvature.Evd(Symmetricity.Symmetric);
        Vector<double> values = eigen.EigenValues.Real();
        Matrix<double> root =
            eigen.EigenVectors
            * CreateMatrix.DenseOfDiagonalVector(
                values.Map(value => 1 / Math.Sqrt(Math.Max(Math.Abs(value), LeastCurvature)))
            );

        // The symmetric root does not depend on the eigenvectors' signs or order, so similar fits with one seed have similar draws.
        return (
            root.TransposeAndMultiply(eigen.EigenVectors),
            values.Minimum() >= LeastCurvature
                ? null
                : eigen.EigenVectors.Column(values.MinimumIndex()).AbsoluteMaximumIndex()
        );
    }

    private Matrix<double> Curvature(MarginalPoint point, string stage)
    {
        int count = point.Outer.Length;
        Matrix<double> curvature = CreateMatrix.Dense<double>(count, count);
        for (int k = 0; k < count; k++)
        {
            progress?.Invoke(stage, (double)k / count);
            foreach (double nudge in (double[])[Nudge, -Nudge])
            {
                double[] outer = [.. point.Outer];
                outer[k] += nudge;
                if (marginal.At(outer, point) is MarginalPoint beside)
                {
                    curvature.SetColumn(k, (Vector(point.Gradient) - Vector(beside.Gradient)) / nudge);
                    break;
                }
            }
        }

        return (curvature + curvature.Transpose()) / 2;
    }

    private MarginalPoint Climb(MarginalPoint point, Matrix<double> inverse)
    {
        double first = double.NaN;
        double done = 0;
        for (int iteration = 0; iteration < StepsInRound; iteration++)
        {
            Vector<double> direction = inverse * Vector(point.Gradient);
            double decrement = direction * Vector(point.Gradient);
            if (decrement < Arrived || Along(point, direction, decrement) is not MarginalPoint next)
            {
                break;
            }

            first = iteration == 0 ? decrement : first;
            done = Math.Max(done, Math.Log(first / decrement) / Math.Log(first / Arrived));
            progress?.Invoke("Finding the mode", done);
            Vector<double> moved = Vector(next.Outer) - Vector(point.Outer);
            Vector<double> bent = Vector(point.Gradient) - Vector(next.Gradient);
            if (moved * bent is > 0 and double curved)
            {
                Matrix<double> across =
                    CreateMatrix.DenseIdentity<double>(moved.Count) - (moved.OuterProduct(bent) / curved);
                inverse = (across * inverse).TransposeAndMultiply(across) + (moved.OuterProduct(moved) / curved);
            }

            point = next;
        }

        return point;
    }

    private MarginalPoint? Along(MarginalPoint point, Vector<double> direction, double slope)
    {
        double length = Math.Min(1, LongestStep / direction.AbsoluteMaximum());
        for (int attempt = 0; attempt < 15; attempt++)
        {
            MarginalPoint? next = marginal.At([.. Vector(point.Outer) + (length * direction)], point);
            double gain = next?.LogPosterior - point.LogPosterior ?? double.NegativeInfinity;
            if (gain > (1e-4 * length * slope) - Rounding)
            {
                return next;
            }

            // The top of the parabola through what is known.
            length *= Math.Clamp(length * slope / (2 * ((length * slope) - gain)), 0.2, 0.5);
        }

        return null;
    }
}
