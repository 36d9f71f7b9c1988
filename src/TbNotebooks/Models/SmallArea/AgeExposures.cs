using System.Numerics;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>The events that each area and year would have at the rates of its ages: Σ over ages of population × exp(age-by-year predictor).</summary>
/// <param name="ageYear">The predictor.</param>
/// <param name="population">In the order of <see cref="AgeCounts"/>; zero where the events are not seen.</param>
/// <param name="ages">The number of age groups.</param>
internal sealed class AgeExposures(Predictor ageYear, double[] population, int ages) : IExposures
{
    private readonly int areas = population.Length / ageYear.Values.Length;
    private readonly double[] byCell = new double[population.Length / ages],
        weights = new double[population.Length / ages];

    /// <summary>The rate of each age in each year.</summary>
    public double[] Rates { get; } = new double[ageYear.Values.Length];

    public ReadOnlySpan<double> Update()
    {
        Array.Clear(byCell);
        for (int k = 0; k < Rates.Length; k++)
        {
            Rates[k] = Math.Exp(ageYear.Values[k]);
            Rows.AddToEachYear(
                population.AsSpan(k * areas, areas),
                Rates[k],
                0,
                byCell.AsSpan(k / ages * areas, areas)
            );
        }

        return byCell;
    }

    public void Reverse(ReadOnlySpan<double> byMinusLog)
    {
        for (int i = 0; i < weights.Length; i += Lanes.Width)
        {
            Vector<double> exposure = Lanes.Load(byCell, i);
            Lanes.Store(
                weights,
                i,
                Vector.ConditionalSelect(
                    Vector.GreaterThan(exposure, default),
                    Lanes.Load(byMinusLog, i) / exposure,
                    default
                )
            );
        }

        for (int k = 0; k < Rates.Length; k++)
        {
            ageYear.Gradient[k] -= OverAreas(k, weights);
        }
    }

    /// <summary>For one age and year, Σ over areas of population × rate × a value for each cell.</summary>
    public double OverAreas(int k, double[] values) =>
        Rates[k] * Rows.Dot(population.AsSpan(k * areas, areas), values.AsSpan(k / ages * areas, areas));
}
