namespace TbNotebooks.Terms;

/// <summary>A sum of terms, with a value for each cell.</summary>
public sealed class Predictor : Part
{
    private readonly Term[] terms,
        passes;

    /// <summary>A predictor over this many cells.</summary>
    public Predictor(int cells, params IEnumerable<Term> terms)
    {
        this.terms = [.. terms.Select(Own)];
        passes = [.. SlopeGroup.Gather(this.terms, cells)];
        (Values, Gradient) = (new double[cells], new double[cells]);
    }

    /// <summary>The sum of the terms, after a forward pass.</summary>
    public double[] Values { get; }

    /// <summary>The log density's gradient with respect to <see cref="Values"/>. The likelihood overwrites it.</summary>
    public double[] Gradient { get; }

    internal IReadOnlyList<Term> Terms => terms;

    internal double Forward(ReadOnlySpan<double> position)
    {
        Array.Clear(Values);
        double logPrior = 0;
        foreach (Term term in passes)
        {
            logPrior += term.Forward(position, Values);
        }

        return logPrior;
    }

    internal void Reverse(ReadOnlySpan<double> position, Span<double> gradient)
    {
        for (int i = passes.Length - 1; i >= 0; i--)
        {
            passes[i].Reverse(position, Gradient, gradient);
        }
    }

    internal void Simulate(SeededRandom random)
    {
        Array.Clear(Values);
        Array.ForEach(terms, term => term.Simulate(random, Values));
    }
}
