using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>Incidence and the fraction treated by area and year, each area following a random walk of its own (Chitwood et al. 2021).</summary>
/// <param name="Data">A row for each area and year.</param>
public sealed record TrendModel(TrendData Data) : SynthesisModel(Data.Covariates, Data.DetectionCovariates)
{
    internal static readonly Setting<bool> SmoothingSetting = Setting.Choice("outcomes", "smoothed", "observed");
    internal static readonly Setting<bool> UnknownSetting = Setting.Choice("unknown_outcomes", "lost", "like the rest");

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
            SmoothingSetting.Of(SmoothOutcomes),
            UnknownSetting.Of(UnknownAsLost)
        );

    private protected override void Write(Equations m)
    {
        OutcomeShares outcomes = Outcomes;
        Formula people = m.Known("person_years", Counts.PersonYears) / 1e5;
        Formula misreported = m.Define("misreported", Misreporting.WithTrend(m, Priors, Counts));
        Formula deathOnTreatment = outcomes.DeathOnTreatment(m, Priors.DeathIfLost);
        Formula survival = m.Parameter("survival_untreated", Priors.SurvivalUntreated, Support.Fraction);

        Formula ofDetection = m.Slopes("fraction_treated", Read(DetectionCovariates), Priors.Coefficients);
        Anchor byDeaths = DeathAnchor.Of(
            m,
            Counts,
            outcomes.RoughDeathShares(),
            deathOnTreatment,
            survival,
            misreported
        );
        Formula treated = Logistic(
            ofDetection
                + m.LevelsAndWalks(
                    "fraction_treated",
                    byDeaths.After(ofDetection),
                    Priors.FractionTreatedIntercept,
                    start: 2,
                    Priors.FractionTreatedSigma,
                    Priors.FractionTreatedStepSigma
                )
        );

        // Notifications pin the areas' levels down, so that their σ is far from 0 and suits a logarithm.
        var sigma = new Scalar("incidence.sigma", Priors.IncidenceSigma, Support.Positive);
        Formula ofIncidence = m.Slopes("incidence", Read(Covariates), Priors.Coefficients);
        Anchor byNotifications = m.Anchor(Counts.Notifications, people * treated).After(ofIncidence);
        Formula incidence = Exp(
            ofIncidence
                + m.LevelsAndWalks(
                    "incidence",
                    byNotifications,
                    Priors.IncidenceIntercept,
                    Counts.LogRate,
                    sigma,
                    Priors.IncidenceStepSigma
                )
        );

        Formula fatality = (treated * deathOnTreatment) + ((1 - treated) * (1 - survival));
        Formula recorded = m.Known("death_coverage", Counts.DeathCoverage) * (1 - misreported);
        m.Observe("notifications", Counts.Notifications, Poisson(people * incidence * treated));
        m.Observe("deaths", Counts.Deaths, Poisson(people * incidence * fatality * recorded));
        Record(m, incidence, treated, fatality, recorded);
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
                Data.Outcomes.Simulate(Cells.WithCounts(counts, provenance), counts["notifications"], Outcomes, random)
            ),
        };
}
