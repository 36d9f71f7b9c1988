using CSparse;
using CSparse.Double;
using CSparse.Ordering;
using CSparse.Storage;

namespace TbNotebooks;

/// <summary>
/// The BYM2 scale of a connected graph. Holding one area at zero makes the Laplacian invertible. The diagonal of that
/// inverse comes from its sparse LDL' factor by Takahashi's recursion, and centring it gives the generalised inverse's.
/// </summary>
internal sealed class Bym2Scale
{
    // Column j of the unit lower triangle: its rows below the diagonal, ascending, and their values.
    private readonly int[][] rows;
    private readonly double[][] values;
    private readonly double[] pivots;

    /// <summary>Factors the Laplacian without its last row and column.</summary>
    private Bym2Scale(int[][] neighbours)
    {
        int size = neighbours.Length - 1;
        rows = new int[size][];
        values = new double[size][];
        pivots = new double[size];
        List<int>[] earlier = [.. rows.Select(_ => new List<int>())];
        double[] column = new double[size];
        int[] reached = new int[size];
        for (int j = 0; j < size; j++)
        {
            int[] own = [.. neighbours[j].Where(i => i > j && i < size)];

            // A column inherits the pattern of its children in the elimination tree.
            rows[j] = [.. own.Union(earlier[j].Where(k => rows[k][0] == j).SelectMany(k => rows[k].Skip(1))).Order()];
            column[j] = neighbours[j].Length;
            Array.ForEach(own, i => column[i] = -1);
            foreach (int k in earlier[j])
            {
                int[] pattern = rows[k];
                double[] entries = values[k];
                int start = reached[k]++;
                double weight = entries[start] * pivots[k];
                for (int at = start; at < pattern.Length; at++)
                {
                    column[pattern[at]] -= entries[at] * weight;
                }
            }

            pivots[j] = column[j];
            values[j] = new double[rows[j].Length];
            foreach ((int at, int i) in rows[j].Index())
            {
                values[j][at] = column[i] / pivots[j];
                column[i] = 0;
                earlier[i].Add(j);
            }
        }
    }

    public static double Of(NeighbourGraph graph, IReadOnlyList<int> component)
    {
        int count = component.Count;
        if (count == 1)
        {
            return 1;
        }

        var factor = new Bym2Scale(Renumber(graph, SparseOrder(graph, component)));
        double[] variances = [.. factor.InverseDiagonal(), 0];
        double[] rowSums = [.. factor.InverseRowSums(), 0];
        double mean = rowSums.Sum() / count / count;
        return Math.Exp(
            Enumerable.Range(0, count).Average(i => Math.Log(variances[i] - (2 * rowSums[i] / count) + mean))
        );
    }

    private static int[][] Renumber(NeighbourGraph graph, IReadOnlyList<int> order)
    {
        Dictionary<int, int> place = order.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return [.. order.Select(area => graph.NeighboursOf(area).Select(other => place[other]).ToArray())];
    }

    private static int[] SparseOrder(NeighbourGraph graph, IReadOnlyList<int> component)
    {
        int[][] neighbours = Renumber(graph, component);
        var pattern = new CoordinateStorage<double>(
            component.Count,
            component.Count,
            neighbours.Sum(list => list.Length + 1)
        );
        for (int i = 0; i < neighbours.Length; i++)
        {
            foreach (int j in neighbours[i].Append(i))
            {
                pattern.At(i, j, 1);
            }
        }

        return
        [
            .. AMD.Generate(SparseMatrix.OfIndexed(pattern), ColumnOrdering.MinimumDegreeAtPlusA)
                .Take(component.Count)
                .Select(i => component[i]),
        ];
    }

    private double[] InverseRowSums()
    {
        double[] x = [.. pivots.Select(_ => 1.0)];
        for (int j = 0; j < x.Length; j++)
        {
            for (int at = 0; at < rows[j].Length; at++)
            {
                x[rows[j][at]] -= values[j][at] * x[j];
            }
        }

        for (int j = x.Length - 1; j >= 0; j--)
        {
            x[j] /= pivots[j];
            for (int at = 0; at < rows[j].Length; at++)
            {
                x[j] -= values[j][at] * x[rows[j][at]];
            }
        }

        return x;
    }

    private double[] InverseDiagonal()
    {
        double[] diagonal = new double[pivots.Length];
        double[][] inverse = new double[pivots.Length][];
        for (int j = pivots.Length - 1; j >= 0; j--)
        {
            int[] pattern = rows[j];
            double[] entries = values[j];
            double[] column = new double[pattern.Length];
            inverse[j] = column;
            for (int a = 0; a < pattern.Length; a++)
            {
                // The rest of this pattern lies within the pattern of its row a, so one pass finds every entry.
                int[] wider = rows[pattern[a]];
                double[] known = inverse[pattern[a]];
                column[a] -= entries[a] * diagonal[pattern[a]];
                for (int b = a + 1, at = 0; b < pattern.Length; at++)
                {
                    if (wider[at] == pattern[b])
                    {
                        column[a] -= entries[b] * known[at];
                        column[b++] -= entries[a] * known[at];
                    }
                }
            }

            diagonal[j] = (1 / pivots[j]) - System.Numerics.Tensors.TensorPrimitives.Dot<double>(entries, column);
        }

        return diagonal;
    }
}
