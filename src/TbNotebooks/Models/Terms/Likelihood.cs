namespace TbNotebooks.Terms;

/// <summary>The probability of the data, given linear predictors. It owns them, and gives its own derivatives. An <see cref="EquationModel"/> needs none.</summary>
public abstract class Likelihood : Part
{
    /// <summary>Returns the log likelihood, up to a constant, and overwrites each predictor's gradient.</summary>
    public abstract double Evaluate();

    /// <summary>Writes the fields that a fit keeps of this draw, from the predictors' values. It must ask for the same fields every time.</summary>
    public abstract void Record(DrawRecord record);
}

/// <summary>The fields of one draw, such as a rate for each cell.</summary>
public sealed class DrawRecord
{
    private readonly OrderedDictionary<string, double[]> fields = [];

    internal DrawRecord() { }

    internal IEnumerable<FieldInfo> Layout => fields.Select(pair => new FieldInfo(pair.Key, pair.Value.Length));

    /// <summary>The place to write a field.</summary>
    public Span<double> Field(string name, int length) =>
        fields.TryGetValue(name, out double[]? values) ? values : fields[name] = new double[length];

    internal void CopyTo(Span<double> row)
    {
        foreach ((_, double[] values) in fields)
        {
            values.CopyTo(row);
            row = row[values.Length..];
        }
    }
}
