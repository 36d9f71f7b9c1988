using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>One number added to every cell.</summary>
public sealed class Intercept : Term, ILinearTerm
{
    private readonly Scalar level;

    /// <summary>An intercept with this name and prior, whose chains begin near <paramref name="start"/>.</summary>
    public Intercept(string name, Prior prior, double? start = null) =>
        level = Own(new Scalar(name, prior) { Start = start });

    Scalar ILinearTerm.Coefficient => level;

    double[] ILinearTerm.Values => [1];

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier) => parts.Joint.Parameter(level);
}
