using System.Diagnostics;
using TbNotebooks.Inference;

namespace TbNotebooks;

/// <summary>Takes a model through an engine to a fit.</summary>
internal static class Fitting
{
    private const int FirstDraws = 1000,
        MostDraws = 10_000,
        MostCellsToRetry = 1500;
    private const double CarefulAcceptance = 0.99;

    // The default budget in draws × coordinates, so that a national fit ends in minutes whether or not it has mixed.
    private const int DrawBudget = 100_000_000;

    public static Fit Run(Model model, FitOptions given) =>
        FitHost.Watched($"Fitting the {model.Name} model", given.Over(model.Defaults), options => options.Engine
            == Engine.Laplace
                ? model.FitByLaplace(options)
            : given.TargetAcceptance is null && options.Draws is null ? ByNutsWithRetry(model, options)
            : ByNuts(model, options));

    public static Fit FromPrior(Model model, int count, int seed)
    {
        FitOptions options = new FitOptions
        {
            Seed = seed,
            Chains = 1,
            Draws = count,
        }.Over(new());
        var prior = new PriorSampler(model.Written(isPrior: true));
        var draws = new ChainDraws(prior.Layout.Columns);
        var random = new SeededRandom(seed, stream: -1);
        double[] row = new double[prior.Layout.Columns];
        while (draws.Count < count)
        {
            prior.Draw(random, row);
            draws.Add(row);
        }

        ModelOutline outline = model.Describe();
        return new Fit(outline, prior.Layout, new Draws([draws], count), null)
        {
            Provenance = Provenance.Simulated($"drawn from the {model.Name} model with seed {seed}"),
            Run = RunRecord.Of(model, outline, options) with { Engine = "prior" },
            Verdict = new Verdict(
                true,
                "These are simulated draws from the priors. The data's counts played no part.",
                []
            ),
        };
    }

    /// <summary>The sampler's settings, from options that have their defaults filled in.</summary>
    public static NutsSettings Settings(Model model, FitOptions options) =>
        new(
            options.Seed,
            options.Chains,
            options.Warmup!.Value,
            options.TargetAcceptance!.Value,
            options.MaxDepth,
            options.Thin!.Value,
            IsStatic: model.TakesStaticHmc
        );

    /// <summary>Where a small fit's only fault is a few divergences, does what its verdict would advise, once, and says so.</summary>
    private static Fit ByNutsWithRetry(Model model, FitOptions options)
    {
        Fit first = ByNuts(model, options);
        if (
            first.Health!.Divergences == 0
            || first.Outline.Grid.Count > MostCellsToRetry
            || options.TargetAcceptance >= CarefulAcceptance
            || Unmixed(first).Length > 0
        )
        {
            return first;
        }

        Fit second = ByNuts(model, options with { TargetAcceptance = CarefulAcceptance });
        string note = Words.Plain(
            $"A first run had {first.Health.Divergences:N0} divergent draws, so it was set aside and repeated with a target acceptance of {CarefulAcceptance}."
        );
        second.Verdict = second.Verdict with { Headline = $"{second.Verdict.Headline} {note}" };
        second.Run = second.Run with
        {
            Fingerprint = first.Run.Fingerprint,
            Seconds = first.Run.Seconds + second.Run.Seconds,
            Gradients = first.Run.Gradients + second.Run.Gradients,
        };
        return second;
    }

    private static Fit ByNuts(Model model, FitOptions options)
    {
        var clock = Stopwatch.StartNew();
        ModelOutline outline = model.Describe();
        Posterior posterior = model.CreatePosterior();
        RunRecord record = RunRecord.Of(model, outline, options);
        Checkpoints? checkpoints = options.Checkpoints is null
            ? null
            : new Checkpoints(options.Checkpoints, record.Fingerprint[..16]);
        var run = new NutsRun(posterior.CreateDensity, Settings(model, options), checkpoints);
        var progress = new ThrottledProgress(options.Progress, clock);
        int budget = options.Draws
            ?? options.MaxDraws
            ?? Math.Clamp(DrawBudget / posterior.Dimension / 100 * 100, FirstDraws, MostDraws);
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

            Verdict verdict = Verdict.OfChains(
                [.. fit.ParameterSummaries],
                [.. fit.ReportedSummaries],
                fit.Health!,
                draws.Count
            );
            string[] ended =
                options.Draws is null && Unmixed(fit).Length > 0
                    ? [Words.Plain($"Drawing stopped at the budget of {budget:N0} draws a chain.")]
                    : [];
            fit.Verdict = verdict with { Findings = [.. verdict.Findings, .. ended, .. model.Cautions(fit)] };
            fit.Run = record with { Seconds = clock.Elapsed.TotalSeconds, Gradients = run.Gradients };
            checkpoints?.Clear();
            return fit;
        }
    }

    /// <summary>What has not mixed. The many estimates are summarised only once the few parameters pass.</summary>
    private static Summary[] Unmixed(Fit fit)
    {
        static Summary[] Among(IEnumerable<(string, Summary Summary)> rows) =>
            [.. rows.Select(row => row.Summary).Where(summary => !Verdict.Mixed(summary))];
        return Among(fit.ParameterSummaries) is [_, ..] parameters ? parameters : Among(fit.ReportedSummaries);
    }

    /// <summary>Aims a little past the effective size that is needed, since its estimate is noisy.</summary>
    private static double Growth(Summary[] unmixed) =>
        Math.Clamp(1.25 * Verdict.LeastEss / unmixed.Min(summary => double.MaxNumber(summary.EssBulk, 1)), 1.25, 4);
}
