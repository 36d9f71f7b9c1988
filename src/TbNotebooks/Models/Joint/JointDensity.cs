using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Unknowns that come as vectors, such as an effect for each area in each year.</summary>
/// <param name="Inputs">The vectors.</param>
internal sealed record Effects(Node[] Inputs)
{
    public int Count => Inputs.Sum(input => input.Length);

    /// <summary>Their values in the latest draw from the prior.</summary>
    public double[] Drawn { get; init; } = [];
}

/// <summary>A recorded field: its pieces follow each other.</summary>
internal sealed record Field(string Name, Output[] Pieces)
{
    public FieldInfo Info => new(Name, Pieces.Sum(piece => Math.Max(1, piece.Length)));
}

/// <summary>
/// A model as expressions, while it is being written: its unknowns, their log density and what a draw records.
/// A model is written once for fitting and once for simulating, since a term may choose other unknowns for each.
/// </summary>
/// <param name="replacedPriors">Priors that take the place of the model's own, by parameter name.</param>
/// <param name="isPrior">Whether it is written for drawing from the prior.</param>
internal sealed class JointDensity(IReadOnlyDictionary<string, Prior> replacedPriors, bool isPrior)
{
    private readonly Dictionary<Scalar, Node> values = [];

    // The input of each scalar that is neither fixed nor derived.
    private readonly Dictionary<Scalar, Node> scalarInputs = [];

    /// <summary>Whether unknowns are values drawn from the prior, and not coordinates that a sampler moves.</summary>
    public bool IsPrior => isPrior;

    /// <summary>Every scalar, in the order of the parameter table.</summary>
    public List<Scalar> Scalars { get; } = [];

    public List<Effects> Effects { get; } = [];

    public List<Field> Fields { get; } = [];

    /// <summary>What draws the effects from the prior, in turn, once the scalars have their values.</summary>
    public List<Action<SeededRandom>> Draws { get; } = [];

    /// <summary>Derived scalars whose priors tilt the others', and which nothing in <see cref="Draws"/> allows for.</summary>
    public List<Scalar> Opinions { get; } = [];

    /// <summary>The log density, up to a constant and apart from <see cref="HandWritten"/>.</summary>
    public Node LogDensity { get; private set; } = 0;

    /// <summary>A likelihood that is code and not expressions. The fields are then its predictors.</summary>
    public HandWrittenLikelihood? HandWritten { get; set; }

    /// <summary>The equations in words, a line each.</summary>
    public Func<IEnumerable<string>> Lines { get; set; } = () => [];

    /// <summary>Given a way to evaluate expressions at a point where the density is not finite, says why if it can.</summary>
    public Func<Func<Output[], double[]>, InputException?> Explain { get; set; } = _ => null;

    /// <summary>A declared scalar's value.</summary>
    public Node this[Scalar scalar] => values[scalar];

    /// <summary>Declares a scalar, unless it is declared already, and gives its value.</summary>
    public Node Parameter(Scalar scalar)
    {
        Declare(scalar);
        return values[scalar];
    }

    /// <summary>Gives a derived scalar its value. Its prior enters the density with no Jacobian.</summary>
    public Node Derive(Scalar scalar, Node value)
    {
        Declare(scalar);
        values[scalar] = value;
        if (!value.IsKnown)
        {
            AddPrior(scalar);
        }

        return value;
    }

    public void Declare(Scalar scalar)
    {
        if (Scalars.Contains(scalar))
        {
            return;
        }

        if (Scalars.Exists(other => other.Name == scalar.Name))
        {
            throw new InputException(
                $"Two parameters are named '{scalar.Name}'.",
                "Give each parameter and term a name of its own. If a covariate has that name, rename its column."
            );
        }

        Scalars.Add(scalar);
        scalar.TakePriorFrom(replacedPriors);
        if (scalar.HasCoordinate)
        {
            Node input = Node.Input();
            (Node value, Node logJacobian) = isPrior ? (input, 0) : scalar.FromCoordinate(input);
            scalarInputs[scalar] = input;
            values[scalar] = value;
            AddPrior(scalar);
            Add(logJacobian);
        }
        else if (!scalar.IsDerived)
        {
            values[scalar] = scalar.Value;
        }
    }

    /// <summary>Vectors for the sampler to move. The caller gives them a density.</summary>
    public Node[] Coordinates(int vectors, int length)
    {
        Effects.Add(new Effects(Inputs(vectors, length)));
        return Effects[^1].Inputs;
    }

    /// <summary>Vectors that are drawn from the prior, all into one array.</summary>
    public Node[] Drawn(int vectors, int length, Action<SeededRandom, double[]> draw)
    {
        var effects = new Effects(Inputs(vectors, length)) { Drawn = new double[vectors * length] };
        Effects.Add(effects);
        Draws.Add(random => draw(random, effects.Drawn));
        return effects.Inputs;
    }

    /// <summary>Vectors of independent standard normals.</summary>
    public Node[] StandardNormals(int vectors, int length)
    {
        if (isPrior)
        {
            return Drawn(vectors, length, (random, drawn) => random.FillNormal(drawn));
        }

        Node[] standard = Coordinates(vectors, length);
        Array.ForEach(standard, z => Add(-0.5 * (z * z), length));
        return standard;
    }

    /// <summary>Adds a scalar to the log density.</summary>
    public void Add(Node logDensity) => LogDensity += logDensity;

    /// <summary>Adds each element of a vector to the log density.</summary>
    public void Add(Node logDensities, int length) => Add(Node.Sum(logDensities, length));

    /// <summary>Throws if a replaced prior names no parameter.</summary>
    public void CheckReplacedPriors()
    {
        if (replacedPriors.Keys.FirstOrDefault(name => !Scalars.Exists(scalar => scalar.Name == name)) is string absent)
        {
            IEnumerable<string> names = Scalars
                .Where(scalar => scalar.IsReported || scalar.Prior is not FlatPrior)
                .Select(scalar => scalar.Name);
            throw new InputException(
                $"The model has no parameter '{absent}'.",
                $"Use one of: {Words.List(names, 50)}."
            );
        }
    }

    /// <summary>What a draw records: every scalar, then the fields.</summary>
    public Output[] Recorded() =>
        [.. Scalars.Select(scalar => new Output(values[scalar], 0)), .. Fields.SelectMany(field => field.Pieces)];

    /// <summary>What the columns of a draw are.</summary>
    public DrawLayout Layout() =>
        new(
            [
                .. Scalars.Select(scalar => new ScalarInfo(
                    scalar.Name,
                    scalar.Prior,
                    RangeOf(scalar),
                    scalar.IsReported
                )),
            ],
            [.. HandWritten?.Fields ?? Fields.Select(field => field.Info)]
        );

    /// <summary>The unknowns: the scalars first, then the effects.</summary>
    public Node[] Unknowns() =>
        [
            .. Scalars.Where(scalar => scalar.HasCoordinate).Select(scalar => scalarInputs[scalar]),
            .. Effects.SelectMany(effects => effects.Inputs),
        ];

    private static ValueRange RangeOf(Scalar scalar) =>
        scalar.Allows(-1) ? ValueRange.Real
        : scalar.Allows(2) ? ValueRange.Positive
        : ValueRange.Fraction;

    private static Node[] Inputs(int vectors, int length) =>
        [.. Enumerable.Range(0, vectors).Select(_ => Node.Input(length))];

    private void AddPrior(Scalar scalar)
    {
        if (scalar.Prior is not FlatPrior)
        {
            Add(Node.Call(new ScalarFunction(scalar.Prior.LogDensity, scalar.Prior.Slope), values[scalar]));
        }
    }
}
