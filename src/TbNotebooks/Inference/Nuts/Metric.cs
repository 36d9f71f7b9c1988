using System.Numerics;
using System.Runtime.CompilerServices;

namespace TbNotebooks.Inference;

/// <summary>
/// The two moves of a leapfrog step under a metric, held as a factor A of the inverse mass matrix A Aᵀ: dense for the first
/// coordinates and diagonal for the rest.
/// </summary>
internal sealed class Metric
{
    private readonly int denseSize;
    private readonly int denseVectors;
    private readonly double[] scales;
    private readonly double[] columns;
    private readonly double[] rows;

    public Metric(int dimension, int denseSize)
    {
        this.denseSize = denseSize;
        denseVectors = Lanes.Padded(denseSize) / Lanes.Width;
        scales = new double[Lanes.Padded(dimension)];
        columns = new double[Lanes.Padded(denseSize) * denseSize];
        rows = new double[columns.Length];
    }

    /// <summary>The diagonal of A, with zeros for the dense block.</summary>
    public ReadOnlySpan<double> Scales => scales;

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
                double entry = deviations[i] * (block?.Invoke(i, j) ?? (i == j ? 1 : 0));
                rows[(i * stride) + j] = entry;
                columns[(j * stride) + i] = entry;
            }
        }
    }

    /// <summary>Pushes the momentum along the gradient, then moves the position along the momentum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void KickAndDrift(PhasePoint point, double kickTime, double driftTime)
    {
        Span<Vector<double>> scale = Lanes.Of(scales);
        Span<Vector<double>> position = Lanes.Of(point.Position);
        Span<Vector<double>> momentum = Lanes.Of(point.Momentum);
        Span<Vector<double>> gradient = Lanes.Of(point.Gradient);
        Vector<double> kick = new(kickTime);
        Vector<double> drift = new(driftTime);
        KickAndDriftDense(point, kickTime, driftTime);
        for (int i = 0; i < scale.Length; i++)
        {
            Vector<double> p = Vector.MultiplyAddEstimate(kick * scale[i], gradient[i], momentum[i]);
            momentum[i] = p;
            position[i] = Vector.MultiplyAddEstimate(drift * scale[i], p, position[i]);
        }
    }

    /// <summary>The same for the dense block alone.</summary>
    public void KickAndDriftDense(PhasePoint point, double kickTime, double driftTime)
    {
        AddProduct(rows, point.Gradient, new Vector<double>(kickTime), Lanes.Of(point.Momentum));
        AddProduct(columns, point.Momentum, new Vector<double>(driftTime), Lanes.Of(point.Position));
    }

    /// <summary>Pushes the momentum along the gradient, and returns the kinetic energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Kick(PhasePoint point, double kickTime)
    {
        Span<Vector<double>> scale = Lanes.Of(scales);
        Span<Vector<double>> momentum = Lanes.Of(point.Momentum);
        Span<Vector<double>> gradient = Lanes.Of(point.Gradient);
        Vector<double> kick = new(kickTime);
        Vector<double> kinetic = default;
        AddProduct(rows, point.Gradient, kick, momentum);
        for (int i = 0; i < scale.Length; i++)
        {
            Vector<double> p = Vector.MultiplyAddEstimate(kick * scale[i], gradient[i], momentum[i]);
            momentum[i] = p;
            kinetic = Vector.MultiplyAddEstimate(p, p, kinetic);
        }

        return Vector.Sum(kinetic) / 2;
    }

    public void Transfer(StateTransfer state)
    {
        state.Values<double>(scales);
        state.Values<double>(columns);
        state.Values<double>(rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProduct(
        double[] matrixByColumn,
        double[] vector,
        Vector<double> factor,
        Span<Vector<double>> target
    )
    {
        Span<Vector<double>> matrix = Lanes.Of(matrixByColumn);
        for (int i = 0; i < denseVectors; i++)
        {
            Vector<double> product = default;
            for (int j = 0; j < denseSize; j++)
            {
                product = Vector.MultiplyAddEstimate(
                    matrix[(j * denseVectors) + i],
                    new Vector<double>(vector[j]),
                    product
                );
            }

            target[i] += factor * product;
        }
    }
}
