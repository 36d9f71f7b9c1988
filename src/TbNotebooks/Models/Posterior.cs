using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// A model's parts as one log density. Scalars take the first coordinates, and so the dense block of the metric; effects follow.
/// A draw is recorded as every scalar, then the likelihood's fields.
/// </summary>
internal sealed class Posterior : ILogDensity
{
    // Below this many coordinates, handing work to another core costs more than it saves.
    private const int LeastToShare = 10_000;

    private readonly Scalar[] moving,
        held;
    private readonly Effects[] effects;
    private readonly Strands predictors;
    private readonly DrawRecord record = new();

    /// <param name="likelihood">Freshly built parts.</param>
    /// <param name="replacedPriors">Priors that take the place of the parts' own, by parameter name.</param>
    public Posterior(Likelihood likelihood, IReadOnlyDictionary<string, Prior>? replacedPriors = null)
    {
        Likelihood = likelihood;
        Scalars = [.. likelihood.All<Scalar>()];
        if (Scalars.CountBy(scalar => scalar.Name).FirstOrDefault(name => name.Value > 1).Key is string twice)
        {
            throw new InputException(
                $"Two parameters are named '{twice}'.",
                "If a covariate has that name, rename its column."
            );
        }

        foreach ((string name, Prior prior) in replacedPriors ?? new Dictionary<string, Prior>())
        {
            Named(name).Prior = prior;
        }

        (moving, held) = (
            [.. Scalars.Where(scalar => scalar.HasCoordinate)],
            [.. Scalars.Where(scalar => scalar.Prior is FixedPrior)]
        );
        foreach (Scalar scalar in held)
        {
            scalar.Value = scalar.Prior.Quantile(0.5);
        }

        (effects, predictors, Dimension) = (
            [.. likelihood.All<Effects>()],
            new Strands(likelihood.Strands),
            moving.Length
        );
        foreach (Effects run in effects)
        {
            (run.Offset, Dimension) = (Dimension, Dimension + run.Count);
        }

        likelihood.Record(record);
        Fields = [.. record.Layout];
    }

    public Likelihood Likelihood { get; }

    public IReadOnlyList<Scalar> Scalars { get; }

    public IReadOnlyList<FieldInfo> Fields { get; }

    public int Dimension { get; }

    public int DenseSize => moving.Length;

    public int RecordSize => Scalars.Count + Fields.Sum(recorded => recorded.Length);

    public double[] WidestScales =>
        [
            .. moving.Select(_ => double.PositiveInfinity),
            .. effects.SelectMany(run => run.WidestScales ?? Enumerable.Repeat(double.PositiveInfinity, run.Count)),
        ];

    public Bridge FirstBridge =>
        moving
            .Select(
                (scalar, i) =>
                    scalar.Valley is var (from, to)
                        ? Bridge.Between(i, scalar.CoordinateOf(from), scalar.CoordinateOf(to))
                        : default
            )
            .FirstOrDefault(bridge => bridge.Height > 0);

    public IDisposable? Hire(int helpers) => Dimension < LeastToShare ? null : predictors.Hire(helpers);

    public double Evaluate(ArraySegment<double> position, ArraySegment<double> gradient)
    {
        double logDensity = Forward(position) + Likelihood.Evaluate();
        predictors.Reverse(gradient);
        for (int i = 0; i < moving.Length; i++)
        {
            gradient[i] = moving[i].CoordinateGradient;
        }

        return logDensity;
    }

    public void Start(SeededRandom random, Span<double> position)
    {
        if (held.FirstOrDefault(scalar => scalar.IsDerived || !scalar.Allows(scalar.Value)) is Scalar impossible)
        {
            throw new InputException(
                $"{impossible.Name} cannot be held at {impossible.Prior}.",
                "Give it a value strictly within its range, or a narrow prior instead."
            );
        }

        // Starts are spread, so that R-hat can tell when chains fail to meet, but not so far that warm-up is spent coming back.
        for (int i = 0; i < moving.Length; i++)
        {
            position[i] =
                moving[i].CoordinateOf(moving[i].Centre()) + (moving[i].StartSpread * ((2 * random.NextDouble()) - 1));
        }

        foreach (Effects run in effects)
        {
            Span<double> values = run.In(position);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = 0.5 * random.NextNormal();
            }
        }
    }

    public void Record(ArraySegment<double> position, Span<double> values)
    {
        Forward(position);
        RecordPresent(values);
    }

    /// <summary>Records the scalars and predictors as they stand.</summary>
    public void RecordPresent(Span<double> values)
    {
        for (int i = 0; i < Scalars.Count; i++)
        {
            values[i] = Scalars[i].Value;
        }

        Likelihood.Record(record);
        record.CopyTo(values[Scalars.Count..]);
    }

    /// <summary>Records a draw from the prior.</summary>
    public void Simulate(SeededRandom random, Span<double> values)
    {
        // A hidden scalar with a flat prior is only a working value, which its term sets.
        foreach (
            Scalar scalar in Scalars.Where(scalar =>
                scalar.Prior is not FixedPrior && (scalar.IsReported || scalar.Prior is not FlatPrior)
            )
        )
        {
            scalar.Draw(random);
        }

        predictors.Simulate(random);
        RecordPresent(values);
    }

    private double Forward(ArraySegment<double> position)
    {
        double logPrior = 0;
        for (int i = 0; i < moving.Length; i++)
        {
            logPrior += moving[i].Load(position[i]);
        }

        return logPrior + predictors.Forward(position);
    }

    private Scalar Named(string name) =>
        Scalars.FirstOrDefault(scalar => scalar.Name == name)
        ?? throw new InputException(
            $"The model has no parameter '{name}'.",
            $"Use one of: {Words.List(Scalars.Where(scalar => scalar.IsReported || scalar.Prior is not FlatPrior).Select(scalar => scalar.Name), 50)}."
        );
}
