namespace TbNotebooks;

/// <summary>How the Laplace approximation suits a latent Gaussian model.</summary>
/// <param name="AtMean">Whether the effects are drawn around their mean, and not around their mode as by TMB.</param>
/// <param name="Shortcoming">Why its intervals are too narrow whatever the data; null if they need not be.</param>
internal sealed record LaplaceMethod(bool AtMean, Message? Shortcoming = null)
{
    /// <summary>Standard deviations that hardly bear on any area's interval, however unsure they are.</summary>
    public IReadOnlyList<string> Immaterial { get; init; } = [];
}
