using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>How a model is fitted.</summary>
public enum Engine
{
    /// <summary>Markov chains by Hamiltonian Monte Carlo, in either <see cref="Algorithm"/>: exact, given enough draws.</summary>
    Nuts,

    /// <summary>The Laplace approximation: much quicker, for the prevalence and small-area models.</summary>
    Laplace,
}

/// <summary>How Markov chains move. Both give the same posterior.</summary>
public enum Algorithm
{
    /// <summary>The No-U-Turn sampler, which suits each trajectory to the ground that it covers.</summary>
    Nuts,

    /// <summary>Trajectories of a length drawn beforehand: several times quicker with thousands of effects.</summary>
    StaticHmc,
}

/// <summary>How to fit. What is left null takes the model's default.</summary>
public sealed record FitOptions
{
    /// <summary>One seed gives one result on the same hardware, whatever the number of threads.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>If null: Markov chains, or the Laplace approximation where a model has one and it holds for the data.</summary>
    public Engine? Engine { get; init; }

    /// <summary>If null: NUTS, or static HMC from 2,000 unknowns.</summary>
    public Algorithm? Algorithm { get; init; }

    /// <summary>Whether chains are helped across a valley between two modes, once their draws show one.</summary>
    public bool Bridging { get; init; } = true;

    /// <summary>The number of Markov chains.</summary>
    public int Chains { get; init; } = 4;

    /// <summary>Exactly this many draws a chain. If null: 1,000, then more until the chains have mixed or <see cref="MaxDraws"/> is reached.</summary>
    public int? Draws { get; init; }

    /// <summary>The most draws a chain when <see cref="Draws"/> is null. By default 10,000, or fewer for a large model.</summary>
    public int? MaxDraws { get; init; }

    /// <summary>Iterations that each chain spends tuning itself before it draws.</summary>
    public int? Warmup { get; init; }

    /// <summary>Iterations for each draw kept. Above 1, it saves memory in a long run.</summary>
    public int? Thin { get; init; }

    /// <summary>The acceptance rate that sets the step size. Nearer 1 is slower, with fewer divergences.</summary>
    public double? TargetAcceptance { get; init; }

    /// <summary>A trajectory has at most 2 to this power steps.</summary>
    public int MaxDepth { get; init; } = 10;

    /// <summary>The most threads to use.</summary>
    [JsonIgnore]
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A folder for the chains' state. A fit that is killed and started again resumes from it, with the same result.</summary>
    [JsonIgnore]
    public string? Checkpoints { get; init; }

    /// <summary>Told how far the fit is, a few times a second and from any thread.</summary>
    [JsonIgnore]
    public IProgress<FitProgress>? Progress { get; init; }

    /// <summary>Stops the fit, with an <see cref="OperationCanceledException"/>.</summary>
    [JsonIgnore]
    public CancellationToken Cancellation { get; init; }

    /// <summary>For a paper's study of hundreds of fits, which keeps to the paper's method unless an engine is named.</summary>
    internal static FitOptions ByLaplace(FitOptions? given) =>
        (given ?? new()) with
        {
            Engine = given?.Engine ?? TbNotebooks.Engine.Laplace,
        };

    /// <summary>These options, checked, with what is null taken from a model's defaults.</summary>
    internal FitOptions Over(FitOptions defaults)
    {
        FitOptions options = this with
        {
            Algorithm = Algorithm ?? defaults.Algorithm,
            TargetAcceptance = TargetAcceptance ?? defaults.TargetAcceptance,
        };
        Check("The number of chains", Chains, 1, 256);
        Check("The number of draws", options.Draws, 1, 1_000_000);
        Check("The most draws", options.MaxDraws, 1, 1_000_000);
        Check("Warm-up", options.Warmup, 0, 1_000_000);
        Check("Thinning", options.Thin, 1, 1000);
        Check("The target acceptance", options.TargetAcceptance, 0.1, 0.9999);
        Check("The maximum depth", MaxDepth, 1, 20);
        Check("The number of threads", Threads, 1, 4096);
        return options;
    }

    private static void Check(string what, double? value, double least, double most)
    {
        if (value is double given && !(given >= least && given <= most))
        {
            throw new InputException(
                Words.Plain($"{what} cannot be {given}."),
                Words.Plain($"Give a number from {least} to {most}.")
            );
        }
    }
}
