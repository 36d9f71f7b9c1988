using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>How a fit was made.</summary>
public sealed partial record RunRecord
{
    [JsonConstructor]
    internal RunRecord(
        string model,
        string engine,
        FitOptions options,
        IReadOnlyList<Cell> heldOut,
        string version,
        string fingerprint
    )
    {
        Model = model;
        Engine = engine;
        Options = options;
        HeldOut = heldOut;
        Version = version;
        Fingerprint = fingerprint;
    }

    /// <summary>The model's name.</summary>
    public string Model { get; internal init; }

    /// <summary><c>nuts</c> for Markov chains, whose algorithm is in <see cref="Options"/>; <c>laplace</c>; or <c>prior</c> for draws from the priors.</summary>
    public string Engine { get; internal init; }

    /// <summary>The options, with the model's defaults filled in.</summary>
    public FitOptions Options { get; internal init; }

    /// <summary>The cells whose counts the fit did not see.</summary>
    public IReadOnlyList<Cell> HeldOut { get; internal init; }

    /// <summary>The version of TbNotebooks.</summary>
    public string Version { get; internal init; }

    /// <summary>A hash of the inputs, priors, options and build. Two runs that share it give the same draws.</summary>
    public string Fingerprint { get; internal init; }

    /// <summary>The time that the fit took, by the clock.</summary>
    [JsonInclude]
    public double Seconds { get; internal init; }

    /// <summary>Evaluations of the log density's gradient.</summary>
    [JsonInclude]
    public long Gradients { get; internal init; }

    /// <summary>The Laplace approximation to the log marginal likelihood, unless the engine was named as NUTS or the model has no such approximation.</summary>
    [JsonInclude]
    public double? LogMarginalLikelihood { get; internal init; }

    /// <summary>The bridges that the sampler built between two modes, in order.</summary>
    [JsonInclude]
    public IReadOnlyList<UsedBridge> Bridges { get; internal init; } = [];

    /// <summary>The random stream of the first Markov chain.</summary>
    [JsonInclude]
    internal int FirstStream { get; init; }

    /// <summary>Null in a saved fit that did not record them.</summary>
    [JsonInclude]
    internal Versions? Versions { get; init; }

    /// <summary>This, with the options that were used in the end. The fingerprint stays that of what was asked for.</summary>
    internal RunRecord By(FitOptions options) =>
        this with
        {
            Engine = options.Engine == TbNotebooks.Engine.Laplace ? "laplace" : "nuts",
            Options = options with { Progress = null, Cancellation = default },
        };
}
