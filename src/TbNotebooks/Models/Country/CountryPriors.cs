namespace TbNotebooks;

/// <summary>The priors of the <see cref="CountryModel"/>. Those of relative risks come from their intervals.</summary>
public sealed record CountryPriors
{
    internal const string SurveyRatioName = "survey.ratio";

    /// <summary>The intercept of log incidence per 100,000 (a).</summary>
    public Prior IncidenceIntercept { get; init; } = Prior.Normal(5, 2);

    /// <summary>The intercept of the logit of completeness (c).</summary>
    public Prior CompletenessIntercept { get; init; } = Prior.Normal(0, 2);

    /// <summary>Each covariate's coefficient.</summary>
    public Prior Coefficients { get; init; } = Prior.Normal(0, 1);

    /// <summary>
    /// How much log incidence varies between areas. It is informative, after fits that have a second source: under a vague
    /// prior and no survey, nearly all variation is put down to completeness.
    /// </summary>
    public Prior IncidenceSigma { get; init; } = Prior.LogNormal(Math.Log(0.45), 0.2);

    /// <summary>How much the logit of completeness varies between areas.</summary>
    public Prior CompletenessSigma { get; init; } = Prior.HalfNormal(1);

    /// <summary>Where there are neighbours, the share of each of those variances that they have in common (ρ).</summary>
    public Prior Rho { get; init; } = Prior.Beta(1.5, 1.5);

    /// <summary>
    /// Prevalence by the survey's case definition, over that by the notifications' (k). With a national estimate it is
    /// LogNormal(0, 0.5) by default. Without one it sets the level of every result, and must be given.
    /// </summary>
    public Prior? SurveyRatio { get; init; }

    /// <summary>How much that ratio varies between the survey's groups, by case mix and by the years since the survey (τ).</summary>
    public Prior SurveySigma { get; init; } = Prior.HalfNormal(0.15);

    /// <summary>The mean years that a notified case lasts, without HIV. This and the next three are WHO's ranges.</summary>
    public Prior DurationNotified { get; init; } = Over(DurationTable.Who.TreatedHivNegative);

    /// <summary>The mean years that an unnotified case lasts, without HIV.</summary>
    public Prior DurationUnnotified { get; init; } = Over(DurationTable.Who.UntreatedHivNegative);

    /// <summary>The mean years that a notified case lasts, with HIV.</summary>
    public Prior DurationNotifiedWithHiv { get; init; } = Over(DurationTable.Who.TreatedHivPositive);

    /// <summary>The mean years that an unnotified case lasts, with HIV.</summary>
    public Prior DurationUnnotifiedWithHiv { get; init; } = Over(DurationTable.Who.UntreatedHivPositive);

    internal Prior SurveyRatioOrUsual => SurveyRatio ?? Prior.LogNormal(0, 0.5);

    private static Prior Over(DurationRange range) => Prior.Uniform(range.Shortest, range.Longest);
}
