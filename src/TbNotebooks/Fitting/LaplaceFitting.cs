using System.Buffers.Binary;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>Takes a latent Gaussian model through the Laplace engine to a fit.</summary>
internal static class LaplaceFitting
{
    private const int DefaultDraws = 1000;

    /// <summary>Fits the model. With <paramref name="atMean"/> the effects are drawn around their mean, and otherwise around their mode, as by TMB.</summary>
    public static Fit Run(Model model, FitOptions options, bool atMean)
    {
        var clock = Stopwatch.StartNew();
        Action<string, double> report = new ThrottledProgress(options.Progress, clock).Report;
        report("Preparing", 0);
        ModelOutline outline = model.Describe();
        JointDensity joint = model.Written(isPrior: false);
        HandWrittenLikelihood likelihood = joint.HandWritten!;
        var posterior = new Posterior(joint);
        posterior.CheckHeld();
        var parts = new LatentParts(likelihood);
        var marginal = new Marginal(new LatentDensity(parts), options.Cancellation);
        MarginalPoint start = marginal.At(parts.Coordinates(scalar => scalar.Centre()))
            ?? throw new InputException(
                "The Laplace approximation cannot start: at the priors' centres the effects have no mode with a positive definite Hessian.",
                "Check the priors and the covariates' scales, or use the NUTS engine."
            );
        OuterMode mode = new OuterSearch(marginal, report).From(start);
        Draws draws = Draw(
            likelihood,
            posterior.Layout.Columns,
            new JointNormal(marginal, mode, atMean),
            FirstStream(outline),
            options,
            fraction => report("Drawing", fraction)
        );

        var fit = new Fit(outline, posterior.Layout, draws, null)
        {
            Run = RunRecord.Of(model, outline, options),
            Threads = options.Threads,
        };
        Verdict verdict = fit.Verdict = LaplaceVerdict.Of(mode, parts.Outer, draws.Count);
        fit.Verdict = verdict with { Findings = [.. verdict.Findings, .. model.Cautions(fit)] };
        fit.Run = fit.Run with
        {
            Seconds = clock.Elapsed.TotalSeconds,
            Gradients = marginal.Gradients,
            LogMarginalLikelihood = mode.Point.LogMarginalLikelihood,
        };
        return fit;
    }

    /// <summary>
    /// Fits of different counts take different random streams. With one seed and one stream, the two sexes' draws would
    /// rise and fall together, and the interval of their sum or ratio would be wrong.
    /// </summary>
    private static int FirstStream(ModelOutline outline)
    {
        string counts = string.Join(
            ',',
            outline.Observations.SelectMany(observed => observed.Counts).Select(Words.Exact)
        );
        return BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(counts))) >>> 2;
    }

    private static Draws Draw(
        HandWrittenLikelihood likelihood,
        int columns,
        JointNormal normal,
        int firstStream,
        FitOptions options,
        Action<double> progress
    )
    {
        int perChain = options.Draws
            ?? Math.Min(options.MaxDraws ?? int.MaxValue, (DefaultDraws + options.Chains - 1) / options.Chains);
        int total = perChain * options.Chains,
            done = 0;
        var chains = new ChainDraws[options.Chains];
        Workers.For(
            chains.Length,
            options.Threads,
            () => new LatentParts(likelihood.ForAnotherChain()),
            (chain, parts) =>
            {
                double[] row = new double[columns];
                chains[chain] = new ChainDraws(row.Length);
                foreach (
                    (double[] outer, double[] latent) in normal
                        .Draws(new SeededRandom(options.Seed, firstStream + chain))
                        .Take(perChain)
                )
                {
                    options.Cancellation.ThrowIfCancellationRequested();
                    parts.SetOuter(outer);
                    parts.SetLatent(latent);
                    parts.Source.Record(row);
                    chains[chain].Add(row);
                    progress((double)Interlocked.Increment(ref done) / total);
                }
            }
        );
        return new Draws(chains, perChain);
    }
}
