namespace TbNotebooks;

/// <summary>Takes a model through its checks and an engine to a fit.</summary>
internal static class Fitting
{
    public static Fit Run(Model model, FitOptions given) =>
        FitHost.Watched($"Fitting the {model.Name} model", given, watched =>
        {
            FitOptions options = Filled(model, watched);
            ModelOutline outline = model.Describe();
            outline = outline with { WarningMessages = DataChecks.WarningsForFit(outline) };
            RunRecord record = RunRecord.Of(model, outline, options);
            var sampling = new Sampling(model, outline, record);
            Fit BySampling() =>
                given.TargetAcceptance is null && options.Draws is null
                    ? sampling.RunWithRetry(options)
                    : sampling.Run(options);

            Fit fit = options.Engine switch
            {
                Engine.Nuts => BySampling(),
                Engine.Laplace => new LaplaceFitting(model, outline, record, options).Draw(),
                _ => ByLaplaceIfItHolds(() => new LaplaceFitting(model, outline, record, options), BySampling),
            };
            fit.Verdict = fit
                .Verdict.With(model.Cautions(fit))
                .InConflict([
                    .. DataConflicts.Of(fit, model.CausesOfConflict),
                    .. PriorConflicts.Of(fit, model.ExpectedBeyondPriors),
                ]);
            return fit;
        });

    /// <summary>
    /// The options, checked, with what the user left open filled in. The engine of a latent Gaussian model stays open,
    /// since its data decide it.
    /// </summary>
    public static FitOptions Filled(Model model, FitOptions given)
    {
        FitOptions options = given.Over(model.Defaults);
        return SamplerDefaults.Fill(options, model.CreatePosterior().Dimension) with
        {
            Engine = options.Engine ?? (model.Laplace is null ? Engine.Nuts : null),
        };
    }

    public static Fit FromPrior(Model model, int count, int seed)
    {
        var given = new FitOptions
        {
            Engine = Engine.Nuts,
            Seed = seed,
            Chains = 1,
            Draws = count,
        };
        FitOptions options = SamplerDefaults.Fill(given.Over(new()), unknowns: 0);
        var prior = new PriorSampler(model.Written(isPrior: true));
        var draws = new ChainDraws(prior.Layout.Columns);
        var random = new SeededRandom(seed, RandomStreams.PriorDraws);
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
            Verdict = new Verdict(true, Message.Of("verdict.prior"), []),
        };
    }

    /// <summary>The approximation is quick, and says whether it holds. A sampled fit keeps its marginal likelihood, which chains cannot give.</summary>
    private static Fit ByLaplaceIfItHolds(Func<LaplaceFitting> approximate, Func<Fit> sample)
    {
        LaplaceFitting approximation;
        try
        {
            approximation = approximate();
        }
        catch (InputException)
        {
            return sample();
        }

        if (approximation.Verdict is { Converged: true, IntervalsMayBeTooNarrow: false })
        {
            return approximation.Draw();
        }

        Fit fit = sample();
        fit.Run = fit.Run with
        {
            Seconds = fit.Run.Seconds + approximation.Seconds,
            LogMarginalLikelihood = approximation.Verdict.Converged ? approximation.LogMarginalLikelihood : null,
        };
        return fit;
    }
}
