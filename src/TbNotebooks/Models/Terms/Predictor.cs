namespace TbNotebooks.Terms;

/// <summary>A sum of terms, with a value for each cell.</summary>
public sealed class Predictor : Part
{
    /// <summary>A predictor over this many cells.</summary>
    public Predictor(int cells, params IEnumerable<Term> terms)
    {
        Terms = [.. terms.Select(Own)];
        Values = new double[cells];
        Gradient = new double[cells];
    }

    /// <summary>The sum of the terms, at the point that the likelihood is asked about.</summary>
    public double[] Values { get; }

    /// <summary>The log density's gradient with respect to <see cref="Values"/>. The likelihood overwrites it.</summary>
    public double[] Gradient { get; }

    internal IReadOnlyList<Term> Terms { get; }
}
