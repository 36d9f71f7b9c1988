namespace TbNotebooks.Terms;

/// <summary>A coefficient times a covariate.</summary>
public sealed class Slope : Term
{
    /// <summary>A coefficient with this name and prior, on a value for each cell.</summary>
    public Slope(string name, Prior prior, double[] covariate)
        : this(new Scalar(name, prior) { StartSpread = 0.5 / Math.Max(1, covariate.Max(Math.Abs)) }, covariate) { }

    /// <summary>A coefficient of any range, on a value for each cell.</summary>
    internal Slope(Scalar coefficient, double[] covariate) => (Coefficient, Covariate) = (Own(coefficient), covariate);

    /// <summary>The coefficient.</summary>
    internal Scalar Coefficient { get; }

    internal double[] Covariate { get; }

    /// <summary>A slope for each covariate, named <c>prefix.covariate</c>.</summary>
    internal static IEnumerable<Term> Each(string prefix, IEnumerable<Covariate> covariates, Prior prior) =>
        covariates.Select(covariate => new Slope(covariate.ParameterIn(prefix), prior, covariate.Values));

    /// <inheritdoc/>
    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        Rows.AddToEachYear(Covariate, Coefficient.Value, 0, predictor);
        return 0;
    }

    /// <inheritdoc/>
    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        for (int start = 0; start < predictorGradient.Length; start += Covariate.Length)
        {
            Coefficient.Gradient += Rows.Dot(Covariate, predictorGradient.Slice(start, Covariate.Length));
        }
    }
}
