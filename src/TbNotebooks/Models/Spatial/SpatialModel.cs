using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Incidence and the fraction treated in many small areas over one period, with neighbours lending each other strength (Chitwood et al. 2022).</summary>
/// <param name="Data">A row for each area, and their neighbours.</param>
public sealed record SpatialModel(SpatialData Data) : SynthesisModel(Data.Covariates, Data.DetectionCovariates)
{
    /// <inheritdoc/>
    public override string Name => "spatial";

    /// <summary>The priors.</summary>
    public SpatialPriors Priors { get; init; } = new();

    /// <summary>Thinning keeps a long run in memory.</summary>
    internal override FitOptions Defaults =>
        IsLarge
            ? new()
            {
                TargetAcceptance = KeepsStepsSmall ? 0.8 : null,
                Warmup = 300,
                Thin = 6,
            }
            : new();

    internal override bool TakesTimedTrajectories => IsLarge;

    private protected override CellTable Cells => Data.Cells;

    private protected override SynthesisCounts Counts => Data.Counts;

    /// <summary>Lets the way that a country is sampled be checked on a few areas.</summary>
    internal bool SampledAsLarge { get; init; }

    private bool IsLarge => SampledAsLarge || Data.Areas.Count >= 1500;

    /// <summary>Brazil's areas keep the steps small by themselves, but its Southeast's 1,668 diverge at an acceptance of 0.8.</summary>
    private bool KeepsStepsSmall => SampledAsLarge || Data.Areas.Count >= 5000;

    /// <inheritdoc/>
    internal override ModelOutline Describe() =>
        Priors.OutcomeShareStrength > 0
            ? Outline(
                new() { ["data"] = Data.Table, ["neighbours"] = Data.Graph.ToTable() },
                Data.Graph.Notes,
                ("outcome_share_strength", Words.Exact(Priors.OutcomeShareStrength))
            )
            : throw new InputException(
                "OutcomeShareStrength is not above zero.",
                "Give a number of patients, such as 10."
            );

    /// <inheritdoc/>
    internal override Likelihood Build()
    {
        (int areas, SynthesisCounts counts) = (Data.Areas.Count, SeenCounts);
        var misreporting = new Misreporting(Priors, areas, counts.IllDefined, Prior.Fixed(0.01), Prior.Fixed(0.15));
        return new SynthesisLikelihood(
            counts,
            Priors.SurvivalUntreated,
            logIncidence:
            [
                new Intercept("incidence.intercept", Priors.IncidenceIntercept, counts.LogRate),
                .. Slope.Each("incidence", Read(Covariates), Priors.Coefficients),
                new Bym2(
                    "incidence",
                    Data.Graph,
                    Priors.IncidenceSigma,
                    Priors.IncidenceRho,
                    sigma => new AnchoredEffects(sigma, Anchor.OfLogRate(counts.Notifications, counts.Exposures))
                ),
            ],
            logitTreated: _ =>
                [
                    new Intercept("fraction_treated.intercept", Priors.FractionTreatedIntercept, start: 2),
                    .. Slope.Each("fraction_treated", Read(DetectionCovariates), Priors.Coefficients),
                    new Bym2("fraction_treated", Data.Graph, Priors.FractionTreatedSigma, Priors.FractionTreatedRho),
                ],
            deathOnTreatment:
            [
                new UncertainShares(
                    "death_if_outcome_death",
                    Priors.DeathIfOutcomeDeath,
                    Data.DeathShares,
                    Priors.OutcomeShareStrength
                ),
                new UncertainShares("death_if_lost", Priors.DeathIfLost, Data.LostShares, Priors.OutcomeShareStrength),
            ],
            logitMisreported: [IsLarge ? misreporting.WithTwoModes(counts.Deaths) : misreporting]
        );
    }

    /// <inheritdoc/>
    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    ) => this with { Data = Data.With(TableWith(counts, provenance)) };
}
