namespace TbNotebooks.Terms;

/// <summary>An effect for each area with precision (ρ (D − W) + (1 − ρ) I) / σ², which runs from independent to wholly spatial as ρ rises (Leroux et al. 2000).</summary>
/// <param name="sigma">σ, a positive scalar.</param>
/// <param name="rho">ρ, a fraction.</param>
/// <param name="graph">The neighbours, with the areas in the predictor's order.</param>
/// <param name="time">For a slope in time, its value in each year.</param>
public sealed class Leroux(Scalar sigma, Scalar rho, NeighbourGraph graph, IReadOnlyList<double>? time = null)
    : GaussianEffects(new Precision(sigma, graph.Codes.Count, Dependence.Leroux(rho, graph)), time);
