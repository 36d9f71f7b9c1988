using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>A known value for each cell.</summary>
public sealed class Offset(double[] values) : Term, ILinearTerm
{
    Scalar? ILinearTerm.Coefficient => null;

    double[] ILinearTerm.Values => values;

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier) =>
        Repeated(Node.Data(values), values.Length, cells);
}
