using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>
/// Incidence and the fraction treated by area and year, with neighbours and years lending each other strength.
/// It joins the trend and spatial models, and is in none of the papers.
/// </summary>
/// <param name="Data">A row for each area and year, and the areas' neighbours.</param>
public sealed record SpaceTimeModel(SpaceTimeData Data) : SynthesisModel(Data.Covariates, Data.DetectionCovariates)
{
    internal static readonly Setting<double> YearsAheadSetting = Setting.Number("years_ahead");

    /// <inheritdoc/>
    public override string Name => "space-time";

    /// <summary>The priors.</summary>
    public SpaceTimePriors Priors { get; init; } = new();

    /// <summary>How many years to project beyond the table, up to 3. It does not change the posterior of the years before.</summary>
    public int YearsAhead { get; init; }

    private protected override CellTable Cells => Input.Cells;

    private protected override SynthesisCounts Counts => Input.Counts;

    private protected override NeighbourGraph Graph => Data.Graph;

    private protected override int YearsWithData => Input.LastYear;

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
            [.. Input.Outcomes.OpenYearWarnings(), .. Input.Notes(), .. Input.Shares.Notes, .. Data.Graph.NoteMessages],
            YearsAheadSetting.Of(YearsAhead)
        );

    private protected override void Write(Equations m)
    {
        Formula people = m.Known("person_years", Counts.PersonYears) / 1e5;
        Formula misreported = m.Define("misreported", Misreporting.WithTrend(m, Priors, Counts));
        Formula deathOnTreatment = Input.Shares.DeathOnTreatment(m, Priors.DeathIfLost);
        Formula survival = m.Parameter("survival_untreated", Priors.SurvivalUntreated, Support.Fraction);

        Anchor byDeaths = DeathAnchor.Of(
            m,
            Counts,
            Input.Shares.RoughDeathShares(),
            deathOnTreatment,
            survival,
            misreported
        );
        Formula sharedDetection =
            m.Intercept("fraction_treated", Priors.FractionTreatedIntercept, start: 2)
            + m.Slopes("fraction_treated", Read(DetectionCovariates), Priors.Coefficients)
            + m.NationalWalk("fraction_treated", Priors.FractionTreatedNationalSigma, byDeaths, usualOwnStep: 0.15);
        Formula treated = Logistic(
            sharedDetection
                + m.Bym2AndWalks(
                    "fraction_treated",
                    byDeaths.After(sharedDetection),
                    Priors.FractionTreatedSigma,
                    Priors.FractionTreatedRho,
                    Priors.FractionTreatedStepSigma
                )
        );

        Anchor byNotifications = m.Anchor(Counts.Notifications, people * treated);
        Formula sharedIncidence =
            m.Intercept("incidence", Priors.IncidenceIntercept, Counts.LogRate)
            + m.Slopes("incidence", Read(Covariates), Priors.Coefficients)
            + m.NationalWalk("incidence", Priors.IncidenceNationalSigma, byNotifications, usualOwnStep: 0.05);
        Formula incidence = Exp(
            sharedIncidence
                + m.Bym2AndWalks(
                    "incidence",
                    byNotifications.After(sharedIncidence),
                    Priors.IncidenceSigma,
                    Priors.IncidenceRho,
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
                Input.Outcomes.Simulate(
                    Cells.WithCounts(counts, provenance),
                    counts["notifications"],
                    Input.Shares,
                    random
                )
            ),
        };

    private protected override Covariate[] Read(IEnumerable<string> columns) =>
        Covariate.From(Cells.Table, columns, values => Input.Filled(Cells.InCells(values)));
}
