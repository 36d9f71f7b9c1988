namespace TbNotebooks;

/// <summary>The priors of the <see cref="PrevalenceModel"/>. The defaults are those of Henry et al. (2024), with proper priors on the intercepts.</summary>
public sealed record PrevalencePriors
{
    /// <summary>The intercept of log prevalence, per person.</summary>
    public Prior PrevalenceIntercept { get; init; } = Prior.Normal(0, 10);

    /// <summary>The intercept of the logit of completeness.</summary>
    public Prior CompletenessIntercept { get; init; } = Prior.Normal(0, 3);

    /// <summary>Each covariate's coefficient.</summary>
    public Prior Coefficients { get; init; } = Prior.Normal(0, 3);

    /// <summary>The change in the logit of completeness from the first year to the last.</summary>
    public Prior Trend { get; init; } = Prior.Normal(0, 3);

    /// <summary>The standard deviation of each of the three spatial effects (σ).</summary>
    public Prior SpatialSigma { get; init; } = Prior.ExponentialWithMean(1);

    /// <summary>How strongly each of them follows its neighbours (ρ).</summary>
    public Prior SpatialRho { get; init; } = Prior.Beta(2.5, 1.5);

    /// <summary>The standard deviation of each of the two independent effects.</summary>
    public Prior NoiseSigma { get; init; } = Prior.ExponentialWithMean(0.25);
}
