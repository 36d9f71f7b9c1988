namespace TbNotebooks;

/// <summary>The priors that the models of notifications and deaths share. The defaults are those of Chitwood et al. (2021, 2022).</summary>
public abstract record SynthesisPriors
{
    private protected SynthesisPriors(Prior sigma, Prior deathIfLost)
    {
        IncidenceSigma = sigma;
        FractionTreatedSigma = sigma;
        MisreportingSigma = sigma;
        DeathIfLost = deathIfLost;
    }

    /// <summary>The probability of surviving TB without treatment (μ).</summary>
    public Prior SurvivalUntreated { get; init; } = Prior.Beta(25.65, 33.32);

    /// <summary>The probability that a patient lost to follow-up dies (τ, or η).</summary>
    public Prior DeathIfLost { get; init; }

    /// <summary>The intercept of log incidence per 100,000.</summary>
    public Prior IncidenceIntercept { get; init; } = Prior.Normal(0, 10);

    /// <summary>The intercept of the logit of the fraction treated.</summary>
    public Prior FractionTreatedIntercept { get; init; } = Prior.Normal(0, 10);

    /// <summary>Each covariate's coefficient.</summary>
    public Prior Coefficients { get; init; } = Prior.Normal(0, 10);

    /// <summary>The standard deviation of log incidence between areas.</summary>
    public Prior IncidenceSigma { get; init; }

    /// <summary>The standard deviation of the logit of the fraction treated between areas.</summary>
    public Prior FractionTreatedSigma { get; init; }

    /// <summary>The intercept of the logit of the share of TB deaths that are put down to another cause (θ₀).</summary>
    public Prior MisreportingIntercept { get; init; } = Prior.Normal(0, 1);

    /// <summary>How that logit rises with the share of deaths that have an ill-defined cause (θ₂).</summary>
    public Prior MisreportingIllDefined { get; init; } = Prior.Normal(0, 1);

    /// <summary>The standard deviation of that logit between areas.</summary>
    public Prior MisreportingSigma { get; init; }

    /// <summary>Experts' opinion of misreporting where 1% of deaths are ill-defined (scenario A).</summary>
    public Prior MisreportingWhereRecordsAreGood { get; init; } = Prior.Beta(52.97, 451.15);

    /// <summary>Experts' opinion of misreporting where 15% of deaths are ill-defined (scenario B).</summary>
    public Prior MisreportingWhereRecordsArePoor { get; init; } = Prior.Beta(97.83, 285.81);
}
