using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>
/// Something added into a linear predictor, with its parameters and their prior.
/// A predictor's cells run through all areas of the first year, then the next year; a term that knows only areas repeats in each year.
/// </summary>
public abstract class Term : Part
{
    internal Term() { }

    /// <summary>Writes the term's effects and their prior, and gives what it adds to each cell.</summary>
    /// <param name="parts">The model so far.</param>
    /// <param name="cells">The number of the predictor's cells.</param>
    /// <param name="earlier">The sum of the terms before it.</param>
    internal abstract Node InCells(ExpressedParts parts, int cells, Node earlier);

    /// <summary>Links each cell to its place among values that repeat.</summary>
    internal static Links Repeating(int size, int cells) =>
        cells % size == 0
            ? new Links([.. Enumerable.Range(0, cells).Select(cell => new[] { cell % size })], size)
            : throw new InputException(
                $"A term has {size} values, which do not suit a predictor of {cells} cells.",
                "Give it a value for each area, or for each cell."
            );

    private protected static Node Repeated(Node values, int size, int cells) =>
        size == cells ? values : Node.Gather(Repeating(size, cells), values);
}

/// <summary>A term that is a coefficient, or 1, times known values. The Laplace engine takes these as they are.</summary>
internal interface ILinearTerm
{
    Scalar? Coefficient { get; }

    /// <summary>The values, which repeat over the cells.</summary>
    double[] Values { get; }
}
