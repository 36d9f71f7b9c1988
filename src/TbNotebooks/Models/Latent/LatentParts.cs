using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>A term's effects among all latent variables, and its predictor's cells among all cells.</summary>
internal sealed record LatentField(GaussianEffects Term, int Predictor, Range Effects, Range Cells);

/// <summary>
/// A model's parts in the Laplace engine's coordinates. The outer parameters are its scalars, by log σ and logit ρ.
/// The latent variables are its effects in centred form, since normal draws of non-centred ones give other estimates.
/// </summary>
internal sealed class LatentParts
{
    private readonly double[][] offsets;

    public LatentParts(HandWrittenLikelihood source)
    {
        Source = source;
        Likelihood = (LatentLikelihood)source.Likelihood;
        Outer = [.. source.Scalars.Where(scalar => scalar.HasCoordinate)];
        Predictors = source.Predictors;
        offsets = [.. Predictors.Select(predictor => new double[predictor.Values.Length])];
        var fields = new List<LatentField>();
        Cells = new Range[Predictors.Length];
        foreach ((int index, Predictor predictor) in Predictors.Index())
        {
            Cells[index] = CellCount..(CellCount + predictor.Values.Length);
            CellCount += predictor.Values.Length;
            foreach (GaussianEffects term in predictor.Terms.OfType<GaussianEffects>())
            {
                fields.Add(
                    new LatentField(term, index, LatentCount..(LatentCount + term.Precision.Size), Cells[index])
                );
                LatentCount += term.Precision.Size;
            }
        }

        Fields = [.. fields];
        LinearTerms = [.. Predictors.Select(LinearTermsOf)];
    }

    public HandWrittenLikelihood Source { get; }

    public LatentLikelihood Likelihood { get; }

    public Scalar[] Outer { get; }

    public Predictor[] Predictors { get; }

    /// <summary>Each predictor's cells among all cells.</summary>
    public Range[] Cells { get; }

    /// <summary>Each predictor's terms that have no effects: a coefficient, or none, and a value for each cell.</summary>
    public (Scalar? Coefficient, double[] Values)[][] LinearTerms { get; }

    public LatentField[] Fields { get; }

    public int CellCount { get; }

    public int LatentCount { get; }

    /// <summary>A value's derivative with respect to its coordinate, and that of the log Jacobian.</summary>
    public static (double Value, double LogJacobian) Slopes(Scalar scalar) =>
        scalar.Support switch
        {
            _ when scalar.Limits is (double lower, double width) => (
                (scalar.Value - lower) * (lower + width - scalar.Value) / width,
                1 - (2 * (scalar.Value - lower) / width)
            ),
            Support.Real => (1, 0),
            Support.Fraction => (scalar.Value * (1 - scalar.Value), 1 - (2 * scalar.Value)),
            _ => (scalar.Value, 1),
        };

    public static double ValueAt(Scalar scalar, double coordinate) =>
        scalar.Support switch
        {
            _ when scalar.Limits is not null => scalar.ValueAt(coordinate),
            Support.Real => coordinate,
            Support.Fraction => 1 / (1 + Math.Exp(-coordinate)),
            _ => Math.Exp(coordinate),
        };

    /// <summary>The coordinates of some values of the outer parameters.</summary>
    public double[] Coordinates(Func<Scalar, double> valueOf) =>
        [
            .. Outer.Select(scalar =>
                scalar is { Support: Support.Spread, Limits: null }
                    ? Math.Log(valueOf(scalar))
                    : scalar.CoordinateOf(valueOf(scalar))
            ),
        ];

    /// <summary>Sets the scalars, and returns their log prior with the Jacobians.</summary>
    public double SetOuter(ReadOnlySpan<double> coordinates)
    {
        double logPrior = 0;
        for (int i = 0; i < Outer.Length; i++)
        {
            Scalar scalar = Outer[i];
            scalar.Value = ValueAt(scalar, coordinates[i]);
            scalar.Gradient = scalar.Prior.Slope(scalar.Value);
            logPrior += scalar.Prior.LogDensity(scalar.Value) + Math.Log(Slopes(scalar).Value);
        }

        for (int predictor = 0; predictor < offsets.Length; predictor++)
        {
            Array.Clear(offsets[predictor]);
            foreach ((Scalar? coefficient, double[] values) in LinearTerms[predictor])
            {
                Rows.AddScaled(values, coefficient?.Value ?? 1, offsets[predictor]);
            }
        }

        return logPrior;
    }

    /// <summary>Sets the predictors, after <see cref="SetOuter"/>.</summary>
    public void SetLatent(ReadOnlySpan<double> latent)
    {
        for (int i = 0; i < Predictors.Length; i++)
        {
            offsets[i].CopyTo(Predictors[i].Values, 0);
        }

        foreach (LatentField field in Fields)
        {
            field.Term.Spread(latent[field.Effects], Predictors[field.Predictor].Values);
        }
    }

    private static (Scalar?, double[])[] LinearTermsOf(Predictor predictor) =>
        [
            .. predictor
                .Terms.OfType<ILinearTerm>()
                .Select(term =>
                {
                    double[] values = new double[predictor.Values.Length];
                    Rows.AddScaled(term.Values, 1, values);
                    return (term.Coefficient, values);
                }),
        ];
}
