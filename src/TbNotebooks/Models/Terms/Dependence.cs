using System.Collections.Concurrent;
using MathNet.Numerics;
using TbNotebooks.Compiler;
using TbNotebooks.Inference;

namespace TbNotebooks.Terms;

/// <summary>How neighbours hang together: the matrix (1 − ρ) Apart + ρ Together, with its log determinant.</summary>
internal sealed class Dependence
{
    // The log determinant is analytic in logit ρ within π of the real line, so 16 Chebyshev terms fit a piece of width 2 to rounding.
    private const int Nodes = 16;
    private const int Widest = 30;

    private readonly ConcurrentDictionary<int, double[]> pieces = [];
    private readonly Lazy<SparsePattern> pattern;

    private Dependence(
        Scalar rho,
        int size,
        IReadOnlyList<(int A, int B)> edges,
        Func<int, (double Apart, double Together)> diagonalByDegree
    )
    {
        int[] degrees = new int[size];
        foreach ((int a, int b) in edges)
        {
            degrees[a]++;
            degrees[b]++;
        }

        Rho = rho;
        Size = size;
        Entries =
        [
            .. degrees.Select(diagonalByDegree).Select((value, i) => (i, i, value.Apart, value.Together)),
            .. edges.Select(edge => (edge.A, edge.B, 0.0, -1.0)),
        ];
        pattern = new(() =>
            new SparsePattern(size, [.. Entries.Select(entry => entry.Row)], [.. Entries.Select(entry => entry.Column)])
        );
    }

    public Scalar Rho { get; }

    public int Size { get; }

    /// <summary>The diagonal, then each pair of neighbours once.</summary>
    public (int Row, int Column, double Apart, double Together)[] Entries { get; }

    /// <summary>D − ρ W, in which an island has a diagonal of 1.</summary>
    public static Dependence ProperCar(Scalar rho, NeighbourGraph graph) =>
        new(rho, graph.Codes.Count, graph.Edges, degree => (Math.Max(degree, 1), Math.Max(degree, 1)));

    /// <summary>ρ (D − W) + (1 − ρ) I.</summary>
    public static Dependence Leroux(Scalar rho, NeighbourGraph graph) =>
        new(rho, graph.Codes.Count, graph.Edges, degree => (1, degree));

    /// <summary>Leroux's matrix for things in a row, such as years.</summary>
    public static Dependence Chain(Scalar rho, int size) =>
        new(rho, size, [.. Enumerable.Range(1, size - 1).Select(i => (i - 1, i))], degree => (1, degree));

    /// <summary>The matrix's diagonal, as one factor of a Kronecker product in which its index moves on every <paramref name="stride"/> elements.</summary>
    public Node Diagonal(Node rho, int stride, int elements)
    {
        var entries = Enumerable.Range(0, elements).Select(i => Entries[i / stride % Size]).ToArray();
        Node apart = Node.Data([.. entries.Select(entry => entry.Apart)]);
        return apart + (rho * Node.Data([.. entries.Select(entry => entry.Together - entry.Apart)]));
    }

    /// <summary>The matrix times x, as such a factor.</summary>
    public Node Times(Node x, Node rho, int stride)
    {
        ILookup<int, int> later = Entries.Skip(Size).ToLookup(entry => entry.Row, entry => entry.Column - entry.Row);
        IEnumerable<(int, int)> pairs = Enumerable
            .Range(0, x.Length)
            .SelectMany(i => later[i / stride % Size].Select(gap => (i, i + (gap * stride))));
        return (Diagonal(rho, stride, x.Length) * x) - (rho * Node.Gather(Links.Between(x.Length, pairs), x));
    }

    public Node LogDeterminant(Node rho) =>
        Node.Call(new(value => LogDeterminant(value).Value, value => LogDeterminant(value).Slope), rho);

    /// <summary>The log determinant and its derivative, from a table that is filled as ρ wanders. NaN within 1e-13 of 0 or 1.</summary>
    public (double Value, double Slope) LogDeterminant(double rho)
    {
        double logit = Math.Log(rho / (1 - rho));
        if (!(Math.Abs(logit) < Widest))
        {
            return (double.NaN, double.NaN);
        }

        int centre = 2 * (int)Math.Round(logit / 2);
        double[] terms = pieces.TryGetValue(centre, out double[]? known) ? known : pieces.GetOrAdd(centre, Tabulate);
        double x = logit - centre;
        double value = terms[0] / 2;
        double slope = 0;
        double t = x;
        double earlierT = 1;
        double u = 1;
        double earlierU = 0;
        for (int k = 1; k < Nodes; k++)
        {
            value = value + (terms[k] * t);
            slope = slope + (terms[k] * k * u);
            (t, earlierT, u, earlierU) = ((2 * x * t) - earlierT, t, (2 * x * u) - earlierU, u);
        }

        return (value, slope / (rho * (1 - rho)));
    }

    private double[] Tabulate(int centre)
    {
        var factor = new SparseCholesky(pattern.Value);
        double[] terms = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            double angle = Math.PI * (node + 0.5) / Nodes;
            double rho = SpecialFunctions.Logistic(centre + Math.Cos(angle));
            factor.Values.Clear();
            foreach ((int row, int column, double apart, double together) in Entries)
            {
                factor.Values[pattern.Value.SlotOf(row, column)] = ((1 - rho) * apart) + (rho * together);
            }

            double value = factor.Factorise() ? factor.LogDeterminant : double.NaN;
            for (int k = 0; k < Nodes; k++)
            {
                terms[k] += 2 * value * Math.Cos(k * angle) / Nodes;
            }
        }

        return terms;
    }
}
