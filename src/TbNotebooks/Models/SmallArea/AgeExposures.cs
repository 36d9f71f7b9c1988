using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>The events that each area and year would have at the rates of its ages: Σ over ages of population × exp(age-by-year predictor).</summary>
/// <param name="ageYear">The predictor.</param>
/// <param name="population">In the order of <see cref="AgeCounts"/>; zero where the events are not seen.</param>
/// <param name="ages">The number of age groups.</param>
internal sealed class AgeExposures(Predictor ageYear, double[] population, int ages)
{
    private readonly int areas = population.Length / ageYear.Values.Length;
    private readonly double[] byCell = new double[population.Length / ages];

    /// <summary>The rate of each age in each year.</summary>
    public double[] Rates { get; } = new double[ageYear.Values.Length];

    public ReadOnlySpan<double> Update()
    {
        Array.Clear(byCell);
        for (int k = 0; k < Rates.Length; k++)
        {
            Rates[k] = Math.Exp(ageYear.Values[k]);
            Rows.AddScaled(population.AsSpan(k * areas, areas), Rates[k], byCell.AsSpan(k / ages * areas, areas));
        }

        return byCell;
    }

    /// <summary>Roughly the exposures, for an anchor: those at the crude rates, scaled to each year's total at the predictor's.</summary>
    public Node Rough(ExpressedParts parts, double[] crudeRates)
    {
        double[] atCrudeRates = new double[byCell.Length];
        for (int k = 0; k < Rates.Length; k++)
        {
            Span<double> year = atCrudeRates.AsSpan(k / ages * areas, areas);
            Rows.AddScaled(population.AsSpan(k * areas, areas), crudeRates[k], year);
        }

        var agesOfYear = new Links([.. Enumerable.Range(0, Rates.Length).Chunk(ages)], Rates.Length);
        var areasOfYear = new Links([.. Enumerable.Range(0, byCell.Length).Chunk(areas)], byCell.Length);
        Node people = Node.Data([.. population.Chunk(areas).Select(age => age.Sum())]);
        Node crudeTotals = Node.Gather(agesOfYear, people * Node.Data(crudeRates));
        Node totals = Node.Gather(agesOfYear, people * Node.Exp(parts.Of(ageYear)));
        Node ratios = Node.Gate(crudeTotals, 1 / crudeTotals) * totals;
        return Node.Data(atCrudeRates) * Node.Gather(areasOfYear.Transpose, ratios);
    }

    /// <summary>For one age and year, Σ over areas of population × rate × a value for each cell.</summary>
    public double OverAreas(int k, double[] values) =>
        Rates[k] * Rows.Dot(population.AsSpan(k * areas, areas), values.AsSpan(k / ages * areas, areas));
}
