using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>Ways in which the world may not be as the trend model assumes, and what they would do to its answers.</summary>
public static class Assumptions
{
    private static readonly string[] Quantities = ["incidence", "fraction_treated", "untreated"];

    /// <summary>The model if the death register's true coverage were this multiple of the assumed one.</summary>
    public static TrendModel WithCoverageTimes(this TrendModel model, double factor) =>
        model with
        {
            Data = model.Data.With(
                model.Data.Table.With(
                    "death_coverage",
                    model.Data.Table.Numbers("death_coverage").Select(coverage => Math.Min(1, coverage * factor))
                )
            ),
        };

    /// <summary>The model if this share of notifications were not TB. Those patients are taken to have been recorded as cured.</summary>
    public static TrendModel WithOverdiagnosis(this TrendModel model, double share) =>
        model with
        {
            Data = model.Data.With(
                model.Data.Table.With(
                    "notifications",
                    model.Data.Table.Numbers("notifications").Select(count => Math.Round(count * (1 - share)))
                )
            ),
        };

    /// <summary>The model if the experts had put misreporting at this multiple of what they did, with this multiple of their confidence.</summary>
    public static TrendModel WithMisreporting(this TrendModel model, double times = 1, double confidence = 1)
    {
        Prior Changed(Prior opinion) =>
            opinion is BetaPrior(double a, double b)
                ? Prior.Beta(confidence * times * a, confidence * (a + b - (times * a)))
                : throw new InputException($"The experts' opinion is {opinion}.", "Only a Beta can be scaled.");
        return model with
        {
            Priors = model.Priors with
            {
                MisreportingWhereRecordsAreGood = Changed(model.Priors.MisreportingWhereRecordsAreGood),
                MisreportingWhereRecordsArePoor = Changed(model.Priors.MisreportingWhereRecordsArePoor),
            },
        };
    }

    /// <summary>
    /// For each assumed quantity, its spread before and after the data, and the share of the variance of the last year's national
    /// fraction treated that it explains alone. A spread that hardly shrinks means that the data said nothing of it.
    /// </summary>
    public static DataFrame FromPriors(Fit fit)
    {
        Parameter[] assumed =
        [
            fit.Parameter("survival_untreated"),
            fit.Parameter("misreporting.if_good"),
            fit.Parameter("misreporting.if_poor"),
            fit.Parameter("death_if_lost"),
        ];
        double[] treated = fit.FractionTreated.Total().Draws(year: fit.LastDataYear);
        double[][] draws = [.. assumed.Select(parameter => parameter.Draws())];
        double[][] rows = [.. treated.Select((_, draw) => Array.ConvertAll(draws, values => values[draw]))];
        double[] slopes = MathNet.Numerics.Fit.MultiDim(rows, treated, intercept: true);
        double together = GoodnessOfFit.RSquared(
            rows.Select(row => row.Zip(slopes[1..], (value, slope) => value * slope).Sum()),
            treated
        );
        double[][] priors =
        [
            .. assumed.Select(parameter =>
                Enumerable.Range(0, 1000).Select(step => parameter.Prior.Quantile((step + 0.5) / 1000)).ToArray()
            ),
        ];
        return Frames.Marked(
            fit.Provenance,
            fit.Converged,
            Frames.Text(
                "assumption",
                [
                    "Survival without treatment",
                    "Misreporting where records are good",
                    "Misreporting where records are poor",
                    "Death after loss to follow-up",
                    "All four together",
                ]
            ),
            Frames.Numbers("prior_mean", [.. priors.Select(prior => prior.Mean()), double.NaN]),
            Frames.Numbers("posterior_mean", [.. draws.Select(values => values.Mean()), double.NaN]),
            Frames.Numbers("prior_sd", [.. priors.Select(prior => prior.StandardDeviation()), double.NaN]),
            Frames.Numbers("posterior_sd", [.. draws.Select(values => values.StandardDeviation()), double.NaN]),
            Frames.Numbers(
                "share_of_variance",
                [.. draws.Select(values => GoodnessOfFit.RSquared(values, treated)), together]
            )
        );
    }

    /// <summary>The last year's national results under each alternative, and how well the areas keep their order by untreated TB.</summary>
    public static DataFrame National(Sensitivity alternatives)
    {
        (string Name, Fit Fit)[] fits = [.. alternatives.All];
        static IEnumerable<double> Order(Fit fit) =>
            fit.Untreated.In(fit.LastDataYear!.Value).Summaries.Select(summary => summary.Mean);
        return Frames.Of(
            alternatives.Provenance,
            [
                Frames.Text(
                    "alternative",
                    [
                        .. fits.Select(row => row.Name),
                        .. alternatives.Failures.Select(failure => $"{failure.Name} (failed)"),
                    ]
                ),
                .. Quantities.Select(quantity =>
                    Frames.Text(
                        quantity,
                        [
                            .. fits.Select(row =>
                                row.Fit[quantity].Total().Value(year: row.Fit.LastDataYear).ToString()
                            ),
                            .. alternatives.Failures.Select(_ => ""),
                        ]
                    )
                ),
                Frames.Numbers(
                    "rank_correlation",
                    [
                        .. fits.Select(row => Correlation.Spearman(Order(row.Fit), Order(alternatives.Main))),
                        .. alternatives.Failures.Select(_ => double.NaN),
                    ]
                ),
                Frames.Text(
                    "converged",
                    [
                        .. fits.Select(row => row.Fit.Verdict.Converged ? "yes" : "NO"),
                        .. alternatives.Failures.Select(failure => failure.Reason),
                    ]
                ),
            ]
        );
    }
}
