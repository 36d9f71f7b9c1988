using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Incidence and the fraction treated by area and year, each area following a random walk of its own (Chitwood et al. 2021).</summary>
/// <param name="Data">A row for each area and year.</param>
public sealed record TrendModel(TrendData Data) : SynthesisModel(Data.Covariates, Data.DetectionCovariates)
{
    /// <inheritdoc/>
    public override string Name => "trend";

    /// <summary>The priors.</summary>
    public TrendPriors Priors { get; init; } = new();

    /// <summary>
    /// Whether the shares who die on treatment and who are lost come from logistic regressions on the covariates and the
    /// year, as in the cities paper, and not from each area's own counts, which are noisy in small areas.
    /// </summary>
    public bool SmoothOutcomes { get; init; }

    /// <summary>Whether patients with no known outcome count as lost to follow-up. Otherwise they are taken to be like the rest.</summary>
    public bool UnknownAsLost { get; init; }

    private protected override CellTable Cells => Data.Cells;

    private protected override SynthesisCounts Counts => Data.Counts;

    /// <summary>Either option asks for the counts, even where the table gives shares too.</summary>
    internal OutcomeShares Outcomes
    {
        get
        {
            TreatmentOutcomes counts = UnknownAsLost ? Data.Outcomes.UnknownAsLost() : Data.Outcomes;
            return SmoothOutcomes ? counts.Smoothed(Read([.. Covariates, .. DetectionCovariates]))
                : UnknownAsLost ? counts.Observed()
                : counts.Shares();
        }
    }

    /// <inheritdoc/>
    internal override ModelOutline Describe() =>
        Outline(
            new() { ["data"] = Data.Table },
            [.. Data.Outcomes.OpenYearWarnings(), .. Outcomes.Notes],
            ("outcomes", SmoothOutcomes ? "smoothed" : "observed"),
            ("unknown_outcomes", UnknownAsLost ? "lost" : "like the rest")
        );

    /// <inheritdoc/>
    internal override Likelihood Build()
    {
        (int areas, int years, SynthesisCounts counts, OutcomeShares outcomes) = (
            Data.Areas.Count,
            Data.Years.Count,
            SeenCounts,
            Outcomes
        );
        return new SynthesisLikelihood(
            counts,
            Priors.SurvivalUntreated,
            logIncidence:
            [
                .. Slope.Each("incidence", Read(Covariates), Priors.Coefficients),
                new AnchoredIntercept(
                    "incidence.intercept",
                    Priors.IncidenceIntercept,
                    counts.LogRate,
                    new AnchoredWalks(
                        new Scalar("incidence.sigma", Priors.IncidenceSigma, Support.Positive),
                        new Scalar("incidence.step_sigma", Priors.IncidenceStepSigma, Support.Spread) { Start = 0.1 },
                        areas,
                        Anchor.OfLogRate(counts.Notifications, counts.Exposures)
                    )
                ),
            ],
            logitTreated: anchor =>
                [
                    .. Slope.Each("fraction_treated", Read(DetectionCovariates), Priors.Coefficients),
                    new AnchoredIntercept(
                        "fraction_treated.intercept",
                        Priors.FractionTreatedIntercept,
                        start: 2,
                        new AnchoredWalks(
                            new Scalar("fraction_treated.sigma", Priors.FractionTreatedSigma, Support.Spread),
                            new Scalar("fraction_treated.step_sigma", Priors.FractionTreatedStepSigma, Support.Spread)
                            {
                                Start = 0.1,
                            },
                            areas,
                            anchor(outcomes.RoughDeathShares())
                        )
                    ),
                ],
            deathOnTreatment: outcomes.Terms(Priors.DeathIfLost),
            logitMisreported: Misreporting.WithTrend(Priors, areas, counts.IllDefined, years)
        );
    }

    /// <inheritdoc/>
    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    ) =>
        this with
        {
            Data = Data.With(
                Data.Outcomes.Simulate(TableWith(counts, provenance), counts["notifications"], Outcomes, random)
            ),
        };
}
