using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>The values that a parameter can take. Unlike <see cref="Support"/>, it says nothing of an engine's coordinates.</summary>
internal enum ValueRange
{
    Real,
    Positive,
    Fraction,
}

/// <summary>A recorded scalar's name and prior.</summary>
internal sealed record ScalarInfo(string Name, Prior Prior, ValueRange Range, bool IsReported);

/// <summary>What the columns of a fit's draws are: every scalar, then each field.</summary>
internal sealed record DrawLayout(IReadOnlyList<ScalarInfo> Scalars, IReadOnlyList<FieldInfo> Fields)
{
    public int Columns => Scalars.Count + Fields.Sum(recorded => recorded.Length);

    public static DrawLayout Of(JointDensity joint) =>
        new(
            [
                .. joint.Scalars.Select(scalar => new ScalarInfo(
                    scalar.Name,
                    scalar.Prior,
                    RangeOf(scalar),
                    scalar.IsReported
                )),
            ],
            [.. joint.HandWritten?.Fields ?? joint.Fields.Select(field => field.Info)]
        );

    /// <summary>The first column of a field or scalar, and how many it has.</summary>
    public (int Start, int Length) Find(string name)
    {
        int start = Scalars.Count;
        foreach (FieldInfo field in Fields)
        {
            if (field.Name == name)
            {
                return (start, field.Length);
            }

            start += field.Length;
        }

        int index = Scalars.ToList().FindIndex(scalar => scalar.Name == name);
        return index >= 0
            ? (index, 1)
            : throw new InputException(
                $"The fit recorded nothing named '{name}'.",
                $"Use one of: {Words.List(Fields.Select(field => field.Name))}."
            );
    }

    private static ValueRange RangeOf(Scalar scalar) =>
        scalar.Allows(-1) ? ValueRange.Real
        : scalar.Allows(2) ? ValueRange.Positive
        : ValueRange.Fraction;
}
