namespace TbNotebooks;

/// <summary>The priors of the <see cref="TrendModel"/>. The defaults are those of the states paper (Chitwood et al. 2021).</summary>
public sealed record TrendPriors : YearlyPriors
{
    /// <summary>The states paper's priors.</summary>
    public TrendPriors()
        : this(Prior.HalfCauchy(10)) { }

    private TrendPriors(Prior sigma)
        : base(sigma) { }

    /// <summary>The cities paper's priors, in which each standard deviation is half-Cauchy with scale 2, not 10.</summary>
    public static TrendPriors Cities { get; } = new(Prior.HalfCauchy(2));
}
