namespace TbNotebooks.Terms;

/// <summary>A proper conditional autoregressive effect for each area, with precision (D − ρ W) / σ². An island's is Normal(0, σ).</summary>
/// <param name="sigma">σ, a positive scalar.</param>
/// <param name="rho">ρ, a fraction.</param>
/// <param name="graph">The neighbours, with the areas in the predictor's order.</param>
/// <param name="time">For a slope in time, its value in each year.</param>
public sealed class ProperCar(Scalar sigma, Scalar rho, NeighbourGraph graph, IReadOnlyList<double>? time = null)
    : GaussianEffects(new Precision(sigma, graph.Codes.Count, Dependence.ProperCar(rho, graph)), time);
