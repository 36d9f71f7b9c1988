namespace TbNotebooks.Papers;

/// <summary>
/// Simulated deaths, notifications, covariates and garbage-code weights for a territory's people, in place of those of Ross et al. (2018),
/// which are not public. Mortality is near the level of Table S6 and the coefficients have the signs of Table S7's males; all else is invented.
/// </summary>
public sealed partial class MortalityStandIn
{
    private static readonly Provenance Source = Provenance.Simulated(
        "a stand-in for Brazil's deaths and notifications"
    );

    // Of a cause's deaths, the share certified with each code. Weight is the share of that code's deaths that are truly the cause's.
    private static readonly Coding[] TbCodes =
    [
        new("A16.2", 0.72),
        new("R99", 0.12, 0.1, "Ill-defined"),
        new("J96.0", 0.06, 0.15, "Respiratory failure"),
        new("J90", 0.05, 0.4, "Pleurisy"),
        new("R57.9", 0.03, 0.1, "Shock"),
        new("J93.9", 0.02, 0.3, "Pneumothorax"),
    ];

    private static readonly Coding[] HivCodes =
    [
        new("B24", 0.68),
        new("B20.0", 0.17),
        new("D84.9", 0.08, 0.7, "Immunodeficiency"),
        new("B59", 0.04, 0.8, "Pneumocystosis"),
        new("C46.9", 0.03, 0.6, "Kaposi's sarcoma"),
    ];

    private readonly Territory territory;

    /// <summary>Simulates everything. One territory always gives the same result.</summary>
    public MortalityStandIn(Territory territory)
    {
        this.territory = territory;
        Table people = territory.Population.WithProvenance(Source);
        var random = new SeededRandom(seed: 1);
        (Census, Covariates) = InventCovariates(people, random);

        // Rates per 100,000 at the middle of Table S6's percentiles and years. TB's deaths and notifications share a seed, and so a geography.
        double[] tbEffects = [0.15, 0.08, 0.01, 0.06, 0.08, 0.01, 0.05, 0.05, -0.1, -0.08];
        double[] hivEffects = [0.12, 0.15, 0.05, 0.06, 0.01, 0.08, 0.06, 0.06, 0.12, -0.04];
        static double Peak(double age, double at, double width) => Math.Exp(-Math.Pow((age - at) / width, 2) / 2);
        (double[] tb, Truth) = Expected(people, seed: 1, male: 2.9, female: 1.15, tbEffects, age =>
            Math.Exp(age / 20) * (age < 15 ? 0.3 : 1)
        );
        (double[] hiv, _) = Expected(people, seed: 2, male: 5.1, female: 3, hivEffects, age =>
            0.03 + Peak(age, 42, 13)
        );
        (double[] cases, _) = Expected(
            people,
            seed: 1,
            male: 38,
            female: 19,
            [.. tbEffects.Select(effect => 0.6 * effect)],
            age => (age < 15 ? 0.1 : 0.6) + Peak(age, 40, 15)
        );

        (int Row, string Code, double Count)[] certified =
        [
            .. from row in Enumerable.Range(0, people.RowCount)
            from coded in TbCodes
                .Select(coding => (coding, Mean: tb[row]))
                .Concat(HivCodes.Select(coding => (coding, Mean: hiv[row])))
            let count = random.NextPoisson(coded.Mean * coded.coding.Share / coded.coding.Weight)
            where count > 0
            select (row, coded.coding.Code, count),
        ];
        Deaths = people
            .Rows(certified.Select(death => death.Row))
            .Without("population")
            .With("cause", certified.Select(death => death.Code))
            .With("deaths", certified.Select(death => death.Count));
        Notifications = people.With("events", cases.Select(random.NextPoisson));
        var weights = (
            from cause in new[] { TbCodes, HivCodes }
            from coding in cause
            where coding.Package is not null
            from target in new[]
            {
                (cause[0].Code, coding.Weight),
                (Code: GarbageWeights.OtherCause, Weight: Math.Round(1 - coding.Weight, 6)),
            }
            select (coding.Package, Garbage: coding.Code, Target: target.Code, target.Weight)
        ).ToArray();
        Weights = Table.From(
            Source,
            ("package", weights.Select(row => row.Package)),
            ("garbage", weights.Select(row => row.Garbage)),
            ("target", weights.Select(row => row.Target)),
            ("weight", weights.Select(row => row.Weight))
        );
    }

