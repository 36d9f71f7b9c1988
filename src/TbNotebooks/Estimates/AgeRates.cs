using System.Numerics.Tensors;

namespace TbNotebooks;

/// <summary>
/// The rates of a small-area fit by area, year and age. They are never held: each question multiplies the draws of an area and year
/// by those of an age and year, and gives an ordinary <see cref="Estimate"/>.
/// </summary>
public sealed class AgeRates
{
    private readonly Source[] sources;

    internal AgeRates(Fit fit)
        : this([new Source(fit)]) { }

    private AgeRates(Source[] sources) => this.sources = sources;

    /// <summary>The age groups, youngest first.</summary>
    public IReadOnlyList<AgeGroup> Ages => sources[0].Counts.Ages;

    private Fit Fit => sources[0].Fit;

    private Grid Grid => Fit.Outline.Grid;

    /// <summary>The rate of all ages together, per 100,000 a year.</summary>
    public Estimate Crude() => Pooled("rate", "Rate", new AgeBand(0, Ages.Count, 1));

    /// <summary>The rate in one age group, such as <c>20-24</c>, or in several together, such as <c>15-49</c>.</summary>
    public Estimate AtAge(string ages)
    {
        var wanted = AgeGroup.Parse(ages);
        int[] within = [.. Enumerable.Range(0, Ages.Count).Where(age => wanted.Holds(Ages[age]))];
        return within.Length > 0 && new AgeGroup(Ages[within[0]].From, Ages[within[^1]].To) == wanted
            ? Pooled($"rate_{wanted}", $"Rate, ages {wanted}", new AgeBand(within[0], within[^1] + 1, 1))
            : throw new InputException(
                $"The ages {wanted} are not made up of the data's groups.",
                $"Use one or a run of: {Words.List(Ages, 30)}."
            );
    }

    /// <summary>
    /// The rate that there would be with a standard age structure: by default the model's, which is WHO's unless it was changed.
    /// A group of areas or years pools its rate at each age first, and then standardises.
    /// </summary>
    public Estimate Standardised(StandardPopulation? standard = null)
    {
        AgeBand[] bands = (standard ?? StandardPopulation.From(Fit.Outline.Inputs["standard"])).Bands(Ages);
        var covered = new AgeGroup(Ages[bands[0].First].From, Ages[bands[^1].End - 1].To);

        (Func<int, double[]> Draws, Pooling Pooling) Over(Func<int, IEnumerable<int>> cells) =>
            (
                group => Draws([.. cells(group)], bands),
                Pooling.None with
                {
                    Regroup = members => Over(group => members(group).SelectMany(cells)),
                }
            );

        (Func<int, double[]> draws, Pooling pooling) = Over(cell => [cell]);
        EstimateInfo info = covered is { From: 0, To: null }
            ? Info("standardised_rate", "Age-standardised rate")
            : Info("standardised_rate", $"Age-standardised rate, ages {covered}") with
            {
                Ages = covered,
            };
        return new Estimate(info, Grid, draws, pooling);
    }

