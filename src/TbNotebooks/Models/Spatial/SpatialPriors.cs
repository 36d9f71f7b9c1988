namespace TbNotebooks;

/// <summary>The priors of the <see cref="SpatialModel"/>. The defaults are those of Chitwood et al. (2022).</summary>
public sealed record SpatialPriors : SynthesisPriors
{
    /// <summary>The paper's priors.</summary>
    public SpatialPriors()
        : base(Prior.HalfCauchy(2), Prior.Beta(2.14, 40.7)) { }

    /// <summary>The share of the variance of log incidence that neighbours have in common (ρ).</summary>
    public Prior IncidenceRho { get; init; } = Prior.Beta(1.5, 1.5);

    /// <summary>That share for the logit of the fraction treated.</summary>
    public Prior FractionTreatedRho { get; init; } = Prior.Beta(1.5, 1.5);

    /// <summary>The probability that a patient whose outcome is death is in the death register (λ).</summary>
    public Prior DeathIfOutcomeDeath { get; init; } = Prior.Beta(28.4, 11.6);

    /// <summary>How closely an area's outcome shares follow the given ones, as a number of patients' worth of evidence.</summary>
    public double OutcomeShareStrength { get; init; } = 10;
}
