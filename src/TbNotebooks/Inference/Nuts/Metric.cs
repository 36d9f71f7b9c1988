using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Inference;

/// <summary>
/// The leapfrog step under a metric, held as a factor A of the inverse mass matrix A Aᵀ: dense for the first
/// coordinates and diagonal for the rest.
/// </summary>
internal sealed class Metric
{
    private readonly int denseSize, denseVectors;
    private readonly double[] scales, columns, rows;

    public Metric(int dimension, int denseSize)
    {
        this.denseSize = denseSize;
        denseVectors = Lanes.Padded(denseSize) / Lanes.Width;
        scales = new double[Lanes.Padded(dimension)];
        columns = new double[Lanes.Padded(denseSize) * denseSize];
        rows = new double[columns.Length];
    }

    /// <summary>Sets A to diag(<paramref name="deviations"/>) times a dense block, which by default is the identity.</summary>
    public void Set(ReadOnlySpan<double> deviations, Func<int, int, double>? block = null)
    {
        deviations.CopyTo(scales);
        for (int i = 0, stride = Lanes.Padded(denseSize); i < denseSize; i++)
        {
            // A zero scale lets the diagonal loops pass over the dense block.
            scales[i] = 0;
            for (int j = 0; j < denseSize; j++)
            {
                rows[(i * stride) + j] = columns[(j * stride) + i] = deviations[i] * (block?.Invoke(i, j) ?? (i == j ? 1 : 0));
            }
        }
    }

    /// <summary>Moves a point one step in place, adds its new momentum to a sum and returns its energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Leapfrog(ILogDensity density, PhasePoint point, double step, double[] momentumSum)
    {
        Span<Vector<double>> scale = Lanes.Of(scales), position = Lanes.Of(point.Position), momentum = Lanes.Of(point.Momentum);
        Span<Vector<double>> gradient = Lanes.Of(point.Gradient), sum = Lanes.Of(momentumSum);
        Vector<double> half = new(step / 2), whole = new(step), kinetic = default;

        AddProduct(rows, point.Gradient, half, momentum);
        AddProduct(columns, point.Momentum, whole, position);
        for (int i = 0; i < scale.Length; i++)
        {
            Vector<double> p = momentum[i] = Vector.MultiplyAddEstimate(half * scale[i], gradient[i], momentum[i]);
            position[i] = Vector.MultiplyAddEstimate(whole * scale[i], p, position[i]);
        }

        point.Evaluate(density);

        AddProduct(rows, point.Gradient, half, momentum);
        for (int i = 0; i < scale.Length; i++)
        {
            Vector<double> p = momentum[i] = Vector.MultiplyAddEstimate(half * scale[i], gradient[i], momentum[i]);
            sum[i] += p;
            kinetic = Vector.MultiplyAddEstimate(p, p, kinetic);
        }

        return (Vector.Sum(kinetic) / 2) - point.LogDensity;
    }

    public void Transfer(StateTransfer state)
    {
        state.Values<double>(scales);
        state.Values<double>(columns);
        state.Values<double>(rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct(double[] matrixByColumn, double[] vector, Vector<double> factor, Span<Vector<double>> target)
    {
        Span<Vector<double>> matrix = Lanes.Of(matrixByColumn);
        for (int i = 0; i < denseVectors; i++)
        {
            Vector<double> product = default;
            for (int j = 0; j < denseSize; j++)
            {
                product = Vector.MultiplyAddEstimate(matrix[(j * denseVectors) + i], new Vector<double>(vector[j]), product);
            }

            target[i] += factor * product;
        }
    }
}
