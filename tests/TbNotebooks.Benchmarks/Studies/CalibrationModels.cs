using static TbNotebooks.Formulas;

namespace TbNotebooks.Benchmarks;

/// <summary>Each model at a small size, and two at a size that takes static HMC, on priors that are narrow enough to simulate from. The counts are placeholders.</summary>
internal static class CalibrationModels
{
    private const int Areas = 9;

    /// <summary>A block of six, a pair and an island, so that every kind of component is tried.</summary>
    private static readonly NeighbourGraph Graph = new(
        [.. Enumerable.Range(0, Areas).Select(Code)],
        [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5), (6, 7)],
        Provenance.Simulated("nine areas")
    );

    public static IReadOnlyDictionary<string, Func<Model>> All { get; } =
        new OrderedDictionary<string, Func<Model>>
        {
            ["trend"] = Trend,
            ["spatial"] = Spatial,
            ["spatial-large"] = LargeSpatial,
            ["space-time"] = SpaceTime,
            ["space-time-large"] = LargeSpaceTime,
            ["equation"] = EveryFamily,
            ["country"] = () => Country(surveyed: true),
            ["country-no-survey"] = () => Country(surveyed: false),
            ["prevalence"] = () =>
                Narrowed(
                    new PrevalenceModel(PrevalenceData.From(Rows(years: 3), Survey(), Graph))
                    {
                        Covariates = ["x"],
                        DetectionCovariates = ["x"],
                    }
                ),
            ["small-area"] = () =>
                Narrowed(new SmallAreaModel(SmallAreaData.From(ByAge(Rows(years: 3)), Graph)) { Covariates = ["x"] }),
        };

    /// <summary>The standard deviations of many effects move slowly, and fair ranks need 100 effective draws of them.</summary>
    public static int ThinOf(string name) => name.EndsWith("-large", StringComparison.Ordinal) ? 3 : 1;

    public static TrendModel Trend() =>
        Narrowed(new TrendModel(TrendData.From(Rows(years: 4))) { Covariates = ["x"], DetectionCovariates = ["x"] });

    private static SpatialModel Spatial() =>
        Narrowed(
            new SpatialModel(SpatialData.From(Rows(years: 1).Rename("population", "person_years"), Graph))
            {
                Covariates = ["x"],
                DetectionCovariates = ["x"],
            }
        );

    private static SpaceTimeModel SpaceTime() =>
        Narrowed(
            new SpaceTimeModel(SpaceTimeData.From(Rows(years: 4), Graph))
            {
                Covariates = ["x"],
                DetectionCovariates = ["x"],
            }
        );

    /// <summary>Its prior lets either misreporting or the fraction treated explain the deaths, which can give two modes.</summary>
    private static SpatialModel LargeSpatial()
    {
        (Table table, NeighbourGraph graph) = Cases.Invented(areas: 1000, years: 1);
        var data = SpatialData.From(table.Rename("poverty", "x"), graph);
        return Narrowed(new SpatialModel(data) { Covariates = ["x"], DetectionCovariates = ["x"] })
            .WithPrior("misreporting.sigma", Prior.LogNormal(Math.Log(0.6), 0.5));
    }

    private static SpaceTimeModel LargeSpaceTime()
    {
        (Table table, NeighbourGraph graph) = Cases.Invented(areas: 250, years: 5);
        var data = SpaceTimeData.From(table.Rename("poverty", "x"), graph);
        return Narrowed(new SpaceTimeModel(data) { Covariates = ["x"], DetectionCovariates = ["x"] });
    }

    /// <summary>With a survey of three groups of its four and a share of HIV, or else with neighbours. Only the intercepts are narrowed.</summary>
    private static CountryModel Country(bool surveyed)
    {
        Table table = Rows(years: 1)
            .With("region", "a a b b b c c d d".Split(' '))
            .With("exposed", Enumerable.Range(0, Areas).Select(area => 0.05 * (1 + (area * 4 % Areas))));
        Table survey = Table.From(
            table.Provenance,
            ("region", "a b c".Split(' ')),
            ("participants", (double[])[8000, 15_000, 30_000]),
            ("cases", (double[])[0, 0, 0])
        );
        Table risks = Table.From(
            table.Provenance,
            ("factor", (string[])["exposed"]),
            ("relative_risk", (double[])[2]),
            ("lower", (double[])[1.2]),
            ("upper", (double[])[3.3])
        );
        return new CountryModel(CountryData.From(table, surveyed ? survey : null, risks, surveyed ? null : Graph))
        {
            National = new OutsideEstimate("simulated", 100, 75, 133),
            Covariates = ["x"],
            DetectionCovariates = ["x"],
            HivShare = surveyed ? 0.2 : 0,
            Priors = new() { IncidenceIntercept = Prior.Normal(5, 0.5), CompletenessIntercept = Prior.Normal(0.5, 1) },
        };
    }

    /// <summary>A user's model with each family of observations, a total for groups, and the terms that no other model has.</summary>
    private static EquationModel EveryFamily()
    {
        Table rows = Rows(years: 3);
        Table table = rows.With("state", rows.Text("area").Select(code => code[^1] % 3))
            .With("by_state", Enumerable.Range(0, rows.RowCount).Select(row => row < 9 ? "1" : ""));
        return Narrowed(new EquationModel(table, m =>
            {
                Formula people = m.Column("population") / 1e5;
                Formula logRate =
                    m.Intercept("incidence")
                    + m.Slopes("incidence", ["x"])
                    + m.Leroux("incidence")
                    + m.RandomWalks("incidence");
                Formula incidence = m.ReportRate("incidence", Exp(logRate));
                Formula treated = Logistic(
                    m.Intercept("fraction_treated") + m.IndependentEffects("fraction_treated", m.GroupsBy("state"))
                );
                m.Observe(
                    "notifications",
                    NegativeBinomial(people * incidence * treated, m.Parameter("size", Prior.LogNormal(3, 0.5)))
                );
                m.Observe("by_state", Poisson((people * incidence * 0.1).SumOver(m.GroupsBy("state"))));
                m.Observe("deaths", Binomial(40, m.ReportShare("fraction_treated", treated, of: "incidence")));
                m.Observe("ill_defined", Normal(logRate, m.Parameter("error.sigma", Prior.HalfNormal(1))));
                m.Observe("death_coverage", LogNormal(Log(treated), 0.3));
            }) { Graph = Graph });
    }

    private static string Code(int area) => $"A{area}";

    private static TModel Narrowed<TModel>(TModel model)
        where TModel : Model =>
        model
            .CreatePosterior()
            .Scalars.Where(scalar => scalar.IsReported)
            .Aggregate(model, (sofar, scalar) =>
                Narrow(scalar.Name) is Prior prior ? sofar.WithPrior(scalar.Name, prior) : sofar
            );

    private static Prior? Narrow(string parameter) =>
        parameter switch
        {
            "incidence.intercept" => Prior.Normal(3.7, 0.3),
            "fraction_treated.intercept" => Prior.Normal(1.5, 0.4),
            "misreporting.intercept" => Prior.Normal(-2.1, 0.3),
            "misreporting.ill_defined" => Prior.Normal(6, 1),
            "prevalence.intercept" => Prior.Normal(-5.7, 0.3),
            "completeness.intercept" => Prior.Normal(0.3, 0.4),
            "completeness.trend" => Prior.Normal(0, 0.3),
            "intercept" => Prior.Normal(-8, 0.3),
            _ when parameter.Split('.') is [.., "x"] => Prior.Normal(0, 0.2),
            _ when parameter.EndsWith("step_sigma", StringComparison.Ordinal)
                    || parameter.EndsWith("national_sigma", StringComparison.Ordinal)
                    || parameter == "area_slope.sigma" => Prior.LogNormal(Math.Log(0.08), 0.4),
            _ when parameter.EndsWith("sigma", StringComparison.Ordinal) => Prior.LogNormal(Math.Log(0.25), 0.4),
            _ => null,
        };

    /// <summary>From a small town to a city, so that both sparse and rich counts are tried.</summary>
    private static Table Rows(int years)
    {
        (int Area, int Year)[] rows =
        [
            .. from area in Enumerable.Range(0, Areas) from year in Enumerable.Range(2015, years) select (area, year),
        ];
        return Table.From(
            Provenance.Simulated("nine areas"),
            ("area", rows.Select(row => Code(row.Area))),
            ("year", rows.Select(row => row.Year)),
            ("population", rows.Select(row => Math.Round(20_000 * Math.Pow(1.7, (4 * (row.Area + 1)) % Areas)))),
            ("notifications", rows.Select(_ => 100)),
            ("deaths", rows.Select(_ => 10)),
            ("died_on_treatment", rows.Select(row => 5 + (row.Area % 3))),
            ("lost_to_follow_up", rows.Select(_ => 10)),
            ("unknown_outcome", rows.Select(_ => 0)),
            ("outcome_death_share", rows.Select(row => 0.1 + (0.01 * (row.Area % 3)))),
            ("outcome_lost_share", rows.Select(_ => 0.15)),
            ("death_coverage", rows.Select(row => 0.7 + (0.025 * row.Area))),
            ("ill_defined", rows.Select(row => 0.02 + (0.02 * (row.Area % 5)))),
            ("x", rows.Select(row => Math.Sin(2.0 * row.Area)))
        );
    }

    private static Table ByAge(Table rows)
    {
        string[] ages = ["0-24", "25-54", "55+"];
        Table table = rows.Select("area", "year", "population", "x")
            .Rows(Enumerable.Range(0, rows.RowCount * ages.Length).Select(row => row / ages.Length));
        return table
            .With("age", Enumerable.Range(0, table.RowCount).Select(row => ages[row % ages.Length]))
            .With("events", Enumerable.Repeat(1, table.RowCount))
            .With(
                "population",
                table
                    .Numbers("population")
                    .Select((people, row) => Math.Round(people / (3 + (2 * (row % ages.Length)))))
            );
    }

    private static Table Survey() =>
        Table.From(
            Provenance.Simulated("a survey"),
            ("area", new[] { 1, 2, 3, 5, 7, 8 }.Select(Code)),
            ("participants", Enumerable.Repeat(2000, 6)),
            ("cases", Enumerable.Repeat(5, 6))
        );
}
