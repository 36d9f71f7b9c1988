namespace TbNotebooks;

/// <summary>The further priors of a model of notifications and deaths by year.</summary>
public abstract record YearlyPriors : SynthesisPriors
{
    private protected YearlyPriors(Prior sigma)
        : base(sigma, Prior.Beta(4.287894, 81.469979))
    {
        IncidenceStepSigma = sigma;
        FractionTreatedStepSigma = sigma;
    }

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
