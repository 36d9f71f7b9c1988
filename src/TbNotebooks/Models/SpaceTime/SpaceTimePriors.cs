namespace TbNotebooks;

/// <summary>The priors of the <see cref="SpaceTimeModel"/>. The defaults follow the cities and municipalities papers (Chitwood et al. 2021, 2022).</summary>
public sealed record SpaceTimePriors : YearlyPriors
{
    /// <summary>The default priors.</summary>
    public SpaceTimePriors()
        : base(Prior.HalfCauchy(2)) { }

    /// <summary>The share of the variance of log incidence that neighbours have in common (ρ).</summary>
    public Prior IncidenceRho { get; init; } = Prior.Beta(1.5, 1.5);

    /// <summary>That share for the logit of the fraction treated.</summary>
    public Prior FractionTreatedRho { get; init; } = Prior.Beta(1.5, 1.5);

    /// <summary>The standard deviation of the national yearly step in log incidence. A few years say little of it, so its tail is light.</summary>
    public Prior IncidenceNationalSigma { get; init; } = Prior.HalfNormal(0.25);

    /// <summary>The standard deviation of the national yearly step in the logit of the fraction treated.</summary>
    public Prior FractionTreatedNationalSigma { get; init; } = Prior.HalfNormal(0.25);
}
