using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Rates of deaths or notifications by area, year and age, smoothed over all three (Ross et al. 2018).</summary>
/// <param name="Data">The events of one sex.</param>
public sealed record SmallAreaModel(SmallAreaData Data) : Model
{
    internal static readonly Setting<double[]> AgePatternSetting = Setting.Numbers("age_pattern");

    /// <inheritdoc/>
    public override string Name => "small-area";

    /// <summary>The columns that predict the rate. By default, those that came with the data.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = Data.Covariates;

    /// <summary>The priors.</summary>
    public SmallAreaPriors Priors { get; init; } = new();

    /// <summary>The standard of the fit's standardised rate.</summary>
    public StandardPopulation Standard { get; init; } = StandardPopulation.Who;

    /// <summary>A known log rate ratio for each age group, added to the estimated one. It gives a simulation a lifelike age curve.</summary>
    public IReadOnlyList<double>? AgePattern { get; init; }

    /// <summary>
    /// With few events each effect's mode lies above its mean. That is slight in one area, but it adds up in a state's or a country's rate.
    /// All areas' events inform the age effects, so those are known far better than any area's own.
    /// </summary>
    internal override LaplaceMethod Laplace => new(AtMean: true) { Immaterial = ["age_year.sigma"] };

    /// <summary>The age curve lasts from year to year, and the model can say so only by this ρ.</summary>
    internal override IEnumerable<string> ExpectedBeyondPriors => ["age_year.year_rho"];

    private AgeCounts Counts => Data.Counts;

    private Grid Grid => Counts.Grid;

    /// <inheritdoc/>
    internal override ModelOutline Describe()
    {
        double[] people = Counts.OverAges(Counts.Population);
        string[] fields = [AgeCounts.AreaField, AgeCounts.AgeField];
        var inputs = new Dictionary<string, Table>
        {
            ["data"] = Data.Table,
            ["neighbours"] = Data.Graph.ToTable(),
            ["standard"] = Standard.Table,
        };
        if (Data.CovariateTable is Table covariates)
        {
            inputs["covariates"] = covariates;
        }

        return new ModelOutline(
            Grid,
            people,
            [
                new("rate", "Rate", Quantity.RateUnit, fields) { IsReported = true, OverAges = AgeWeighting.Crude },
                new("standardised_rate", "Age-standardised rate", Quantity.RateUnit, fields)
                {
                    IsReported = true,
                    OverAges = AgeWeighting.Standardised,
                },
            ],
            [new("events", "rate", Counts.OverAges(Counts.Events), people)],
            inputs
        )
        {
            Settings = Setting.All(Setting.Covariates.Of(Covariates), AgePatternSetting.Of([.. Pattern()])),
            Coefficients = [.. Coefficient.Of("", Covariates.Distinct().Select(Data.Covariate))],

            // One blank age leaves a year without a total, but not without data.
            LastDataYear = Grid[Counts.CellOf(Math.Max(0, Array.FindLastIndex(Counts.Events, double.IsFinite)))].Year,
            WarningMessages = [.. Data.Graph.NoteMessages, .. Warnings(people).OfType<Message>()],
        };
    }

    /// <inheritdoc/>
    internal override void Write(JointDensity joint)
    {
        joint.Lines = () =>
            [
                "events ~ Poisson(population × age_rate × relative_rate)",
                $"age_rate = exp(intercept{(AgePattern is null ? "" : " + age pattern")} + Leroux over ages and years)",
                "relative_rate = exp(covariates + Leroux + Leroux × time + noise for each cell)",
            ];
        HandWritten(Build).WriteInto(joint);
    }

