namespace TbNotebooks.Terms;

/// <summary>An effect for each area with precision (ρ (D − W) + (1 − ρ) I) / σ², which runs from independent to wholly spatial as ρ rises (Leroux et al. 2000).</summary>
public sealed class Leroux : GaussianEffects
{
    /// <summary>An effect whose parameters are <c>name.sigma</c> and <c>name.rho</c>, on a graph in the order of the model's areas.</summary>
    public Leroux(string name, NeighbourGraph graph, Prior sigma, Prior rho)
        : this(Scalar.Sigma(name, sigma), Scalar.Rho(name, rho), graph) { }

    /// <summary>With <paramref name="time"/>, a value for each year, the effect is a slope in time.</summary>
    internal Leroux(Scalar sigma, Scalar rho, NeighbourGraph graph, IReadOnlyList<double>? time = null)
        : base(new Precision(sigma, graph.Codes.Count, Dependence.Leroux(rho, graph)), time) { }
}
