using System.Diagnostics;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>Draws from Markov chains until they have mixed, and judges them.</summary>
internal sealed class Sampling(Model model, ModelOutline outline, RunRecord record)
{
    private const int FirstDraws = 1000;
    private const int MostCellsToRetry = 1500;
    private const double CarefulAcceptance = 0.99;

    /// <summary>The sampler's settings, from options that have their defaults filled in.</summary>
    public static NutsSettings Settings(FitOptions options) =>
        new(
            options.Seed,
            options.Chains,
            options.Warmup!.Value,
            options.TargetAcceptance!.Value,
            options.MaxDepth,
            options.Thin!.Value,
            options.Bridging,
            IsStatic: options.Algorithm == Algorithm.StaticHmc
        );

    /// <summary>Where a small fit's only fault is a few divergences, does what its verdict would advise, once, and says so.</summary>
    public Fit RunWithRetry(FitOptions options)
    {
        Fit first = Run(options);
        if (
            first.Health!.Divergences == 0
            || outline.Grid.Count > MostCellsToRetry
            || options.TargetAcceptance >= CarefulAcceptance
            || Unmixed(first).Length > 0
        )
        {
            return first;
        }

        Fit second = Run(options with { TargetAcceptance = CarefulAcceptance }, checkpointMark: "careful");
        second.Verdict = second.Verdict.Adding(
            Message.Of("chains.repeated", new { diverged = first.Health.Divergences, acceptance = CarefulAcceptance })
        );
        second.Run = second.Run with
        {
            Seconds = first.Run.Seconds + second.Run.Seconds,
            Gradients = first.Run.Gradients + second.Run.Gradients,
        };
        return second;
    }

    public Fit Run(FitOptions options, string checkpointMark = "")
    {
        var clock = Stopwatch.StartNew();
        Posterior posterior = model.CreatePosterior();
        Checkpoints? checkpoints = options.Checkpoints is null
            ? null
            : new Checkpoints(options.Checkpoints, record.Fingerprint[..16] + checkpointMark);
        int firstStream = model.Laplace is null ? 0 : outline.StreamOfCounts();
        var run = new NutsRun(
            posterior.CreateDensity,
            Settings(options) with
            {
                FirstStream = firstStream,
            },
            checkpoints
        );
        var progress = new ThrottledProgress(options.Progress, clock);
        int budget = options.Draws ?? options.MaxDraws!.Value;
        int wanted = options.Draws ?? Math.Min(FirstDraws, budget);
        for (string stage = "Sampling"; ; stage = $"Drawing on to {wanted} draws a chain")
        {
            (Draws draws, Draws statistics) = run.DrawUntil(
                wanted,
                options.Threads,
                (done, total) => progress.Report(stage, (double)done / total),
                options.Cancellation
            );
            progress.Report("Checking convergence", 1);
            var fit = new Fit(outline, posterior.Layout, draws, statistics) { Run = record, Threads = options.Threads };
            if (wanted < budget && Unmixed(fit) is [_, ..] unmixed)
            {
                wanted = (int)Math.Min(budget, Math.Ceiling(wanted * Growth(unmixed) / 100) * 100);
                continue;
            }

            var valleys = new Valleys(fit, posterior.Moving, run.Leading(wanted));
            fit.Verdict = Judge(fit, ranOut: options.Draws is null).With(valleys.Findings());
            fit.Run = record.By(options with { Engine = Engine.Nuts }) with
            {
                Seconds = clock.Elapsed.TotalSeconds,
                Gradients = run.Gradients,
                Bridges = [.. run.Bridges.Select(used => valleys.Describe(used.Bridge, used.FromDraw, used.ToDraw))],
                FirstStream = firstStream,
            };
            checkpoints?.Clear();
            return fit;
        }
    }

    private static Verdict Judge(Fit fit, bool ranOut)
    {
        Verdict verdict = ChainVerdict.Of(
            [.. fit.ParameterSummaries],
            [.. fit.ReportedSummaries],
            fit.Health!,
            fit.DrawCount
        );
        return ranOut && Unmixed(fit).Length > 0
            ? verdict.With([Message.Of("chains.budget", new { draws = fit.Draws.PerChain })])
            : verdict;
    }

    /// <summary>What has not mixed. The many estimates are summarised only once the few parameters pass.</summary>
    private static Summary[] Unmixed(Fit fit)
    {
        static Summary[] Among(IEnumerable<(Message, Summary Summary)> rows) =>
            [.. rows.Select(row => row.Summary).Where(summary => !ChainVerdict.Mixed(summary))];
        return Among(fit.ParameterSummaries) is [_, ..] parameters ? parameters : Among(fit.ReportedSummaries);
    }

    /// <summary>Aims a little past the effective size that is needed, since its estimate is noisy.</summary>
    private static double Growth(Summary[] unmixed)
    {
        double least = unmixed.Min(summary => double.MaxNumber(ChainVerdict.Ess(summary), 1));
        return Math.Clamp(1.25 * ChainVerdict.LeastEss / least, 1.25, 4);
    }
}
