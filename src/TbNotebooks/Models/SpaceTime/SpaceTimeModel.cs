using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// Incidence and the fraction treated by area and year, with neighbours and years lending each other strength.
/// It joins the trend and spatial models, and is in none of the papers.
/// </summary>
/// <param name="Data">A row for each area and year, and the areas' neighbours.</param>
public sealed record SpaceTimeModel(SpaceTimeData Data) : SynthesisModel(Data.Covariates, Data.DetectionCovariates)
{
    /// <inheritdoc/>
    public override string Name => "space-time";

    /// <summary>The priors.</summary>
    public SpaceTimePriors Priors { get; init; } = new();

    /// <summary>How many years to project beyond the table, up to 3. It does not change the posterior of the years before.</summary>
    public int YearsAhead { get; init; }

    /// <inheritdoc/>
    internal override FitOptions Defaults => Cells.Grid.Count < 5000 ? new() : new() { Warmup = 300 };

    private protected override CellTable Cells => Input.Cells;

    private protected override SynthesisCounts Counts => Input.Counts;

    private SpaceTimeCells Input =>
        YearsAhead >= 0 && YearsAhead + Data.Years.Count - Data.Ahead(0).LastYear <= SpaceTimeData.MostYearsAhead
            ? Data.Ahead(YearsAhead)
            : throw new InputException(
                $"The model projects 0 to {SpaceTimeData.MostYearsAhead} years beyond the last count, in {Data.Years[Data.Ahead(0).LastYear - 1]}.",
                "Ask for fewer years ahead, or remove the later rows."
            );

    /// <inheritdoc/>
    internal override ModelOutline Describe() =>
        Outline(
            new() { ["data"] = Data.Table, ["neighbours"] = Data.Graph.ToTable() },
            [.. Input.Outcomes.OpenYearWarnings(), .. Input.Notes(), .. Input.Shares.Notes, .. Data.Graph.Notes],
            ("years_ahead", Words.Exact(YearsAhead))
        );

    /// <inheritdoc/>
    internal override Likelihood Build()
    {
        SynthesisCounts counts = SeenCounts;
        return new SynthesisLikelihood(
            counts,
            Priors.SurvivalUntreated,
            logIncidence:
            [
                new Intercept("incidence.intercept", Priors.IncidenceIntercept, counts.LogRate),
                .. Slope.Each("incidence", Read(Covariates), Priors.Coefficients),
                .. OverSpaceAndTime(
                    "incidence",
                    Anchor.OfLogRate(counts.Notifications, counts.Exposures),
                    usualStep: 0.05,
                    Priors.IncidenceNationalSigma,
                    Priors.IncidenceSigma,
                    Priors.IncidenceRho,
                    Priors.IncidenceStepSigma
                ),
            ],
            logitTreated: anchor =>
                [
                    new Intercept("fraction_treated.intercept", Priors.FractionTreatedIntercept, start: 2),
                    .. Slope.Each("fraction_treated", Read(DetectionCovariates), Priors.Coefficients),
                    .. OverSpaceAndTime(
                        "fraction_treated",
                        anchor(Input.Shares.RoughDeathShares()),
                        usualStep: 0.15,
                        Priors.FractionTreatedNationalSigma,
                        Priors.FractionTreatedSigma,
                        Priors.FractionTreatedRho,
                        Priors.FractionTreatedStepSigma
                    ),
                ],
            deathOnTreatment: Input.Shares.Terms(Priors.DeathIfLost),
            logitMisreported: Misreporting.WithTrend(Priors, Data.Areas.Count, counts.IllDefined, Input.LastYear)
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
                Input.Outcomes.Simulate(TableWith(counts, provenance), counts["notifications"], Input.Shares, random)
            ),
        };

    private protected override Covariate[] Read(IEnumerable<string> columns) =>
        Covariate.From(Cells.Table, columns, values => Input.Filled(Cells.InCells(values)));

    /// <summary>A national walk, a BYM2 effect and a walk for each area. The usual step only helps choose coordinates.</summary>
    private Term[] OverSpaceAndTime(
        string name,
        Anchor anchor,
        double usualStep,
        Prior nationalSigma,
        Prior sigma,
        Prior rho,
        Prior stepSigma
    )
    {
        (int areas, int ahead) = (Data.Areas.Count, Cells.Grid.Periods - Input.LastYear);
        var step = new Scalar($"{name}.step_sigma", stepSigma, Support.Spread) { Start = 0.1 };
        return
        [
            new SharedWalk(
                $"{name}.national_sigma",
                nationalSigma,
                SharedWalk.StepPrecisions(anchor, areas, usualStep),
                ahead
            ),
            new Bym2(name, Data.Graph, sigma, rho, ownSigma => new AnchoredWalks(ownSigma, step, areas, anchor, ahead)),
        ];
    }
}
