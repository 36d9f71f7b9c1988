namespace TbNotebooks;

/// <summary>The values that a parameter can take. Unlike <see cref="Terms.Support"/>, it says nothing of an engine's coordinates.</summary>
internal enum ValueRange
{
    Real,
    Positive,
    Fraction,
}

/// <summary>A recorded scalar's name and prior.</summary>
internal sealed record ScalarInfo(string Name, Prior Prior, ValueRange Range, bool IsReported);

/// <summary>A recorded field's name and length.</summary>
internal sealed record FieldInfo(string Name, int Length);

/// <summary>What the columns of a fit's draws are: every scalar, then each field.</summary>
internal sealed record DrawLayout(IReadOnlyList<ScalarInfo> Scalars, IReadOnlyList<FieldInfo> Fields)
{
    public int Columns => Scalars.Count + Fields.Sum(recorded => recorded.Length);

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
}
