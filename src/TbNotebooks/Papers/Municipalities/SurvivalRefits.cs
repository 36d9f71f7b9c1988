using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>The three refits with which Chitwood et al. (2022) test their prior on survival without treatment (μ).</summary>
public sealed record SurvivalRefits
{
    private const string Survival = "survival_untreated";

    internal SurvivalRefits(Fit weak, Fit low, Fit high)
    {
        Weak = weak;
        Low = low;
        High = high;
    }

    /// <summary>With Beta(2, 2). The paper does not say what its weak prior was.</summary>
    public Fit Weak { get; internal init; }

    /// <summary>With Normal(0.3, 0.001).</summary>
    public Fit Low { get; internal init; }

    /// <summary>With Normal(0.7, 0.001).</summary>
    public Fit High { get; internal init; }

    /// <summary>Makes the three fits, or reuses them. Each takes as long as the main one.</summary>
    public static SurvivalRefits Of(SpatialData data) =>
        Of(data, (model, name) =>
            model.FitOrLoad(
                Effort.FitFile($"municipalities-{name}"),
                Effort.IsQuick ? Effort.Options : new FitOptions()
            )
        );

    /// <summary>A row for each prior: μ and the national results, and how well the municipalities keep the order that they have at μ = 0.3.</summary>
    public DataFrame Summary()
    {
        Fit[] fits = [Weak, Low, High];
        DataFrameColumn Results(string name, Func<Fit, Summary> of) =>
            Frames.Text(name, fits.Select(fit => of(fit).ToString()));
        return Frames.Of(
            Weak.Provenance,
            Frames.Text("prior", fits.Select(fit => fit.Parameter(Survival).Prior.ToString())),
            Results(Survival, fit => fit.Parameter(Survival).Summary),
            Results("incidence", fit => fit.Incidence.Total().Value()),
            Results("fraction_treated", fit => fit.FractionTreated.Total().Value()),
            Frames.Numbers("rank_correlation_incidence", fits.Select(fit => OrderKept(Low.Incidence, fit.Incidence))),
            Frames.Numbers(
                "rank_correlation_fraction_treated",
                fits.Select(fit => OrderKept(Low.FractionTreated, fit.FractionTreated))
            ),
            Frames.Text("converged", fits.Select(fit => fit.Verdict.Converged ? "yes" : "no"))
        );
    }

    internal static SurvivalRefits Of(SpatialData data, Func<SpatialModel, string, Fit> fit)
    {
        Fit With(string name, Prior prior) =>
            fit(new SpatialModel(data) { Priors = new() { SurvivalUntreated = prior } }, name);
        return new(
            With("weak", Prior.Beta(2, 2)),
            With("low", Prior.Normal(0.3, 0.001)),
            With("high", Prior.Normal(0.7, 0.001))
        );
    }

    /// <summary>Spearman's, between the municipalities' means.</summary>
    internal static Reading RankCorrelation(Estimate a, Estimate b) =>
        Varied.Means(a).Zip(Varied.Means(b), Correlation.Spearman).WithError() with
        {
            Whole = 1,
        };

    /// <summary>Pearson's, over draws, between μ and a national result.</summary>
    internal static Reading CorrelationWithSurvival(Estimate estimate)
    {
        double[] survival = estimate.Info.Fit.Parameter(Survival).Draws();
        double[] total = estimate.Total().Draws();
        Varied<double> correlation = Varied
            .Draws(estimate.Info.Fit)
            .Select(draws =>
                Correlation.Pearson(draws.Select(draw => survival[draw]), draws.Select(draw => total[draw]))
            );
        return correlation.WithError() with { Whole = 1 };
    }

    private static double OrderKept(Estimate a, Estimate b) =>
        Correlation.Spearman(a.Summaries.Select(summary => summary.Mean), b.Summaries.Select(summary => summary.Mean));
}