    /// <summary>The rates of these people and another fit's together, such as both sexes: events and populations are both added, draw by draw.</summary>
    public AgeRates Plus(AgeRates other)
    {
        if (
            !(
                other.Grid.Areas.Order(StringComparer.Ordinal).SequenceEqual(Grid.Areas.Order(StringComparer.Ordinal))
                && other.Grid.Years.SequenceEqual(Grid.Years)
                && other.Ages.SequenceEqual(Ages)
            )
        )
        {
            throw new InputException(
                "The two fits do not have the same areas, years and age groups.",
                "Fit both sexes to tables of the same shape."
            );
        }

        DrawPairing.Check(Fit, other.Fit);

        // Chains with one seed and stream move together even on different data. The Laplace engine's draws do not.
        if (
            sources.Any(a =>
                other.sources.Any(b =>
                    a.Fit == b.Fit
                    || (
                        a.Fit.Statistics is not null
                        && b.Fit.Statistics is not null
                        && a.Fit.Run.Options.Seed == b.Fit.Run.Options.Seed
                        && a.Fit.Run.FirstStream == b.Fit.Run.FirstStream
                    )
                )
            )
        )
        {
            throw new InputException(
                "The two fits share their random numbers, so the interval of their sum would be wrong.",
                "Give each fit its own Seed."
            );
        }

        int[] places = [.. Grid.Areas.Select(other.Grid.Areas.IndexOf)];
        return new AgeRates([
            .. sources,
            .. other.sources.Select(source =>
                source with
                {
                    Places = Array.ConvertAll(places, place => source.Places[place]),
                }
            ),
        ]);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"Rates in {Grid.Areas.Count} areas, {Grid.Periods} years and the age groups {Words.List(Ages, 30)}{Crude().Info.Caveats.Text()}";

    private EstimateInfo Info(string name, string label) =>
        sources
            .Reverse()
            .Aggregate((EstimateInfo?)null, (later, source) =>
                new EstimateInfo(name, label, Quantity.RateUnit, source.Fit) { Other = later }
            )!;

    private Estimate Pooled(string name, string label, AgeBand band) =>
        new(
            Info(name, label),
            Grid,
            cell => Draws([cell], [band]),
            Pooling.WeightedBy(cell => [.. Enumerable.Repeat(People([cell], band) / 1e5, Fit.DrawCount)])
        );

    private double People(int[] cells, AgeBand band)
    {
        double people = 0;
        foreach (Source source in sources)
        {
            foreach (int cell in cells)
            {
                for (int age = band.First; age < band.End; age++)
                {
                    people += source.People(cell, age);
                }
            }
        }

        return people;
    }

    private double[] Draws(int[] cells, AgeBand[] bands)
    {
        double[] perPerson = Array.ConvertAll(bands, band => band.Weight / People(cells, band));
        double[] sum = new double[Fit.DrawCount];
        foreach (Source source in sources)
        {
            double[] own = new double[source.Fit.DrawCount];
            double[] overAges = new double[own.Length];
            double[] relative = new double[own.Length];
            foreach (int cell in cells)
            {
                Array.Clear(overAges);
                for (int band = 0; band < bands.Length; band++)
                {
                    for (int age = bands[band].First; age < bands[band].End; age++)
                    {
                        TensorPrimitives.MultiplyAdd<double>(
                            source.OfAge(cell, age),
                            perPerson[band] * source.People(cell, age),
                            overAges,
                            overAges
                        );
                    }
                }

                source.ReadRelative(cell, relative);
                TensorPrimitives.MultiplyAdd<double>(overAges, relative, own, own);
            }

            TensorPrimitives.Add<double>(sum, DrawPairing.Spaced(own, sum.Length), sum);
        }

        return sum;
    }

    /// <summary>One fit's populations and draws, by the cells of the first.</summary>
    private sealed record Source
    {
        private readonly double[][] ageDraws;
        private readonly double[] ghosts;
        private readonly int firstColumn;

        public Source(Fit fit)
        {
            Fit = fit;
            Counts = new AgeCounts(fit.Outline.Inputs["data"], fit.Outline.Grid.Areas);
            firstColumn = fit.Layout.Find(AgeCounts.AreaField).Start;
            Places = [.. Enumerable.Range(0, Counts.Grid.Areas.Count)];
            double[] byAge = Counts.OverAreas(Counts.Population);
            ghosts = Array.ConvertAll(byAge, people => 1e-30 * (people + 1));
            ageDraws = [.. Enumerable.Range(0, byAge.Length).Select(k => fit.FieldDraws(AgeCounts.AgeField, k))];
        }

        public Fit Fit { get; }

        public AgeCounts Counts { get; }

        /// <summary>Where this fit has each area of the first.</summary>
        public int[] Places { get; init; }

        /// <summary>An empty cell still has a rate: a vanishing share of the whole population stands in where there is nobody at all.</summary>
        public double People(int cell, int age) =>
            Counts.Population[Counts.IndexOf(Own(cell), age)] + ghosts[AgeYear(cell, age)];

        public double[] OfAge(int cell, int age) => ageDraws[AgeYear(cell, age)];

        public void ReadRelative(int cell, Span<double> values) => Fit.Draws.Read(firstColumn + Own(cell), values);

        private int AgeYear(int cell, int age) => (cell / Places.Length * Counts.Ages.Length) + age;

        private int Own(int cell) => cell - (cell % Places.Length) + Places[cell % Places.Length];
    }
}
