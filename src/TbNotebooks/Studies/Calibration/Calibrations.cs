namespace TbNotebooks;

/// <summary>Where one true value fell among a fit's draws.</summary>
internal sealed record TruthRank(string Name, int Rank, bool Covered, double Ess);

/// <summary>One simulation and its fit.</summary>
internal sealed record Replicate(TruthRank[] Ranks, int Divergences, bool HasConflicts = false, bool IsBridged = false);

/// <summary>Simulation-based calibration (Talts et al. 2018): if a model is fitted rightly, truths drawn from its priors rank uniformly among its draws.</summary>
public static class Calibrations
{
    /// <summary>Each fit is thinned to one draw fewer than this, so that the draws are nearly independent.</summary>
    internal const int RankCount = 100;

    internal static FitOptions Usual => new() { Chains = 2, Draws = 500 };

    /// <summary>Simulates from the priors and fits by NUTS, many times, as a study.</summary>
    /// <param name="model">A small model, with proper priors that are narrow enough to simulate from.</param>
    /// <param name="replicates">The number of simulations.</param>
    /// <param name="options">How to fit each. By default, two chains of 500 draws.</param>
    /// <param name="folder">Where results are saved, so that an interrupted run resumes.</param>
    /// <param name="fitAs">Changes each simulated model before it is fitted, to see whether a wrong assumption shows.</param>
    public static Calibration Calibrate<TModel>(
        this TModel model,
        int replicates = 200,
        FitOptions? options = null,
        string? folder = null,
        Func<TModel, Model>? fitAs = null
    )
        where TModel : Model
    {
        options ??= Usual;
        options = options with { Engine = options.Engine ?? Engine.Nuts };
        if (replicates is < 10 or > 10_000 || options.Chains * (options.Draws ?? options.MaxDraws) < RankCount)
        {
            throw new InputException(
                $"Calibration needs from 10 to 10,000 replicates, each with at least {RankCount} draws.",
                "Change the replicates or the draws."
            );
        }

        return new Calibration(
            model.Name,
            Study
                .Of(
                    $"Calibrating the {model.Name} model",
                    Enumerable
                        .Range(1, replicates)
                        .Select(number =>
                        {
                            // The changed model itself is the input, since nothing else could tell when the change had changed.
                            object[] inputs = folder is null || fitAs is null ? [model] : [model, fitAs(model)];
                            return new StudyTask<Replicate>($"replicate {number}", inputs, own =>
                            {
                                (TModel simulated, Fit truth) = model.Simulate(own.Seed);
                                return Rank(
                                    (fitAs?.Invoke(simulated) ?? simulated).Fit(own),
                                    truth,
                                    new SeededRandom(own.Seed, RandomStreams.TiedRanks)
                                );
                            });
                        })
                )
                .Run(options, folder)
        );
    }

    private static Replicate Rank(Fit fit, Fit truth, SeededRandom random)
    {
        Dictionary<string, double[]> truths = Followed(truth, fit.Outline.Observations).ToDictionary();
        return new Replicate(
            [
                .. Followed(fit, fit.Outline.Observations)
                    .Where(followed => truths.ContainsKey(followed.Name))
                    .Select(followed =>
                    {
                        double actual = truths[followed.Name][0];
                        double[] kept =
                        [
                            .. Enumerable
                                .Range(0, RankCount - 1)
                                .Select(i => followed.Draws[(int)((long)i * followed.Draws.Length / (RankCount - 1))]),
                        ];
                        Summary summary = Summary.Of(followed.Draws, fit.Chains);
                        return double.IsFinite(summary.Mean + actual)
                            ? new TruthRank(
                                followed.Name,
                                kept.Count(draw => draw < actual) + random.Next(1 + kept.Count(draw => draw == actual)),
                                summary.Covers(actual),
                                summary.EssBulk
                            )
                            : throw new InputException($"{followed.Name} is not finite.", "Narrow the priors.");
                    }),
            ],
            fit.Health?.Divergences ?? 0,
            fit.Verdict.HasConflicts,
            fit.Run.Bridges.Count > 0
        );
    }

    /// <summary>The parameters; each quantity in the first cell and in total; and the log likelihood, which shows faults that no one parameter does (Modrák et al. 2023).</summary>
    private static IEnumerable<(string Name, double[] Draws)> Followed(Fit fit, IReadOnlyList<Observation> observations)
    {
        double[] logLikelihood = new double[fit.DrawCount];
        for (int cell = 0; cell < fit.Outline.Grid.Count; cell++)
        {
            System.Numerics.Tensors.TensorPrimitives.Add<double>(
                logLikelihood,
                fit.LogLikelihood(observations, cell),
                logLikelihood
            );
        }

        return
        [
            .. fit
                .Parameters.Where(parameter => parameter.Prior is not FixedPrior)
                .Select(parameter => (parameter.Name, parameter.Draws())),
            .. fit.ReportedQuantities()
                .SelectMany(estimate =>
                    new[]
                    {
                        ($"{estimate.Name}, first area", estimate.DrawsOf(0)),
                        ($"{estimate.Name}, total", estimate.LastYear().Total().DrawsOf(0)),
                    }
                ),
            ("log likelihood", logLikelihood),
        ];
    }
}
