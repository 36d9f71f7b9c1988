using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>Incidence and the fraction treated in many small areas over one period, with neighbours lending each other strength (Chitwood et al. 2022).</summary>
/// <param name="Data">A row for each area, and their neighbours.</param>
public sealed record SpatialModel(SpatialData Data) : SynthesisModel(Data.Covariates, Data.DetectionCovariates)
{
    internal static readonly Setting<double> StrengthSetting = Setting.Number("outcome_share_strength");

    /// <inheritdoc/>
    public override string Name => "spatial";

    /// <summary>The priors.</summary>
    public SpatialPriors Priors { get; init; } = new();

    private protected override CellTable Cells => Data.Cells;

    private protected override SynthesisCounts Counts => Data.Counts;

    private protected override NeighbourGraph Graph => Data.Graph;

    /// <inheritdoc/>
    internal override ModelOutline Describe() =>
        Priors.OutcomeShareStrength > 0
            ? Outline(
                new() { ["data"] = Data.Table, ["neighbours"] = Data.Graph.ToTable() },
                Data.Graph.NoteMessages,
                StrengthSetting.Of(Priors.OutcomeShareStrength)
            )
            : throw new InputException(
                "OutcomeShareStrength is not above zero.",
                "Give a number of patients, such as 10."
            );

    private protected override void Write(Equations m)
    {
        Formula people = m.Known("person_years", Counts.PersonYears) / 1e5;
        var misreporting = new Misreporting(Priors, Prior.Fixed(0.01), Prior.Fixed(0.15));
        Formula misreported = m.Define("misreported", Logistic(misreporting.Logit(m, Counts)));
        double strength = Priors.OutcomeShareStrength;
        Formula died = m.UncertainShares(m.Known("outcome_death_share", Data.DeathShares), strength);
        Formula lost = m.UncertainShares(m.Known("outcome_lost_share", Data.LostShares), strength);
        Formula deathIfDied = m.Parameter("death_if_outcome_death", Priors.DeathIfOutcomeDeath, Support.Fraction);
        Formula deathIfLost = m.Parameter("death_if_lost", Priors.DeathIfLost, Support.Fraction);
        Formula deathOnTreatment = m.Define("death_on_treatment", (deathIfDied * died) + (deathIfLost * lost));
        Formula survival = m.Parameter("survival_untreated", Priors.SurvivalUntreated, Support.Fraction);

        // Unlike the trend model's, this gains nothing from an anchor: nine tenths of its variance is in the shared field.
        Formula treated = Logistic(
            m.Intercept("fraction_treated", Priors.FractionTreatedIntercept, start: 2)
                + m.Slopes("fraction_treated", Read(DetectionCovariates), Priors.Coefficients)
                + m.Bym2("fraction_treated", Priors.FractionTreatedSigma, Priors.FractionTreatedRho)
        );

        Formula regression =
            m.Intercept("incidence", Priors.IncidenceIntercept, Counts.LogRate)
            + m.Slopes("incidence", Read(Covariates), Priors.Coefficients);
        Anchor byNotifications = m.Anchor(Counts.Notifications, people * treated).After(regression);
        Formula incidence = Exp(
            regression + m.Bym2("incidence", Priors.IncidenceSigma, Priors.IncidenceRho, byNotifications)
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
    ) => this with { Data = Data.With(Cells.WithCounts(counts, provenance)) };
}
