namespace TbNotebooks.Terms;

/// <summary>A proper conditional autoregressive effect for each area, with precision (D − ρ W) / σ². An island's is Normal(0, σ).</summary>
public sealed class ProperCar : GaussianEffects
{
    /// <summary>An effect whose parameters are <c>name.sigma</c> and <c>name.rho</c>, on a graph in the order of the model's areas.</summary>
    public ProperCar(string name, NeighbourGraph graph, Prior sigma, Prior rho)
        : this(Scalar.Sigma(name, sigma), Scalar.Rho(name, rho), graph) { }

    /// <summary>With <paramref name="time"/>, a value for each year, the effect is a slope in time.</summary>
    internal ProperCar(Scalar sigma, Scalar rho, NeighbourGraph graph, IReadOnlyList<double>? time = null)
        : base(new Precision(sigma, graph.Codes.Count, Dependence.ProperCar(rho, graph)), time) { }
}
