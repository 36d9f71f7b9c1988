using System.Runtime.CompilerServices;
using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// events ~ Poisson(population × exp(u + g)), where u belongs to an area and year and g to an age and year (Ross et al. 2018).
/// Nothing depends on area and age together, so only the events' two margins are needed, and no exponential for each age cell.
/// </summary>
internal sealed class SmallAreaLikelihood : LatentLikelihood
{
    private readonly Predictor ageYear;
    private readonly Predictor areaYear;
    private readonly AgeExposures exposures;
    private readonly int areas;
    private readonly int ages;
    private readonly double[] events;
    private readonly double[] population;
    private readonly double[] byAge;
    private readonly double[] byCell;
    private readonly double[] expectedByAge;
    private readonly PoissonRates relative;

    /// <param name="counts">The data.</param>
    /// <param name="unseen">Cells whose events are left out, besides those that are missing.</param>
    /// <param name="ageYear">The terms of g, given an anchor that they may use.</param>
    /// <param name="areaYear">The terms of u, likewise.</param>
    public SmallAreaLikelihood(
        AgeCounts counts,
        IEnumerable<int> unseen,
        Func<EffectsAnchor, Term[]> ageYear,
        Func<EffectsAnchor, Term[]> areaYear
    )
    {
        areas = counts.Grid.Areas.Count;
        ages = counts.Ages.Length;
        events = [.. counts.Events];
        population = [.. counts.Population];
        IEnumerable<int> missing = Enumerable.Range(0, events.Length).Where(at => double.IsNaN(counts.Events[at]));
        foreach (
            int at in missing.Concat(
                unseen.SelectMany(cell => Enumerable.Range(0, ages).Select(age => counts.IndexOf(cell, age)))
            )
        )
        {
            events[at] = 0;
            population[at] = 0;
        }

        byAge = counts.OverAreas(events);
        byCell = counts.OverAges(events);
        expectedByAge = new double[AgeYears];

        double[] agePeople = counts.OverAreas(population);
        this.ageYear = Own(new Predictor(AgeYears, ageYear(AgeByYear.On(byAge, agePeople))));
        exposures = new AgeExposures(this.ageYear, population, ages);
        double[] crudeRates = [.. byAge.Zip(agePeople, (count, people) => (count + 0.5) / (people + 1))];
        var areaAnchor = new RateAnchor(RateAnchor.Telling(byCell), parts => exposures.Rough(parts, crudeRates));
        this.areaYear = Own(new Predictor(Cells, areaYear(areaAnchor.On)));
        relative = new PoissonRates(this.areaYear, byCell);
    }

    private int AgeYears => byAge.Length;

    private int Cells => byCell.Length;

    public override double Evaluate()
    {
        double ofCells = relative.Evaluate(exposures.Update());
        for (int k = 0; k < AgeYears; k++)
        {
            expectedByAge[k] = exposures.OverAreas(k, relative.Rates);
            ageYear.Gradient[k] = byAge[k] - expectedByAge[k];
        }

        return ofCells + Rows.Dot(byAge, ageYear.Values);
    }

    public override void Record(DrawRecord record)
    {
        Span<double> ofAge = record.Field(AgeCounts.AgeField, AgeYears);
        Span<double> ofArea = record.Field(AgeCounts.AreaField, Cells);
        for (int k = 0; k < AgeYears; k++)
        {
            ofAge[k] = 1e5 * Math.Exp(ageYear.Values[k]);
        }

        for (int i = 0; i < Cells; i += Lanes.Width)
        {
            Lanes.Store(ofArea, i, VectorMath.Exp(Lanes.Load(areaYear.Values, i)));
        }
    }

    public override double Constant() => events.Zip(population, PoissonConstant).Sum();

    /// <summary>Each age and year with itself; then each area and year with itself, and with each age of that year.</summary>
    public override IEnumerable<(int A, int B)> Pairs() =>
        Enumerable
            .Range(0, AgeYears)
            .Select(k => (k, k))
            .Concat(
                Enumerable
                    .Range(0, Cells)
                    .SelectMany(cell =>
                        Enumerable
                            .Range(cell / areas * ages, ages)
                            .Prepend(AgeYears + cell)
                            .Select(other => (AgeYears + cell, other))
                    )
            );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Curvatures(Span<double> byPair, bool exact)
    {
        expectedByAge.CopyTo(byPair);
        for (int cell = 0, pair = AgeYears; cell < Cells; cell++)
        {
            byPair[pair++] = relative.Means[cell];
            for (int k = cell / areas * ages, end = k + ages, area = cell % areas; k < end; k++)
            {
                byPair[pair++] = population[(k * areas) + area] * exposures.Rates[k] * relative.Rates[cell];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReverseCurvatures(ReadOnlySpan<double> weights, Span<double> byCell)
    {
        for (int cell = 0, pair = AgeYears; cell < Cells; cell++)
        {
            // An age cell's expected events are in three curvatures, and are their own derivative with respect to both u and g.
            double own = weights[pair++];
            double sum = 0;
            for (int k = cell / areas * ages, end = k + ages, area = cell % areas; k < end; k++)
            {
                double slope =
                    population[(k * areas) + area]
                    * exposures.Rates[k]
                    * relative.Rates[cell]
                    * (own + weights[k] + weights[pair++]);
                byCell[k] += slope;
                sum += slope;
            }

            byCell[AgeYears + cell] += sum;
        }
    }
}
