namespace TbNotebooks;

/// <summary>The priors of the <see cref="SmallAreaModel"/>. Ross et al. (2018) give none, so the defaults are ours.</summary>
public sealed record SmallAreaPriors
{
    /// <summary>The intercept of the log rate, per person (β₀). To simulate from the model, give it a value or a proper prior.</summary>
    public Prior Intercept { get; init; } = Prior.Flat;

    /// <summary>Each covariate's coefficient.</summary>
    public Prior Coefficients { get; init; } = Prior.Normal(0, 10);

    /// <summary>The standard deviation of each of the four effects (σ).</summary>
    public Prior Sigma { get; init; } = Prior.ExponentialWithMean(1);

    /// <summary>How strongly an effect follows its neighbours in space, age or time (ρ).</summary>
    public Prior Rho { get; init; } = Prior.LogitNormal(0, 1.5);
}