    /// <summary>Crowding, literacy and income in 2000 and 2010.</summary>
    public Table Census { get; }

    /// <summary>Every covariate by area and year, standardised. Those of the <see cref="Census"/> are interpolated and extended.</summary>
    public Table Covariates { get; }

    /// <summary>Deaths by area, year, age, sex and certified cause, garbage codes included.</summary>
    public Table Deaths { get; }

    /// <summary>The weights by which the garbage codes are redistributed.</summary>
    public Table Weights { get; }

    /// <summary>The populations, with TB notifications as <c>events</c>.</summary>
    public Table Notifications { get; }

    /// <summary>Its tables, as the analysis takes them.</summary>
    public MortalityInputs Inputs => new(territory, Deaths, Weights, Notifications, Covariates);

    /// <summary>The true mortality of males from TB without HIV.</summary>
    public Fit Truth { get; }

    /// <summary>The paper's model for one sex of a table of populations and <c>events</c>.</summary>
    public SmallAreaModel Model(Table counts, string sex) => MortalityPaper.Model(territory, Covariates, counts, sex);

    /// <inheritdoc cref="MortalityInputs.Fit"/>
    public FitsBySex Fit(string outcome, Table counts, FitOptions? options = null) =>
        Inputs.Fit(outcome, counts, options);

    internal static Dictionary<string, double> Effects(double rate) =>
        new()
        {
            ["intercept"] = Math.Log(rate / 1e5),
            ["age_year.sigma"] = 0.02,
            ["age_year.age_rho"] = 0.8,
            ["age_year.year_rho"] = 0.8,
            ["area.sigma"] = 0.55,
            ["area.rho"] = 0.8,
            ["area_slope.sigma"] = 0.03,
            ["area_slope.rho"] = 0.6,
            ["area_year.sigma"] = 0.05,
        };

    /// <summary>The expected events of each row, and the males' truth.</summary>
    private (double[] Means, Fit MaleTruth) Expected(
        Table people,
        int seed,
        double male,
        double female,
        double[] coefficients,
        Func<double, double> byAge
    )
    {
        SmallAreaModel model = Model(
            people.With("events", people.Text("population").Select(count => count == "0" ? "0" : "1")),
            "male"
        );
        double[] pattern = [.. model.Data.Ages.Select(group => byAge(group.From + 2.5))];
        double standardised = model.Standard.Bands(model.Data.Ages).Sum(band => band.Weight * pattern[band.First]);
        Fit truth = Effects(male)
            .Concat(MortalityPaper.Covariates.Zip(coefficients, KeyValuePair.Create))
            .Aggregate(
                model with
                {
                    AgePattern = [.. pattern.Select(rate => Math.Log(rate / standardised))],
                },
                (sofar, value) => sofar.WithPrior(value.Key, Prior.Fixed(value.Value))
            )
            .SamplePrior(draws: 1, seed);
        IReadOnlyList<string> areas = people.Text("area");
        int[] years = people.Years("year");
        IReadOnlyList<string> ages = people.Text("age");
        IReadOnlyList<string> sexes = people.Text("sex");
        Dictionary<string, Estimate> rates = ages.Distinct().ToDictionary(age => age, age => truth.AgeRates.AtAge(age));
        return (
            [
                .. people
                    .Numbers("population")
                    .Select(
                        (count, row) =>
                            count
                            / 1e5
                            * rates[ages[row]].Draws(areas[row], years[row])[0]
                            * (sexes[row] == "male" ? 1 : female / male)
                    ),
            ],
            truth
        );
    }

    private sealed record Coding(string Code, double Share, double Weight = 1, string? Package = null);
}
