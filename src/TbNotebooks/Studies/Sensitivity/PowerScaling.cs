using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>A posterior mean under a prior raised to a power, found by reweighting the draws.</summary>
internal readonly record struct Reweighted(double Mean, double Mcse, double ParetoK, bool IsTrusted = false);

/// <summary>What one prior does to one result.</summary>
internal sealed record PriorEffect(
    Parameter Source,
    string Target,
    bool IsEstimate,
    Summary Main,
    double Sensitivity,
    Reweighted Weaker,
    Reweighted Stronger
);

/// <summary>How far each prior moves the results, from a single fit: the draws are reweighted as if that prior were weaker or stronger (Kallioinen et al. 2023).</summary>
public sealed class PowerScaling : IFinding
{
    /// <summary>Kallioinen et al.'s threshold: about a third of a standard deviation for each doubling of the power.</summary>
    internal const double Notable = 0.05;

    private const double Nudge = 1.01;

    internal PowerScaling(Fit fit, double power, IEnumerable<Estimate> estimates)
    {
        Fit = fit;
        Power = power;
        (string Name, bool IsEstimate, double[] Draws)[] targets =
        [
            .. estimates.SelectMany(estimate =>
                Enumerable
                    .Range(0, estimate.Grid.Count)
                    .Select(cell => ($"{estimate.Name} of {estimate.Grid[cell]}", true, estimate.DrawsOf(cell)))
            ),
            .. fit
                .Parameters.Where(parameter => parameter.Prior is not FixedPrior)
                .Select(parameter => (parameter.Name, false, parameter.Draws())),
        ];
        Parameter[] sources = [.. fit.Scalars.Where(scalar => scalar.Prior is not (FixedPrior or FlatPrior))];
        ParetoSmoothing[][] weights =
        [
            .. sources.Select(source =>
                new[] { 1 / power, power, 1 / Nudge, Nudge }.Select(exponent => Weigh(source, exponent)).ToArray()
            ),
        ];
        (bool Weaker, bool Stronger)[] trusted =
        [
            .. sources.Zip(weights, (source, w) => (IsTrusted(source, w[0]), IsTrusted(source, w[1]))),
        ];
        var effects = new PriorEffect[sources.Length * targets.Length];
        Workers.For(targets.Length, fit.Threads, column =>
        {
            (string name, bool isEstimate, double[] draws) = targets[column];
            Summary main = TbNotebooks.Summary.Of(draws, fit.Chains);
            int[] order = [.. Enumerable.Range(0, draws.Length).OrderBy(draw => draws[draw])];
            foreach ((int row, ParetoSmoothing[] w) in weights.Index())
            {
                double slope =
                    (Distance(draws, order, w[2].LogWeights) + Distance(draws, order, w[3].LogWeights))
                    / (2 * Math.Log2(Nudge));
                effects[(row * targets.Length) + column] = new PriorEffect(
                    sources[row],
                    name,
                    isEstimate,
                    main,
                    slope,
                    Mean(draws, w[0]) with
                    {
                        IsTrusted = trusted[row].Weaker,
                    },
                    Mean(draws, w[1]) with
                    {
                        IsTrusted = trusted[row].Stronger,
                    }
                );
            }
        });
        Effects = effects;
    }

    /// <summary>The stronger prior is the fit's raised to this power, and the weaker to its reciprocal.</summary>
    public double Power { get; }

    internal Fit Fit { get; }

    internal IReadOnlyList<PriorEffect> Effects { get; }

    /// <summary>
    /// A row for each prior, the most influential first: the estimate that it moves most, that estimate's mean as it is and
    /// under the weaker and the stronger prior, and whether reweighting can be trusted. A sensitivity of 0.05 or more is notable.
    /// </summary>
    public DataFrame Summary() => Frame([.. Strongest]);

    /// <summary>The same columns, for every prior and every estimate and parameter.</summary>
    public DataFrame Details() => Frame(Effects);

    /// <inheritdoc/>
    public override string ToString()
    {
        string[] notable =
        [
            .. Strongest.Where(effect => effect.Sensitivity >= Notable).Select(effect => effect.Source.Name),
        ];
        string[] doubtful =
        [
            .. Strongest
                .Where(effect => !effect.Weaker.IsTrusted || !effect.Stronger.IsTrusted)
                .Select(effect => effect.Source.Name),
        ];
        return (
                notable.Length == 0
                    ? "No prior has a notable effect on these estimates."
                    : $"These estimates are sensitive to the priors of {Words.List(notable, 20)}."
            )
            + Fit.Caveats.Text()
            + (
                doubtful.Length == 0
                    ? ""
                    : $"\nReweighting cannot be trusted for {Words.List(doubtful, 20)} (a high Pareto k, or too long a move), so some means are left empty. Use a power nearer 1, or refit with Sensitivity."
            )
            + (
                Fit.Statistics is null
                    ? "\nThe draws come from the Laplace approximation, whose error Pareto k does not measure."
                    : ""
            );
    }

