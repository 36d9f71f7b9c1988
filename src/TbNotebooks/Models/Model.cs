using System.Collections.Immutable;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>A model with its data and priors. It is immutable: <c>model with { … }</c> gives a variant.</summary>
public abstract partial record Model
{
    internal Model() { }

    /// <summary>Its name on the command line, such as <c>trend</c>.</summary>
    public abstract string Name { get; }

    /// <summary>Priors that take the place of the model's own, by parameter name. See <see cref="ModelVariants.WithPrior"/>.</summary>
    internal ImmutableDictionary<string, Prior> ReplacedPriors { get; init; } =
        ImmutableDictionary<string, Prior>.Empty;

    /// <summary>Cells whose counts the fit does not see, so that its predictions of them can be tested.</summary>
    public IReadOnlyCollection<Cell> HeldOut { get; init; } = [];

    /// <summary>The options that this model uses where the user gives none.</summary>
    internal virtual FitOptions Defaults => new();

    /// <summary>Null unless it is a latent Gaussian model, which the Laplace engine can fit.</summary>
    internal virtual LaplaceMethod? Laplace => null;

    /// <summary>Parameters that lie in their priors' tails by design, so that a warning of it would tell nothing.</summary>
    internal virtual IEnumerable<string> ExpectedBeyondPriors => [];

    /// <summary>The model's equations and priors, as a reader would write them.</summary>
    public ModelStatement Statement() => new(Name, Written(isPrior: false));

    /// <summary>Checks the gradient of the whole model against finite differences.</summary>
    public GradientCheck CheckGradient(int seed = 1) => GradientCheck.Of(CreatePosterior().CreateDensity(), seed);

    /// <summary>The model's areas, quantities, observations and warnings. It throws if the options do not suit the data.</summary>
    internal abstract ModelOutline Describe();

    /// <summary>Writes the model's unknowns, their density and what a draw records.</summary>
    internal abstract void Write(JointDensity joint);

    /// <summary>The same model on simulated data: each observation's counts are replaced by the given ones, by name.</summary>
    internal abstract Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    );

    /// <summary>What a finished fit shows that the general diagnostics cannot know, such as a weakly identified quantity.</summary>
    internal virtual IEnumerable<Message> Cautions(Fit fit) => [];

    /// <summary>What usually makes a fit contradict one source of its data, and what to do.</summary>
    internal virtual Message CausesOfConflict(string observation) => Message.Of("causes.general");

    /// <summary>Counts with the held-out cells set to NaN.</summary>
    private protected double[] Seen(Grid grid, double[] counts)
    {
        double[] seen = [.. counts];
        foreach (Cell cell in HeldOut)
        {
            seen[grid.IndexOf(cell.Area, cell.Year)] = double.NaN;
        }

        return seen;
    }

    internal JointDensity Written(bool isPrior)
    {
        var joint = new JointDensity(ReplacedPriors, isPrior);
        Write(joint);
        joint.CheckReplacedPriors();
        return joint;
    }

    internal Posterior CreatePosterior() => new(Written(isPrior: false));

    private protected HandWrittenLikelihood HandWritten(Func<Likelihood> build) => new(build, ReplacedPriors);

    /// <summary>The same model on counts simulated from a truth. One whose data are finer than its cells draws them from the truth itself.</summary>
    internal virtual Model Simulated(Fit truth, IReadOnlyDictionary<string, double[]> counts, SeededRandom random) =>
        WithCounts(counts, truth.Provenance, random);
}
