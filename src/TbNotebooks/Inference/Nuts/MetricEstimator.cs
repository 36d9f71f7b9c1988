using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace TbNotebooks.Inference;

/// <summary>
/// Estimates a metric from one window of warm-up: the geometric mean of the draws' covariance and the gradients'
/// inverse covariance (Seyboldt et al., nutpie). For a normal target it is exact after very few draws.
/// </summary>
/// <remarks>
/// The effects' part is diagonal. A full precision matrix saves a fifth of the gradients at most, too little to pay for
/// a sparse solve at every step. A low-rank part gains nothing: what slows the national fit is the valley between its
/// modes, not a correlation. Nor does giving the gradients more weight than the draws.
/// </remarks>
internal sealed class MetricEstimator(int dimension, int denseSize)
{
    private const double MostGrowth = 10;

    private readonly Moments draws = new(dimension, denseSize);
    private readonly Moments gradients = new(dimension, denseSize);
    private readonly double[] deviations = new double[dimension];

    /// <summary>Before there are draws, takes each coordinate's scale from the curvature at the start, by finite differences.</summary>
    public void Begin(ILogDensity density, Point start, SeededRandom random, Metric metric)
    {
        const double Nudge = 1e-5;
        const int Probes = 16;
        draws.Clear();
        gradients.Clear();
        var moved = new Point(dimension);
        double[] curvatures = new double[dimension];

        // A coordinate of the dense block is probed alone. The rest move together with random signs, whose cross terms average out.
        for (int probe = 0; probe < denseSize + Probes; probe++)
        {
            (int first, int end, int repeats) =
                probe < denseSize ? (probe, probe + 1, 1) : (denseSize, dimension, Probes);
            moved.CopyFrom(start);
            for (int i = first; i < end; i++)
            {
                moved.Position[i] += random.NextDouble() < 0.5 ? Nudge : -Nudge;
            }

            moved.Evaluate(density);
            for (int i = first; i < end; i++)
            {
                curvatures[i] +=
                    (start.Gradient[i] - moved.Gradient[i]) / (moved.Position[i] - start.Position[i]) / repeats;
            }
        }

        for (int i = 0; i < dimension; i++)
        {
            deviations[i] = 1 / Math.Sqrt(double.IsFinite(curvatures[i]) ? Math.Max(1, Math.Abs(curvatures[i])) : 1);
        }

        metric.Set(deviations);
    }

    public void Add(Point point)
    {
        draws.Add(point.Position);
        gradients.Add(point.Gradient);
    }

    /// <summary>Sets the metric and begins a new window.</summary>
    public void Update(Metric metric)
    {
        // A short window's estimate is noisy, and the worst of many thousand would set the step size: lean on the last one.
        double trust = draws.Count / (draws.Count + 10.0);
        for (int i = 0; i < dimension; i++)
        {
            // Gradients are taken about their true mean of zero: along a straight tail they hardly vary, which would suggest a huge scale.
            // And no distribution is narrower than its gradients imply (Cramér–Rao), though a chain that has barely moved looks so.
            double steepness = (gradients.Squares(i) / draws.Count) + (gradients.Mean(i) * gradients.Mean(i));
            double estimate = Math.Pow(Math.Max(draws.Squares(i) / draws.Count, 1 / steepness) / steepness, 0.25);
            deviations[i] *= double.IsNormal(estimate)
                ? Math.Min(Math.Pow(estimate / deviations[i], trust), MostGrowth)
                : 1;
        }

        // With fewer draws than that, the dense block would be mostly noise.
        bool dense =
            denseSize > 1
            && draws.Count >= 2 * denseSize
            && Enumerable.Range(0, denseSize).All(i => double.IsNormal(draws.Squares(i) / gradients.Squares(i)));
        metric.Set(deviations, dense ? DenseFactor().At : null);
        draws.Clear();
        gradients.Clear();
    }

    public void Transfer(StateTransfer state)
    {
        draws.Transfer(state);
        gradients.Transfer(state);
        state.Values<double>(deviations);
    }

    private Matrix<double> DenseFactor()
    {
        Matrix<double> ofDraws = draws.Covariance(i => 1 / deviations[i]);
        Matrix<double> ofGradients = gradients.Covariance(i => deviations[i]);
        Matrix<double> root = Power(ofGradients, 0.5);
        Matrix<double> inverseRoot = Power(ofGradients, -0.5);
        return Power(inverseRoot * Power(root * ofDraws * root, 0.5) * inverseRoot, 0.5);
    }

    private static Matrix<double> Power(Matrix<double> symmetric, double power)
    {
        Evd<double> eigen = ((symmetric + symmetric.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        double[] values = [.. eigen.EigenValues.Select(value => Math.Pow(Math.Max(value.Real, 1e-12), power))];
        return eigen.EigenVectors * Matrix<double>.Build.DenseOfDiagonalArray(values) * eigen.EigenVectors.Transpose();
    }

    /// <summary>Welford's running sums of squares, with cross-products for the dense block.</summary>
    private sealed class Moments(int dimension, int denseSize)
    {
        private readonly double[] means = new double[dimension];
        private readonly double[] squares = new double[dimension];
        private readonly double[] products = new double[denseSize * denseSize];
        private int count;

        public int Count => count;

        public double Mean(int i) => means[i];

        public double Squares(int i) => squares[i];

        public void Add(double[] values)
        {
            double share = 1.0 / ++count;
            for (int i = 0; i < denseSize; i++)
            {
                for (int j = 0; j < denseSize; j++)
                {
                    products[(i * denseSize) + j] += (1 - share) * (values[i] - means[i]) * (values[j] - means[j]);
                }
            }

            for (int i = 0; i < means.Length; i++)
            {
                double gap = values[i] - means[i];
                means[i] += share * gap;
                squares[i] += (1 - share) * gap * gap;
            }
        }

        /// <summary>The dense block's covariance after rescaling, shrunk a little toward its diagonal.</summary>
        public Matrix<double> Covariance(Func<int, double> scale) =>
            Matrix<double>.Build.Dense(denseSize, denseSize, (i, j) =>
                products[(i * denseSize) + j] * scale(i) * scale(j) / (i == j ? count : count + 1)
            );

        public void Clear()
        {
            count = 0;
            Array.Clear(means);
            Array.Clear(squares);
            Array.Clear(products);
        }

        public void Transfer(StateTransfer state)
        {
            state.Value(ref count);
            state.Values<double>(means);
            state.Values<double>(squares);
            state.Values<double>(products);
        }
    }
}