    private SmallAreaLikelihood Build()
    {
        int ages = Counts.Ages.Length;
        int years = Grid.Periods;
        double start = Math.Log((Counts.Events.Where(double.IsFinite).Sum() + 0.5) / Counts.Population.Sum());

        Term[] AgeYear(EffectsAnchor anchor) =>
            [
                new Intercept("intercept", Priors.Intercept, start),
                .. AgePattern is null ? (Term[])[] : [new Offset(Pattern())],
                new AgeByYear(
                    Sigma("age_year.sigma", 0.1),
                    Rho("age_year.age_rho", 0.9),
                    Rho("age_year.year_rho", 0.9),
                    ages,
                    years
                )
                {
                    Anchor = anchor,
                },
            ];

        Term[] AreaYear(EffectsAnchor anchor)
        {
            var noise = new CellNoise(Sigma("area_year.sigma", 0.1), Grid.Count) { Anchor = anchor };
            double[] time = [.. Enumerable.Range(0, years).Select(year => year - ((years - 1) / 2.0))];
            return
            [
                .. Slope.Each("", Covariates.Distinct().Select(Data.Covariate), Priors.Coefficients),
                new Leroux(Sigma("area.sigma", 0.4), Rho("area.rho", 0.5), Data.Graph)
                {
                    Anchor = anchor,
                    Noise = noise,
                },
                .. years == 1
                    ? (Term[])[]
                    :
                    [
                        new Leroux(Sigma("area_slope.sigma", 0.05), Rho("area_slope.rho", 0.5), Data.Graph, time)
                        {
                            Anchor = anchor,
                            Noise = noise,
                        },
                    ],
                noise,
            ];
        }

        return new SmallAreaLikelihood(
            Counts,
            HeldOut.Select(cell => Grid.IndexOf(cell.Area, cell.Year)),
            AgeYear,
            AreaYear
        );
    }

    /// <summary>The same model on simulated events, which are given for each row of the table.</summary>
    internal override Model WithCounts(
        IReadOnlyDictionary<string, double[]> counts,
        Provenance provenance,
        SeededRandom random
    ) => this with { Data = Data.With(Data.Table.WithProvenance(provenance).With("events", counts["events"])) };

    /// <summary>The totals over ages are not enough, so each age cell is drawn afresh from the truth.</summary>
    internal override Model Simulated(Fit truth, IReadOnlyDictionary<string, double[]> counts, SeededRandom random)
    {
        double[] Field(string name, int length) =>
            [.. Enumerable.Range(0, length).Select(index => truth.FieldDraws(name, index)[0])];
        double[] byAge = Field(AgeCounts.AgeField, Counts.Ages.Length * Grid.Periods);
        double[] byCell = Field(AgeCounts.AreaField, Grid.Count);
        double[] events = new double[Counts.Rows.Length];
        for (int at = 0; at < events.Length; at++)
        {
            double mean = Counts.Population[at] * byAge[Counts.AgeYearOf(at)] * byCell[Counts.CellOf(at)] / 1e5;
            events[Counts.Rows[at]] = double.IsNaN(Counts.Events[at]) ? double.NaN : random.NextPoisson(mean);
        }

        return WithCounts(new Dictionary<string, double[]> { ["events"] = events }, truth.Provenance, random);
    }

    private Scalar Sigma(string name, double start) => new(name, Priors.Sigma, Support.Spread) { Start = start };

    private Scalar Rho(string name, double start) => new(name, Priors.Rho, Support.Fraction) { Start = start };

    private double[] Pattern() =>
        AgePattern is null || (AgePattern.Count == Counts.Ages.Length && AgePattern.All(double.IsFinite))
            ? [.. AgePattern ?? []]
            : throw new InputException(
                $"The age pattern needs a number for each of the {Counts.Ages.Length} age groups.",
                $"Give them for: {Words.List(Counts.Ages, 30)}."
            );

    private IEnumerable<Message?> Warnings(double[] people)
    {
        yield return Counts.Note;
        yield return Standard.Note;
        yield return Plausibility.OfRate("events", Counts.Events, Counts.Population, most: 10_000);
        AgeBand[] bands = Standard.Bands(Counts.Ages);
        if (
            new AgeGroup(Counts.Ages[bands[0].First].From, Counts.Ages[bands[^1].End - 1].To)
            is not { From: 0, To: null }
                and AgeGroup covered
        )
        {
            yield return Message.Of("ages.partly_covered", new { ages = covered.ToString() });
        }

        if (
            Enumerable
                .Range(0, Counts.Events.Length)
                .Where(at => double.IsNaN(Counts.Events[at]) && Counts.Population[at] > 0)
                .Select(Counts.NameOf)
                .ToArray()
            is [_, ..] missing
        )
        {
            yield return Message.Of("small_area.missing_events", new { cells = Message.List(missing, 3) });
        }

        if (
            Enumerable.Range(0, Grid.Count).Where(cell => people[cell] == 0).Select(cell => Grid[cell]).ToArray()
            is [_, ..] empty
        )
        {
            yield return Message.Of("small_area.nobody", new { cells = Cell.List(empty) });
        }

        if (Counts.Events.Where(double.IsFinite).Sum() is < 20 and double total)
        {
            yield return Message.Of("small_area.few_events", new { total });
        }

        foreach (string column in Covariates.Distinct())
        {
            yield return Data.Covariate(column).Note;
        }
    }
}
