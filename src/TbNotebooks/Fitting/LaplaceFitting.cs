using System.Diagnostics;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>The Laplace approximation to a latent Gaussian model. It is found and judged at once, and drawn from on request.</summary>
internal sealed class LaplaceFitting
{
    private const int DefaultDraws = 1000;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ModelOutline outline;
    private readonly RunRecord record;
    private readonly FitOptions options;
    private readonly ThrottledProgress progress;
    private readonly LaplaceMethod method;
    private readonly HandWrittenLikelihood likelihood;
    private readonly DrawLayout layout;
    private readonly Marginal marginal;
    private readonly OuterMode mode;

    public LaplaceFitting(Model model, ModelOutline outline, RunRecord record, FitOptions options)
    {
        this.outline = outline;
        this.record = record;
        this.options = options;
        method = model.Laplace
            ?? throw new InputException(
                $"The {model.Name} model cannot be fitted by the Laplace approximation.",
                "Use the NUTS engine."
            );
        progress = new ThrottledProgress(options.Progress, clock);
        progress.Report("Preparing", 0);
        JointDensity joint = model.Written(isPrior: false);
        likelihood = joint.HandWritten!;
        var posterior = new Posterior(joint);
        posterior.CheckHeld();
        layout = posterior.Layout;
        var parts = new LatentParts(likelihood);
        marginal = new Marginal(new LatentDensity(parts), options.Cancellation);
        MarginalPoint start = marginal.At(parts.Coordinates(scalar => scalar.Centre()))
            ?? throw new InputException(
                "The Laplace approximation cannot start: at the priors' centres the effects have no mode with a positive definite Hessian.",
                "Check the priors and the covariates' scales, or use the NUTS engine."
            );
        mode = new OuterSearch(marginal, progress.Report).From(start);
        Verdict = LaplaceVerdict.Of(mode, parts.Outer, PerChain * options.Chains, method);
        Seconds = clock.Elapsed.TotalSeconds;
    }

    public Verdict Verdict { get; }

    /// <summary>The time that finding it took.</summary>
    public double Seconds { get; }

    public double LogMarginalLikelihood => mode.Point.LogMarginalLikelihood;

    private int PerChain =>
        options.Draws ?? Math.Min(options.MaxDraws!.Value, (DefaultDraws + options.Chains - 1) / options.Chains);

    public Fit Draw() => Draw(method.AtMean);

    public Fit Draw(bool atMean) =>
        new(outline, layout, Draw(new JointNormal(marginal, mode, atMean)), null)
        {
            Verdict = Verdict,
            Threads = options.Threads,
            Run = record.By(options with { Engine = Engine.Laplace }) with
            {
                Seconds = clock.Elapsed.TotalSeconds,
                Gradients = marginal.Gradients,
                LogMarginalLikelihood = LogMarginalLikelihood,
            },
        };

    private Draws Draw(JointNormal normal)
    {
        int firstStream = outline.StreamOfCounts();
        int done = 0;
        var chains = new ChainDraws[options.Chains];
        Workers.For(
            chains.Length,
            options.Threads,
            () => new LatentParts(likelihood.ForAnotherChain()),
            (chain, parts) =>
            {
                double[] row = new double[layout.Columns];
                chains[chain] = new ChainDraws(row.Length);
                foreach (
                    (double[] outer, double[] latent) in normal
                        .Draws(new SeededRandom(options.Seed, firstStream + chain))
                        .Take(PerChain)
                )
                {
                    options.Cancellation.ThrowIfCancellationRequested();
                    parts.SetOuter(outer);
                    parts.SetLatent(latent);
                    parts.Source.Record(row);
                    chains[chain].Add(row);
                    progress.Report("Drawing", (double)Interlocked.Increment(ref done) / (PerChain * chains.Length));
                }
            }
        );
        return new Draws(chains, PerChain);
    }
}
