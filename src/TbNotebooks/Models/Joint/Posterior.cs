using TbNotebooks.Compiler;
using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// A model's density and its gradient, compiled when first needed and shared by all chains. Scalars take the first
/// coordinates, and so the dense block of the metric; effects follow. A draw records every scalar, then the fields.
/// </summary>
internal sealed class Posterior
{
    private readonly JointDensity joint;
    private readonly Scalar[] moving;
    private readonly Node[] unknowns;
    private readonly Node[] seeds;
    private readonly Lazy<Output[]> gradient;
    private readonly Lazy<Routine<double>> exact;
    private readonly Lazy<Routine<float>> leapfrog;
    private readonly Lazy<Routine<double>> record;

    /// <param name="joint">A model that has been written for fitting.</param>
    /// <param name="interpret">Whether to emit no code, for a few evaluations.</param>
    public Posterior(JointDensity joint, bool interpret = false)
    {
        this.joint = joint;
        moving = [.. joint.Scalars.Where(scalar => scalar.HasCoordinate)];
        unknowns = joint.Unknowns();
        Dimension = moving.Length + joint.Effects.Sum(effects => effects.Count);
        Layout = joint.Layout();

        // A hand-written likelihood's derivatives with respect to what it was given are further inputs.
        Output[] recorded = joint.Recorded();
        seeds = joint.HandWritten is null ? [] : [.. recorded.Select(output => Node.Input(output.Length))];
        gradient = new(() => Differentiate(recorded));
        exact = new(() =>
            new([.. unknowns, .. seeds], [new Output(joint.LogDensity, 0), .. gradient.Value], interpret)
        );
        leapfrog = new(() => FusedLeapfrog.Compile(unknowns, gradient.Value));
        record = new(() => new(unknowns, recorded, interpret));
    }

    public IReadOnlyList<Scalar> Scalars => joint.Scalars;

    /// <summary>The scalars that have the first coordinates, in order.</summary>
    public IReadOnlyList<Scalar> Moving => moving;

    public DrawLayout Layout { get; }

    public int Dimension { get; }

    public int DenseSize => moving.Length;

    /// <summary>From the coordinates, and any seeds, to the log density and its gradient.</summary>
    public Routine<double> Exact => exact.Value;

    /// <summary>The routine of a <see cref="FusedLeapfrog"/>.</summary>
    public Routine<float> Leapfrog => leapfrog.Value;

    /// <summary>From the coordinates to the scalars and fields.</summary>
    public Routine<double> Record => record.Value;

    /// <summary>The density for one chain.</summary>
    public ILogDensity CreateDensity() => new ChainDensity(this, joint.HandWritten?.ForAnotherChain());

    /// <summary>Throws if a parameter is held where it cannot be.</summary>
    public void CheckHeld()
    {
        foreach (Scalar held in Scalars.Where(scalar => scalar.Prior is FixedPrior))
        {
            if (held.IsDerived || !held.Allows(held.Value))
            {
                throw new InputException(
                    $"{held.Name} cannot be held at {held.Prior}.",
                    "Give it a value strictly within its range, or a narrow prior instead."
                );
            }
        }
    }

    /// <summary>Starts are spread, so that R-hat can tell when chains fail to meet, but not so far that warm-up is spent coming back.</summary>
    public void Start(SeededRandom random, Span<double> position)
    {
        CheckHeld();
        if (Dimension == 0)
        {
            throw new InputException("The model has nothing to estimate.", "Give it a parameter that is not fixed.");
        }

        for (int i = 0; i < moving.Length; i++)
        {
            double spread = moving[i].StartSpread * ((2 * random.NextDouble()) - 1);
            position[i] = moving[i].CoordinateOf(moving[i].Centre()) + spread;
        }

        for (int i = moving.Length; i < position.Length; i++)
        {
            position[i] = 0.5 * random.NextNormal();
        }
    }

    /// <summary>Why the density is not finite at a position, in the model's own words; null if that cannot be told.</summary>
    public InputException? Explain(double[] position) =>
        joint.Explain(outputs =>
        {
            var routine = new Routine<double>(unknowns, outputs, interpret: true);
            double[] values = new double[routine.Outputs.Sum(slot => slot.Count)];
            routine.CreateMachine().Run(position, values);
            return values;
        });

    private Output[] Differentiate(Output[] recorded)
    {
        Node total = joint.LogDensity;
        foreach ((Node seed, Output output) in seeds.Zip(recorded))
        {
            total += seed.IsScalar ? seed * output.Node : Node.Sum(seed * output.Node, output.Length);
        }

        return [.. Derivatives.Gradient(total, unknowns).Zip(unknowns, (slope, x) => new Output(slope, x.Length))];
    }
}
