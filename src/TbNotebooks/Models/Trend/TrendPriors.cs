namespace TbNotebooks;

/// <summary>The priors of the <see cref="TrendModel"/>. The defaults are those of the states paper (Chitwood et al. 2021).</summary>
public sealed record TrendPriors : SynthesisPriors
{
    /// <summary>The states paper's priors.</summary>
    public TrendPriors() : this(Prior.HalfCauchy(10))
    {
    }

    private TrendPriors(Prior sigma) : base(sigma, Prior.Beta(4.287894, 81.469979)) => (IncidenceStepSigma, FractionTreatedStepSigma) = (sigma, sigma);

    /// <summary>The cities paper's priors, in which each standard deviation is half-Cauchy with scale 2, not 10.</summary>
    public static TrendPriors Cities { get; } = new(Prior.HalfCauchy(2));

    /// <summary>The standard deviation of an area's yearly step in log incidence.</summary>
    public Prior IncidenceStepSigma { get; init; }

    /// <summary>The standard deviation of an area's yearly step in the logit of the fraction treated.</summary>
    public Prior FractionTreatedStepSigma { get; init; }

    /// <summary>The yearly change in the logit of misreporting (θ₁).</summary>
    public Prior MisreportingTrend { get; init; } = Prior.Normal(0, 0.05);

    /// <summary>The ill-defined share that the experts had in mind for good records.</summary>
    public Prior IllDefinedWhereRecordsAreGood { get; init; } = Prior.Normal(0.01, 0.001);

    /// <summary>The ill-defined share that the experts had in mind for poor records.</summary>
    public Prior IllDefinedWhereRecordsArePoor { get; init; } = Prior.Normal(0.15, 0.001);
}
