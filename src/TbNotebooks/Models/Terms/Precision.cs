using TbNotebooks.Compiler;
using TbNotebooks.Inference;

namespace TbNotebooks.Terms;

/// <summary>The precision Q of normal effects: 1 / σ² times the Kronecker product of some dependences. With none, the effects are independent.</summary>
internal sealed class Precision : Part
{
    private readonly Dependence[] factors;

    // Q σ² is a mixture of these. Bit f of a basis's number says whether it takes factor f's Together or its Apart.
    private readonly double[][] bases;
    private readonly double[] logDeterminantSlopes;
    private SparseCholesky? cholesky;
    private int[] slots = [];

    /// <param name="sigma">σ.</param>
    /// <param name="size">The number of effects.</param>
    /// <param name="factors">The dependences; the last one's index runs fastest.</param>
    public Precision(Scalar sigma, int size, params Dependence[] factors)
    {
        Sigma = Own(sigma);
        Size = size;
        this.factors = factors;
        logDeterminantSlopes = new double[factors.Length];
        Array.ForEach(factors, factor => Own(factor.Rho));
        double[] one = [1];
        (int Row, int Column, double[] Bases)[] entries =
        [
            .. Enumerable.Range(0, factors.Length == 0 ? size : 1).Select(i => (i, i, one)),
        ];
        foreach (Dependence factor in factors)
        {
            var both = factor
                .Entries.Concat(
                    factor
                        .Entries.Skip(factor.Size)
                        .Select(entry => entry with { Row = entry.Column, Column = entry.Row })
                )
                .ToArray();
            entries =
            [
                .. from outer in entries
                from inner in both
                select (
                    (outer.Row * factor.Size) + inner.Row,
                    (outer.Column * factor.Size) + inner.Column,
                    (double[])
                        [
                            .. outer.Bases.Select(value => value * inner.Apart),
                            .. outer.Bases.Select(value => value * inner.Together),
                        ]
                ),
            ];
        }

        entries =
        [
            .. entries.Where(entry => entry.Row == entry.Column),
            .. entries.Where(entry => entry.Row > entry.Column),
        ];
        EntryRows = [.. entries.Select(entry => entry.Row)];
        EntryColumns = [.. entries.Select(entry => entry.Column)];
        Values = new double[entries.Length];
        bases =
        [
            .. Enumerable
                .Range(0, 1 << factors.Length)
                .Select(basis => Array.ConvertAll(entries, entry => entry.Bases[basis])),
        ];
    }

    public Scalar Sigma { get; }

    public int Size { get; }

    /// <summary>The rows of the entries: the diagonal in order, then the lower triangle.</summary>
    public int[] EntryRows { get; }

    public int[] EntryColumns { get; }

    /// <summary>The entries, after <see cref="Update"/>.</summary>
    public double[] Values { get; }

    /// <summary>Q's diagonal, as an expression.</summary>
    public Node Diagonal(JointDensity joint) =>
        Node.Product(factors.Select((factor, f) => factor.Diagonal(joint[factor.Rho], Stride(f), Size)))
        / (joint[Sigma] * joint[Sigma]);

    /// <summary>The log density of effects, as an expression.</summary>
    public Node LogDensity(JointDensity joint, Node x)
    {
        Node variance = joint[Sigma] * joint[Sigma];
        Node logDeterminant = -Size * Node.Log(2 * Math.PI * variance);
        Node product = x;
        foreach ((int f, Dependence factor) in factors.Index())
        {
            logDeterminant += factor.LogDeterminant(joint[factor.Rho]) * (Size / factor.Size);
            product = factor.Times(product, joint[factor.Rho], Stride(f));
        }

        return (logDeterminant - (Node.Sum(x * product, Size) / variance)) / 2;
    }

