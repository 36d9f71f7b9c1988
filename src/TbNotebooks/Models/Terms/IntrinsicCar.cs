using System.Numerics;
using System.Numerics.Tensors;

namespace TbNotebooks.Terms;

/// <summary>
/// σ times an intrinsic CAR field, centred and scaled in each component of the graph; an island's is standard normal.
/// A component's mean is taken off in the predictor and given a standard normal of its own, which avoids a stiff sum-to-zero constraint.
/// </summary>
internal sealed class IntrinsicCar : Term
{
    private readonly Scalar sigma;
    private readonly Effects field;
    private readonly (int A, int B)[] edges;
    private readonly (int[] Areas, double Scale)[] minor;
    private readonly int mainCount;
    private readonly double mainScale;
    private readonly double[] centred,
        priorGradient,
        scratch;

    public IntrinsicCar(Scalar sigma, NeighbourGraph graph)
    {
        int areas = graph.Codes.Count;
        (this.sigma, field) = (Own(sigma), OwnEffects(areas));
        (centred, priorGradient, scratch) = (new double[areas], new double[areas], new double[areas]);

        // Consecutive edges that share no area let the processor overlap their updates.
        edges =
        [
            .. graph.Edges.Index().OrderBy(edge => (edge.Index / 1024, edge.Index % 16)).Select(edge => edge.Item),
        ];

        // The largest component is handled by vector passes over all areas, and the few others are then mended one by one.
        (int[] Areas, double Scale)[] components =
        [
            .. graph
                .Components.Zip(graph.Bym2Scales, (members, scale) => (members.ToArray(), 1 / Math.Sqrt(scale)))
                .OrderByDescending(part => part.Item1.Length),
        ];
        (mainCount, mainScale, minor) =
            components[0].Areas.Length > 1
                ? (components[0].Areas.Length, components[0].Scale, components[1..])
                : (1, 0, components);
    }

    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> values = field.In(position);
        double mainMean = Centre(values, centred);
        Rows.AddToEachYear(centred, sigma.Value, 0, predictor);
        priorGradient.AsSpan().Fill(-mainMean);
        foreach ((int[] areas, _) in minor)
        {
            double mean = Sum(values, areas) / areas.Length;
            foreach (int area in areas)
            {
                priorGradient[area] = -mean;
            }
        }

        SubtractLaplacian(values, priorGradient);

        // A quadratic form is half the product of its argument and its gradient.
        return Rows.Dot(values, priorGradient) / 2;
    }

    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        ReadOnlySpan<double> byArea = Rows.SumOverYears(predictorGradient, scratch);
        Span<double> own = field.In(gradient);
        sigma.Gradient += Rows.Dot(byArea, centred);

        // Centring is symmetric, and so its own reverse.
        Centre(byArea, own);
        TensorPrimitives.MultiplyAdd(own, sigma.Value, priorGradient, own);
    }

    /// <summary>A normal on each edge gives a vector with the Laplacian L as its covariance; solving L φ for it, by conjugate gradients, gives the field.</summary>
    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        double[] values = new double[field.Count],
            residual = new double[field.Count],
            product = new double[field.Count];
        foreach ((int a, int b) in edges)
        {
            double shock = random.NextNormal();
            (residual[a], residual[b]) = (residual[a] + shock, residual[b] - shock);
        }

        double[] direction = [.. residual];
        for (double size = Rows.Dot(residual, residual), enough = size * 1e-18; size > enough; )
        {
            Array.Clear(product);
            SubtractLaplacian(direction, product);
            double step = -size / Rows.Dot(direction, product),
                before = size;
            Rows.AddToEachYear(direction, step, 0, values);
            Rows.AddToEachYear(product, step, 0, residual);
            size = Rows.Dot(residual, residual);
            TensorPrimitives.MultiplyAdd<double>(direction, size / before, residual, direction);
        }

        foreach ((int[] island, _) in minor.Where(part => part.Areas.Length == 1))
        {
            values[island[0]] = random.NextNormal();
        }

        Centre(values, centred);
        Rows.AddToEachYear(centred, sigma.Value, 0, predictor);
    }

    private static double Sum(ReadOnlySpan<double> values, int[] areas)
    {
        double sum = 0;
        foreach (int area in areas)
        {
            sum += values[area];
        }

        return sum;
    }

    /// <summary>Takes off each component's mean and scales it. Returns the largest component's mean.</summary>
    private double Centre(ReadOnlySpan<double> values, Span<double> result)
    {
        double mainSum = Rows.Sum(values);
        foreach ((int[] areas, _) in minor)
        {
            mainSum -= Sum(values, areas);
        }

        for (int i = 0; i < values.Length; i += Lanes.Width)
        {
            Lanes.Store(result, i, (Lanes.Load(values, i) - new Vector<double>(mainSum / mainCount)) * mainScale);
        }

        foreach ((int[] areas, double scale) in minor)
        {
            double mean = areas.Length == 1 ? 0 : Sum(values, areas) / areas.Length;
            foreach (int area in areas)
            {
                result[area] = (values[area] - mean) * scale;
            }
        }

        return mainSum / mainCount;
    }

    private void SubtractLaplacian(ReadOnlySpan<double> values, Span<double> result)
    {
        result = result[..values.Length];
        foreach ((int a, int b) in edges)
        {
            double gap = values[a] - values[b];
            result[a] -= gap;
            result[b] += gap;
        }
    }
}
