using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>
/// Incidence and the completeness of notification in one year, for a country with no death register: from notifications by area,
/// with a national estimate, a prevalence survey by region, or both. It is this project's own model, and no paper's.
/// </summary>
/// <param name="Data">A row for each area, and any survey, risk factors and neighbours.</param>
public sealed record CountryModel(CountryData Data) : Model
{
    /// <inheritdoc/>
    public override string Name => "country";

    /// <summary>The number of new cases a year in all areas together, such as <see cref="Datasets.WhoCases(string, int, int)"/>.</summary>
    public OutsideEstimate? National { get; init; }

    /// <summary>The columns that predict incidence. By default, those that came with the data.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = Data.Covariates;

    /// <summary>The columns that predict completeness. By default, those that came with the data.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; } = Data.DetectionCovariates;

    /// <summary>The share of people with TB who have HIV, in whom it lasts less long.</summary>
    public double HivShare { get; init; }

    /// <summary>The priors.</summary>
    public CountryPriors Priors { get; init; } = new();

    /// <summary>Groups whose survey the fit does not see, though it sees their notifications.</summary>
    public IReadOnlyCollection<string> HeldOutSurveys { get; init; } = [];

    /// <summary>The rows of the survey that the fit sees.</summary>
    internal IReadOnlyList<SurveyGroup> Surveyed => Data.Groups.Without(HeldOutSurveys);

    /// <inheritdoc/>
    internal override ModelOutline Describe() => CountryOutline.Of(this);

    /// <inheritdoc/>
    internal override void Write(JointDensity joint)
    {
        Table table = CountryColumns.Of(this, Seen(Data.Cells.Grid, Data.Notifications));
        var m = new Equations(joint, CellTable.ByArea(table, Data.Areas), Data.Graph, hideHeldOut: values => values);
        Formula people = m.Column("population") / 1e5;
        Formula completeness = Completeness(m);
        Formula incidence = Incidence(m, people * completeness);
        Formula duration = Duration(m, completeness);
        m.Observe("notifications", Poisson(people * incidence * completeness));
        if (National is not null)
        {
            ObserveNational(m, (people * incidence).Sum(), National.LogSd);
        }

        if (Surveyed.Count > 0)
        {
            ObserveSurvey(m, people, incidence * duration);
        }

        // The share that is missed is kept, as single precision would round its complement to 1.
        m.Record("incidence", incidence);
        m.Record("fraction_unnotified", 1 - completeness);
        m.Record("duration", duration);
        m.ListParameters("incidence", "relative_risk", "completeness");
    }

    /// <inheritdoc/>
    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    ) =>
        this with
        {
            Data = Data.WithCounts(counts["notifications"], counts.GetValueOrDefault("survey_cases"), provenance),
            National = National?.MovedTo(Math.Round(counts["national_cases"][0]), "A simulated national estimate"),
        };

    /// <inheritdoc/>
    internal override IEnumerable<Message> Cautions(Fit fit) => CountryCautions.OfResults(this, fit);

    /// <inheritdoc/>
    internal override Message CausesOfConflict(string observation) => CountryCautions.CausesOfConflict(observation);

    private Formula Completeness(Equations m)
    {
        Formula logOdds =
            m.Intercept("completeness", Priors.CompletenessIntercept, start: 1)
            + m.Slopes("completeness", DetectionCovariates, Priors.Coefficients)
            + Effects(m, "completeness", Priors.CompletenessSigma);
        return m.Define("completeness", Logistic(logOdds));
    }

    private Formula Incidence(Equations m, Formula notifiedAtUnitRate)
    {
        Formula regression =
            m.Intercept("incidence", Priors.IncidenceIntercept, start: Math.Log(Data.NotificationRate))
            + m.Slopes("incidence", Covariates, Priors.Coefficients);
        foreach (RiskFactor risk in Data.RiskFactors)
        {
            Formula relativeRisk = m.Parameter($"relative_risk.{risk.Name}", risk.Prior, Support.Positive, risk.Value);
            regression += Log(1 + (m.Column(risk.Name) * (relativeRisk - 1)));
        }

        Anchor byNotifications = m.Anchor("notifications", notifiedAtUnitRate).After(regression) with
        {
            LeadsSharedPart = true,
        };
        return m.Define("incidence", Exp(regression + Effects(m, "incidence", Priors.IncidenceSigma, byNotifications)));
    }

    private Formula Effects(Equations m, string name, Prior sigma, Anchor? anchor = null) =>
        Data.Graph is null
            ? m.IndependentEffects(name, sigma, anchor: anchor)
            : m.Bym2(name, sigma, Priors.Rho, anchor);

    /// <summary>The mean years that a case lasts.</summary>
    private Formula Duration(Equations m, Formula completeness)
    {
        Formula Years(string name, Prior prior) => m.Parameter($"duration.{name}", prior, Support.Positive);
        Formula Mean(string name, Prior withoutHiv, Prior withHiv) =>
            HivShare == 0
                ? Years(name, withoutHiv)
                : ((1 - HivShare) * Years(name, withoutHiv)) + (HivShare * Years($"{name}_with_hiv", withHiv));

        Formula notified = Mean("notified", Priors.DurationNotified, Priors.DurationNotifiedWithHiv);
        Formula unnotified = Mean("unnotified", Priors.DurationUnnotified, Priors.DurationUnnotifiedWithHiv);
        return m.Define("duration", (completeness * notified) + ((1 - completeness) * unnotified));
    }

    private static void ObserveNational(Equations m, Formula cases, double logSd)
    {
        Distribution estimate = LogNormal(Log(cases), logSd);
        m.Observe("national_cases", estimate);
        m.Record("expected_national_cases", estimate.Mean);
        m.Record("national_log_sd", logSd);
    }

    private void ObserveSurvey(Equations m, Formula people, Formula prevalence)
    {
        Groups groups = m.GroupsBy("survey_group");
        Formula ratio = m.Parameter(
            CountryPriors.SurveyRatioName,
            Priors.SurveyRatioOrUsual,
            Support.Positive,
            start: 1
        );
        Formula caseMix = Exp(m.IndependentEffects("survey", groups, Priors.SurveySigma));
        Formula inGroup = (people * prevalence).SumOver(groups) / people.SumOver(groups);
        Formula surveyed = m.Define("survey_prevalence", ratio * caseMix * inGroup);
        m.Observe("survey_cases", EffectivePoisson(m.Column("participants") / 1e5 * surveyed));
        m.Record("survey_prevalence", surveyed);
    }
}