    internal IEnumerable<PriorEffect> Strongest =>
        Effects
            .Where(effect => effect.IsEstimate)
            .GroupBy(effect => effect.Source)
            .Select(effects => effects.MaxBy(effect => effect.Sensitivity)!)
            .OrderByDescending(effect => effect.Sensitivity);

    /// <summary>The cumulative Jensen–Shannon distance (Nguyen and Vreeken 2015), from whichever end makes it larger.</summary>
    internal static double Distance(double[] draws, int[] order, double[] logWeights)
    {
        static double Divergence(double p, double q) =>
            (p > 0 ? p * Math.Log2(2 * p / (p + q)) : 0) + (q > 0 ? q * Math.Log2(2 * q / (p + q)) : 0);

        double below = 0;
        double above = 0;
        double belowBound = 0;
        double aboveBound = 0;
        double q = 0;
        for (int i = 0; i < order.Length - 1; i++)
        {
            double width = draws[order[i + 1]] - draws[order[i]];
            double p = (i + 1.0) / order.Length;
            q += Math.Exp(logWeights[order[i]]);
            below = below + (width * Divergence(p, q));
            belowBound = belowBound + (width * (p + q));
            above = above + (width * Divergence(1 - p, 1 - q));
            aboveBound = aboveBound + (width * (2 - p - q));
        }

        return belowBound == 0 ? 0 : Math.Sqrt(Math.Max(0, Math.Max(below / belowBound, above / aboveBound)));
    }

    /// <summary>
    /// Pareto k judges only the tail that was drawn. Unbounded weights that move the parameter by more than a standard deviation
    /// lean on a region with few draws, and can fall short of a refit by several times their stated error while k looks good.
    /// </summary>
    private bool IsTrusted(Parameter source, ParetoSmoothing smoothed) =>
        smoothed.K <= 0
        || (
            smoothed.K <= ParetoSmoothing.MostK(Fit.DrawCount)
            && Math.Abs(Mean(source.Draws(), smoothed).Mean - source.Summary.Mean) <= source.Summary.Sd
        );

    private ParetoSmoothing Weigh(Parameter source, double exponent) =>
        ParetoSmoothing.Of(
            [.. source.Draws().Select(draw => (exponent - 1) * source.Prior.LogDensity(Inside(source, draw)))],
            Fit.Statistics is null ? 1 : Fit.Chains
        );

    /// <summary>Single precision can round a fraction up to 1, where its prior has no density.</summary>
    private static double Inside(Parameter source, double draw) =>
        draw == 1 && source.Prior is BetaPrior or LogitNormalPrior ? 1 - 3e-8 : draw;

    private Reweighted Mean(double[] draws, ParetoSmoothing smoothed)
    {
        double[] weights = Array.ConvertAll(smoothed.LogWeights, Math.Exp);
        double mean = weights.Zip(draws, (weight, draw) => weight * draw).Sum();

        // The error of a self-normalised mean is that of the plain mean of these terms.
        double[] terms = [.. weights.Zip(draws, (weight, draw) => draws.Length * weight * (draw - mean))];
        return new Reweighted(mean, Fit.Reportable(TbNotebooks.Summary.Of(terms, Fit.Chains)).Mcse, smoothed.K);
    }

    private DataFrame Frame(IReadOnlyList<PriorEffect> rows) =>
        Frames.Marked(
            Fit.Provenance,
            Fit.Verdict.Converged,
            Frames.Text("parameter", rows.Select(row => row.Source.Name)),
            Frames.Text("prior", rows.Select(row => row.Source.Prior.ToString())),
            Frames.Text("result", rows.Select(row => row.Target)),
            Frames.Numbers("sensitivity", rows.Select(row => row.Sensitivity)),
            Frames.Numbers("mean", rows.Select(row => row.Main.Mean)),
            Frames.Numbers("sd", rows.Select(row => row.Main.Sd)),
            Frames.Numbers("mean_if_weaker", rows.Select(row => row.Weaker.IsTrusted ? row.Weaker.Mean : double.NaN)),
            Frames.Numbers(
                "mean_if_stronger",
                rows.Select(row => row.Stronger.IsTrusted ? row.Stronger.Mean : double.NaN)
            ),
            Frames.Numbers("mcse", rows.Select(row => Math.Max(row.Weaker.Mcse, row.Stronger.Mcse))),
            Frames.Numbers("pareto_k", rows.Select(row => Math.Max(row.Weaker.ParetoK, row.Stronger.ParetoK))),
            Frames.Text(
                "reweighting",
                rows.Select(row => row.Weaker.IsTrusted && row.Stronger.IsTrusted ? "reliable" : "unreliable: refit")
            )
        );
}
