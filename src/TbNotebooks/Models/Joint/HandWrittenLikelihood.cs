using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// Joins a <see cref="Terms.Likelihood"/>, which is code, to the compiled expressions of its terms and priors.
/// They give it its scalars and predictors, and carry its derivatives with respect to those back to the coordinates.
/// </summary>
internal sealed class HandWrittenLikelihood
{
    private readonly Func<Likelihood> build;
    private readonly IReadOnlyDictionary<string, Prior> replacedPriors;
    private readonly DrawRecord record = new();

    public HandWrittenLikelihood(Func<Likelihood> build, IReadOnlyDictionary<string, Prior> replacedPriors)
    {
        this.build = build;
        this.replacedPriors = replacedPriors;
        Likelihood = build();
        Scalars = [.. Likelihood.All<Scalar>()];
        Predictors = [.. Likelihood.All<Predictor>()];
        Array.ForEach(Scalars, scalar => scalar.TakePriorFrom(replacedPriors));
        Arguments = new double[Scalars.Length + Predictors.Sum(predictor => predictor.Values.Length)];
        Gradient = new double[Arguments.Length];
        Likelihood.Record(record);
    }

    public Likelihood Likelihood { get; }

    public Scalar[] Scalars { get; }

    public Predictor[] Predictors { get; }

    /// <summary>The fields that the likelihood records.</summary>
    public IEnumerable<FieldInfo> Fields => record.Layout;

    /// <summary>The scalars' values, then the predictors', for the caller to fill.</summary>
    public double[] Arguments { get; }

    /// <summary>The log likelihood's gradient with respect to <see cref="Arguments"/>, after <see cref="Evaluate"/>.</summary>
    public double[] Gradient { get; }

    /// <summary>A likelihood keeps scratch space, so chains cannot share one.</summary>
    public HandWrittenLikelihood ForAnotherChain() => new(build, replacedPriors);

    public void WriteInto(JointDensity joint)
    {
        joint.HandWritten = this;
        Array.ForEach(Scalars, joint.Declare);
        var expressed = new ExpressedParts(joint);
        foreach (Predictor predictor in Predictors.Where(predictor => predictor.Values.Length > 0))
        {
            joint.Fields.Add(new Field("predictor", [new Output(expressed.Of(predictor), predictor.Values.Length)]));
        }
    }

    public double Evaluate()
    {
        HandOverArguments();
        double logLikelihood = Likelihood.Evaluate();
        for (int i = 0; i < Scalars.Length; i++)
        {
            Gradient[i] = Scalars[i].Gradient;
        }

        int at = Scalars.Length;
        foreach (Predictor predictor in Predictors)
        {
            predictor.Gradient.CopyTo(Gradient, at);
            at += predictor.Gradient.Length;
        }

        return logLikelihood;
    }

    /// <summary>Records the draw that <see cref="Arguments"/> holds.</summary>
    public void RecordArguments(Span<double> values)
    {
        HandOverArguments();
        Record(values);
    }

    /// <summary>Records the scalars and predictors as they stand.</summary>
    public void Record(Span<double> values)
    {
        for (int i = 0; i < Scalars.Length; i++)
        {
            values[i] = Scalars[i].Value;
        }

        Likelihood.Record(record);
        record.CopyTo(values[Scalars.Length..]);
    }

    private void HandOverArguments()
    {
        for (int i = 0; i < Scalars.Length; i++)
        {
            Scalars[i].Value = Arguments[i];
            Scalars[i].Gradient = 0;
        }

        int at = Scalars.Length;
        foreach (Predictor predictor in Predictors)
        {
            Arguments.AsSpan(at, predictor.Values.Length).CopyTo(predictor.Values);
            at += predictor.Values.Length;
        }
    }
}