    /// <summary>Sets <see cref="Values"/> from the scalars, and returns the log of the density's normalising constant.</summary>
    public double Update()
    {
        Mix(Sigma.Value);
        double logDeterminant = -Size * Math.Log(2 * Math.PI * Sigma.Value * Sigma.Value);
        for (int f = 0; f < factors.Length; f++)
        {
            (double value, double slope) = factors[f].LogDeterminant(factors[f].Rho.Value);
            logDeterminant += value * Size / factors[f].Size;
            logDeterminantSlopes[f] = slope * Size / factors[f].Size;
        }

        return logDeterminant / 2;
    }

    /// <summary>Overwrites <paramref name="product"/> with Q x, and returns xᵀ Q x.</summary>
    public double Multiply(ReadOnlySpan<double> x, Span<double> product)
    {
        int[] rows = EntryRows;
        int[] columns = EntryColumns;
        double[] values = Values;
        for (int i = 0; i < x.Length; i += Lanes.Width)
        {
            Lanes.Store(product, i, Lanes.Load(x, i) * Lanes.Load(values, i));
        }

        for (int entry = Size; entry < values.Length; entry++)
        {
            product[rows[entry]] += values[entry] * x[columns[entry]];
            product[columns[entry]] += values[entry] * x[rows[entry]];
        }

        return Rows.Dot(x, product);
    }

    /// <summary>Adds to the scalars' gradients, given the derivative with respect to each entry. That of the normalising constant is added too.</summary>
    public void Reverse(ReadOnlySpan<double> byEntry)
    {
        double scale = 1 / (Sigma.Value * Sigma.Value);
        Sigma.Gradient -= Size / Sigma.Value;
        for (int basis = 0; basis < bases.Length; basis++)
        {
            double byWeight = scale * Rows.Dot(byEntry, bases[basis]);
            Sigma.Gradient -= 2 * byWeight * Weight(basis) / Sigma.Value;
            for (int f = 0; f < factors.Length; f++)
            {
                factors[f].Rho.Gradient +=
                    (byWeight * Weight(basis, differentiated: f)) + (basis == 0 ? logDeterminantSlopes[f] / 2 : 0);
            }
        }
    }

    /// <summary>Overwrites <paramref name="effects"/> with a draw from Normal(0, Q⁻¹).</summary>
    public void Draw(SeededRandom random, Span<double> effects)
    {
        if (cholesky is null)
        {
            var pattern = new SparsePattern(Size, EntryRows, EntryColumns);
            cholesky = new SparseCholesky(pattern);
            slots = [.. EntryRows.Zip(EntryColumns, pattern.SlotOf)];
        }

        // σ is applied afterwards, so that a simulation can switch a term off with a σ of zero.
        Mix(sigma: 1);
        cholesky.Values.Clear();
        for (int entry = 0; entry < slots.Length; entry++)
        {
            cholesky.Values[slots[entry]] = Values[entry];
        }

        if (factors.Any(factor => factor.Rho.Value is < 0 or >= 1) || !cholesky.Factorise())
        {
            throw new InputException(
                $"Effects cannot be drawn with {Words.List(factors.Select(factor => $"{factor.Rho.Name} = {Words.Exact(factor.Rho.Value)}"))}.",
                "Give a value from 0 to just below 1."
            );
        }

        double[] standard = new double[Size];
        random.FillNormal(standard);
        cholesky.Colour(Array.ConvertAll(standard, z => z * Sigma.Value), effects);
    }

    private int Stride(int f) => factors.Skip(f + 1).Aggregate(1, (stride, factor) => stride * factor.Size);

    private void Mix(double sigma)
    {
        Array.Clear(Values);
        for (int basis = 0; basis < bases.Length; basis++)
        {
            Rows.AddScaled(bases[basis], Weight(basis) / (sigma * sigma), Values);
        }
    }

    private double Weight(int basis, int differentiated = -1)
    {
        double weight = 1;
        for (int f = 0; f < factors.Length; f++)
        {
            bool together = ((basis >> f) & 1) == 1;
            weight *=
                f == differentiated ? (together ? 1 : -1)
                : together ? factors[f].Rho.Value
                : 1 - factors[f].Rho.Value;
        }

        return weight;
    }
}
