using System.Numerics.Tensors;
using TbNotebooks.Compiler;
using static TbNotebooks.Compiler.Node;

namespace TbNotebooks.Terms;

/// <summary>
/// An intrinsic CAR field, centred and scaled in each component of the graph; an island's is standard normal.
/// A component's mean is taken off and given a standard normal of its own, which avoids a stiff sum-to-zero constraint.
/// </summary>
internal static class IntrinsicCar
{
    /// <param name="joint">The model so far.</param>
    /// <param name="graph">The neighbours.</param>
    /// <param name="dataPrecision">
    /// Roughly the data's precision for a typical area's value. The sampler moves the field in units of that area's
    /// conditional spread, so that a change in σ or ρ does not change how stiff thousands of coordinates are.
    /// </param>
    /// <param name="followed">If given, the sampler moves the field about the value that this evidence draws it to.</param>
    public static Node Express(JointDensity joint, NeighbourGraph graph, Node dataPrecision, Evidence? followed = null)
    {
        int areas = graph.Codes.Count;
        double priorPrecision =
            graph
                .Components.Zip(graph.Bym2Scales, (members, variance) =>
                    members.Count == 1 ? 1 : variance * members.Sum(area => graph.NeighboursOf(area).Count)
                )
                .Sum() / areas;
        double[] scales = new double[areas];
        foreach ((IReadOnlyList<int> members, double variance) in graph.Components.Zip(graph.Bym2Scales))
        {
            foreach (int area in members)
            {
                scales[area] = members.Count == 1 ? 1 : 1 / Math.Sqrt(variance);
            }
        }

        Node unit = 1 / Sqrt(1 + (dataPrecision / priorPrecision));
        Node field = joint.IsPrior
            ? joint.Drawn(1, areas, (random, drawn) => Draw(graph, random, drawn))[0]
            : (Centre(followed, priorPrecision) / Data(scales)) + (unit * joint.Coordinates(1, areas)[0]);
        joint.Add(Log(unit), areas);

        // The sum over neighbouring pairs of (φᵢ − φⱼ)², with φᵢ² for an island.
        Node degrees = Data([.. Enumerable.Range(0, areas).Select(i => Math.Max(1.0, graph.NeighboursOf(i).Count))]);
        joint.Add(-0.5 * (field * ((degrees * field) - Gather(graph.Links, field))), areas);

        return Data(scales) * (field - ComponentMeans(joint, graph, field));
    }

    /// <summary>The evidence, shrunk towards zero as far as the prior would shrink it.</summary>
    private static Node Centre(Evidence? evidence, double priorPrecision) =>
        evidence is null ? 0 : evidence.Estimate * evidence.Precision / (evidence.Precision + priorPrecision);

    /// <summary>Gives each area the mean of its component, or zero on an island, and gives the means their prior.</summary>
    private static Node ComponentMeans(JointDensity joint, NeighbourGraph graph, Node field)
    {
        int areas = graph.Codes.Count;
        int[][] components =
        [
            .. graph.Components.Where(c => c.Count > 1).OrderByDescending(c => c.Count).Select(c => c.ToArray()),
        ];
        if (components.Length == 0)
        {
            return 0;
        }

        // The mainland is summed within the loop over the areas, which is far faster than gathering it.
        HashSet<int> mainland = [.. components[0]];
        Node onMainland = Data([.. Enumerable.Range(0, areas).Select(area => mainland.Contains(area) ? 1.0 : 0)]);
        Node mean = Sum(onMainland * field, areas) / mainland.Count;
        joint.Add(-0.5 * mainland.Count * (mean * mean));
        if (components.Length == 1)
        {
            return mean * onMainland;
        }

        var others = new Links(components[1..], areas);
        Node sums = Gather(others, field);
        Node means = sums / Data(others.Sums(_ => 1));
        joint.Add(-0.5 * (sums * means), others.Rows);
        return (mean * onMainland) + Gather(others.Transpose, means);
    }

    /// <summary>A normal on each edge gives a vector with the Laplacian L as its covariance; solving L φ for it gives the field.</summary>
    private static void Draw(NeighbourGraph graph, SeededRandom random, double[] field)
    {
        double[] shocks = new double[field.Length];

        // The order of the edges is part of what a seed means, and so is fixed.
        foreach ((_, (int a, int b)) in graph.Edges.Index().OrderBy(edge => (edge.Index / 1024, edge.Index % 16)))
        {
            double shock = random.NextNormal();
            shocks[a] += shock;
            shocks[b] -= shock;
        }

        SolveByConjugateGradients(graph, shocks, field);
        foreach (IReadOnlyList<int> island in graph.Components.Where(members => members.Count == 1))
        {
            field[island[0]] = random.NextNormal();
        }
    }

    private static void SolveByConjugateGradients(NeighbourGraph graph, double[] residual, double[] solution)
    {
        Array.Clear(solution);
        double[] direction = [.. residual];
        double[] product = new double[residual.Length];
        double size = Rows.Dot(residual, residual);
        double enough = size * 1e-18;
        while (size > enough)
        {
            Array.Clear(product);
            foreach ((int a, int b) in graph.Edges)
            {
                product[a] += direction[a] - direction[b];
                product[b] += direction[b] - direction[a];
            }

            double step = size / Rows.Dot(direction, product);
            double before = size;
            TensorPrimitives.MultiplyAdd<double>(direction, step, solution, solution);
            TensorPrimitives.MultiplyAdd<double>(product, -step, residual, residual);
            size = Rows.Dot(residual, residual);
            TensorPrimitives.MultiplyAdd<double>(direction, size / before, residual, direction);
        }
    }
}
