using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>A coefficient times a covariate.</summary>
public sealed class Slope : Term, ILinearTerm
{
    private readonly Scalar coefficient;
    private readonly double[] covariate;

    /// <summary>A coefficient with this name and prior, on a value for each cell.</summary>
    public Slope(string name, Prior prior, double[] covariate)
    {
        coefficient = Own(Scalar.Coefficient(name, prior, covariate));
        this.covariate = covariate;
    }

    Scalar ILinearTerm.Coefficient => coefficient;

    double[] ILinearTerm.Values => covariate;

    /// <summary>A slope for each covariate, named <c>prefix.covariate</c>.</summary>
    internal static IEnumerable<Term> Each(string prefix, IEnumerable<Covariate> covariates, Prior prior) =>
        covariates.Select(covariate => new Slope(covariate.ParameterIn(prefix), prior, covariate.Values));

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier) =>
        parts.Joint.Parameter(coefficient) * Repeated(Node.Data(covariate), covariate.Length, cells);
}
