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

    private protected override CellTable Cells => Data.Cells;

    private protected override SynthesisCounts Counts => Data.Counts;

    private OutcomeShares Outcomes => Data.Outcomes.Shares();

    /// <inheritdoc/>
    public override ModelOutline Describe() => Outline(new() { ["data"] = Data.Table }, [.. Data.Outcomes.OpenYearWarnings(), .. Outcomes.Notes]);

    /// <inheritdoc/>
    protected internal override Likelihood Build()
    {
        (int areas, int years, SynthesisCounts counts, OutcomeShares outcomes) = (Data.Areas.Count, Data.Years.Count, SeenCounts, Outcomes);
        return new SynthesisLikelihood(
            counts,
            Priors.SurvivalUntreated,
            logIncidence:
            [
                .. Slope.Each("incidence", Read(Covariates), Priors.Coefficients),
                new AnchoredIntercept("incidence.intercept", Priors.IncidenceIntercept, counts.LogRate, new AnchoredEffects(
                    new Scalar("incidence.sigma", Priors.IncidenceSigma, Support.Positive),
                    new Scalar("incidence.step_sigma", Priors.IncidenceStepSigma, Support.Spread) { Start = 0.1 },
                    areas,
                    Anchor.OfLogRate(counts.Notifications, counts.Exposures))),
            ],
            logitTreated:
            [
                new Intercept("fraction_treated.intercept", Priors.FractionTreatedIntercept, start: 2),
                .. Slope.Each("fraction_treated", Read(DetectionCovariates), Priors.Coefficients),
                new IndependentEffects("fraction_treated.sigma", Priors.FractionTreatedSigma, areas, lessTheirMean: true),
                new RandomWalk("fraction_treated.step_sigma", Priors.FractionTreatedStepSigma, areas, years),
            ],
            deathOnTreatment: [new Offset(outcomes.Died), new Slope(new Scalar("death_if_lost", Priors.DeathIfLost, Support.Fraction), outcomes.Lost)],
            logitMisreported:
            [
                new Misreporting(Priors, areas, counts.IllDefined, Priors.IllDefinedWhereRecordsAreGood, Priors.IllDefinedWhereRecordsArePoor),
                new Slope("misreporting.trend", Priors.MisreportingTrend, [.. Enumerable.Range(0, areas * years).Select(cell => (cell / areas) + 1.0 - years)]),
            ]);
    }

    /// <inheritdoc/>
    protected internal override Model WithCounts(IReadOnlyDictionary<string, double[]> counts, Provenance provenance, SeededRandom random) =>
        this with { Data = Data.With(Data.Outcomes.Simulate(TableWith(counts, provenance), counts["notifications"], Outcomes, random)) };
}
