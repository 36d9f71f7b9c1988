using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace TbNotebooks.Inference;

/// <summary>
/// Estimates a metric from one window of warm-up: the geometric mean of the draws' covariance and the gradients'
/// inverse covariance (Seyboldt et al., nutpie). For a normal target it is exact after very few draws.
/// </summary>
internal sealed class MetricEstimator(int dimension, int denseSize)
{
    private readonly Moments draws = new(dimension, denseSize), gradients = new(dimension, denseSize);

    public void Add(Point point)
    {
        draws.Add(point.Position);
        gradients.Add(point.Gradient);
    }

    /// <summary>Sets the metric and begins a new window. A window in which the chain stood still changes nothing.</summary>
    public void Update(Metric metric)
    {
        double[] deviations = [.. Enumerable.Range(0, dimension).Select(i => Math.Pow(draws.Squares(i) / gradients.Squares(i), 0.25))];
        if (deviations.All(double.IsNormal))
        {
            // With fewer draws than that, the dense block would be mostly noise.
            Matrix<double>? block = denseSize > 1 && draws.Count >= 2 * denseSize ? DenseFactor(deviations) : null;
            metric.Set(deviations, block is null ? null : block.At);
        }

        draws.Clear();
        gradients.Clear();
    }

    public void Transfer(StateTransfer state)
    {
        draws.Transfer(state);
        gradients.Transfer(state);
    }

    private Matrix<double> DenseFactor(double[] deviations)
    {
        Matrix<double> ofDraws = draws.Covariance(i => 1 / deviations[i]), ofGradients = gradients.Covariance(i => deviations[i]);
        Matrix<double> root = Power(ofGradients, 0.5), inverseRoot = Power(ofGradients, -0.5);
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
        private readonly double[] means = new double[dimension], squares = new double[dimension], products = new double[denseSize * denseSize];
        private int count;

        public int Count => count;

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
            Matrix<double>.Build.Dense(denseSize, denseSize, (i, j) => products[(i * denseSize) + j] * scale(i) * scale(j) / (i == j ? count : count + 1));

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
