using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// Tests the small-area model where the answer is nearly known (Ross et al. 2018, Table S5). Large areas with steady rates are
/// shrunk to a small population, their events are drawn afresh, and the fit is compared with the rates that they really had.
/// </summary>
/// <param name="Model">The model, with all its areas.</param>
public sealed record Downsampling(SmallAreaModel Model)
{
    /// <summary>The populations to shrink to, counted in the model's own data: halve them for one sex.</summary>
    public IReadOnlyList<double> Populations { get; init; } = [1000, 2000, 3000, 5000, 12_000, 80_000];

    /// <summary>The number of fits at each population.</summary>
    public int Repeats { get; init; } = 10;

    /// <summary>The fewest events a year, on average, of a gold-standard area.</summary>
    public double LeastEvents { get; init; } = 20;

    /// <summary>The greatest median change of a gold-standard area's standardised rate from one year to the next, as a fraction.</summary>
    public double MostChange { get; init; } = 0.2;

    /// <summary>The areas whose observed rates stand for the truth.</summary>
    public IReadOnlyList<string> GoldStandard() => [.. Gold().Select(year => year.Cell.Area).Distinct()];

    /// <summary>
    /// A row for each population: the mean relative error and root mean squared error (per 100,000) of the standardised rate
    /// over the gold standard's areas and years, and the share of its rates that the 95% intervals hold.
    /// </summary>
    /// <param name="options">Given to every fit, each with a seed of its own. Unless they name an engine, it is Laplace, as in the paper.</param>
    /// <param name="folder">Where each result is saved, so that an interrupted study resumes.</param>
    public DataFrame Run(FitOptions? options = null, string? folder = null)
    {
        AreaYear[] gold = Gold();
        IReadOnlyList<Errors> results = Study
            .Of(
                "Downsampling large areas",
                Populations.SelectMany(people =>
                    Enumerable
                        .Range(1, Repeats)
                        .Select(repeat => new StudyTask<Errors>(
                            Words.Plain($"{people} people, repeat {repeat}"),
                            [Model, LeastEvents, MostChange, Populations],
                            given =>
                                Score(
                                    (
                                        Model with
                                        {
                                            Data = Model.Data.With(
                                                Shrink(
                                                    gold,
                                                    people,
                                                    new SeededRandom(given.Seed, RandomStreams.Downsampling)
                                                )
                                            ),
                                        }
                                    ).Fit(given),
                                    gold
                                )
                        ))
                )
            )
            .Run(FitOptions.ByLaplace(options), folder)
            .Results;
        Errors[][] bySize = [.. results.Chunk(Repeats)];
        return Frames.Of(
            Model.Data.Provenance,
            Frames.Numbers("population", Populations),
            Frames.Numbers("mean_relative_error", bySize.Select(fits => fits.Average(fit => fit.Relative))),
            Frames.Numbers("rmse", bySize.Select(fits => Math.Sqrt(fits.Average(fit => fit.Squared)))),
            Frames.Numbers("coverage", bySize.Select(fits => fits.Average(fit => fit.Covered))),
            Frames.Integers("areas", bySize.Select(_ => gold.DistinctBy(year => year.Cell.Area).Count())),
            Frames.Integers("fits", bySize.Select(fits => fits.Length)),
            Frames.Integers("not_converged", bySize.Select(fits => fits.Count(fit => !fit.Converged)))
        );
    }

    /// <summary>The table with each gold-standard area at this population in every year, its ages in the same proportions.</summary>
    internal Table Shrink(AreaYear[] gold, double people, SeededRandom random)
    {
        Table table = Model.Data.Table;
        double[] population = table.Numbers("population");
        double[] events = table.Numbers("events", allowMissing: true);
        foreach (AreaYear year in gold)
        {
            foreach (int row in year.Rows)
            {
                population[row] = population[row] * people / year.People;
                events[row] = random.NextPoisson(events[row] * people / year.People);
            }
        }

        return table.With("population", population).With("events", events);
    }

    internal AreaYear[] Gold()
    {
        if (Repeats < 1 || Populations.Count == 0 || !Populations.All(people => people > 0))
        {
            throw new InputException(
                "There is nothing to downsample to.",
                "Give at least one repeat, and populations above zero."
            );
        }

        AgeCounts counts = Model.Data.Counts;
        AgeBand[] bands = Model.Standard.Bands(counts.Ages);
        AreaYear Observed(int cell)
        {
            int[] ages = [.. counts.Ages.Select((_, age) => counts.IndexOf(cell, age))];
            double RateOf(AgeBand band) =>
                1e5
                * ages[band.First..band.End].Sum(at => counts.Events[at])
                / ages[band.First..band.End].Sum(at => counts.Population[at]);
            return new AreaYear(
                counts.Grid[cell],
                [.. ages.Select(at => counts.Rows[at])],
                ages.Sum(at => counts.Population[at]),
                ages.Sum(at => counts.Events[at]),
                bands.Sum(band => band.Weight * RateOf(band))
            );
        }

        AreaYear[] gold =
        [
            .. Enumerable
                .Range(0, counts.Grid.Count)
                .Select(Observed)
                .GroupBy(year => year.Cell.Area)
                .Select(area => area.ToArray())
                .Where(IsGold)
                .SelectMany(area => area),
        ];
        return gold.Length > 0
            ? gold
            : throw new InputException(
                Words.Plain(
                    $"No area has over {Populations.Max():N0} people, {LeastEvents} events a year and a rate that changes by at most {100 * MostChange}% a year."
                ),
                "Lower LeastEvents or the greatest population, or raise MostChange."
            );
    }

    private bool IsGold(AreaYear[] years) =>
        years.All(year => year.People > Populations.Max() && year.Rate > 0)
        && years.Average(year => year.Events) >= LeastEvents
        && years.Zip(years.Skip(1), (earlier, later) => Math.Abs((later.Rate / earlier.Rate) - 1)).Median()
            <= MostChange;

    private static Errors Score(Fit fit, AreaYear[] gold)
    {
        Estimate rate = fit.StandardisedRate;
        (Summary Ours, double Gold)[] pairs =
        [
            .. gold.Select(year => (rate.Value(year.Cell.Area, year.Cell.Year), year.Rate)),
        ];
        return new Errors(
            pairs.Average(pair => (pair.Ours.Mean / pair.Gold) - 1),
            pairs.Average(pair => Math.Pow(pair.Ours.Mean - pair.Gold, 2)),
            pairs.Average(pair => pair.Ours.Covers(pair.Gold) ? 1.0 : 0),
            fit.Verdict.Converged
        );
    }

    /// <summary>One area's rows in one year, with their sums and the directly standardised rate.</summary>
    internal sealed record AreaYear(Cell Cell, int[] Rows, double People, double Events, double Rate);

    private sealed record Errors(double Relative, double Squared, double Covered, bool Converged);
}
