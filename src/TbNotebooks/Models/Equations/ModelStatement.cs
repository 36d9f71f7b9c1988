using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>A model's equations and priors, as text.</summary>
public sealed class ModelStatement
{
    internal ModelStatement(string model, JointDensity joint)
    {
        Model = model;
        Equations = [.. joint.Lines()];
        Priors =
        [
            .. joint.Scalars.Where(HasPrior).Select(scalar => $"{scalar.Name} ~ {scalar.Prior}{RangeOf(scalar)}"),
        ];
    }

    /// <summary>The model's name.</summary>
    public string Model { get; }

    /// <summary>How each observed column comes about, then each named formula. None for a <see cref="CustomModel"/>.</summary>
    public IReadOnlyList<string> Equations { get; }

    /// <summary>Each parameter's prior, and each opinion.</summary>
    public IReadOnlyList<string> Priors { get; }

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [$"The {Model} model", .. Equations, .. Priors]);

    private static bool HasPrior(Scalar scalar) =>
        scalar.Prior is not FlatPrior || (scalar.IsReported && !scalar.IsDerived);

    /// <summary>Says where a prior is cut to its parameter's range.</summary>
    private static string RangeOf(Scalar scalar) =>
        scalar.Prior is FixedPrior || scalar.Prior.Support == Support.Fraction ? ""
        : scalar.Prior is UniformPrior uniform && scalar.Limits == (uniform.Lower, uniform.Upper - uniform.Lower) ? ""
        : scalar.Support == Support.Fraction ? ", between 0 and 1"
        : scalar.Support != Support.Real && scalar.Prior.Support == Support.Real ? ", above 0"
        : "";
}
