using TbNotebooks.Inference;

namespace TbNotebooks.Tests.Laplace;

/// <summary>A simulated country of 13 areas: a block of 3 × 4 and an island.</summary>
internal static class Country
{
    private static readonly Provenance Made = Provenance.Simulated("country.csv");
    private static readonly Lazy<Fit> SurveyFit = new(() => Survey.Model.Fit(ByLaplace)),
        MenFit = new(() => Men.Model.Fit(ByLaplace));

    public static FitOptions ByLaplace => new() { Engine = Engine.Laplace };

    public static string[] Codes { get; } = [.. Enumerable.Range(0, 13).Select(area => $"A{area}")];

    public static string[] Ages { get; } = ["0-14", "15-44", "45-64", "65+"];

    public static NeighbourGraph Graph { get; } =
        new(
            Codes,
            [
                .. Enumerable.Range(0, 8).Select(a => (a, a + 4)),
                .. Enumerable.Range(0, 11).Where(a => a % 4 < 3).Select(a => (a, a + 1)),
            ],
            Made
        );

    public static Simulation<PrevalenceModel> Survey { get; } =
        new PrevalenceModel(PrevalenceData.From(Notifications(), SurveyTable(), Graph))
        {
            Covariates = ["poverty"],
            DetectionCovariates = ["distance"],
        }.Simulate(
            1,
            new Dictionary<string, double>
            {
                ["prevalence.intercept"] = -5.5,
                ["prevalence.poverty"] = 0.2,
                ["prevalence.sigma"] = 0.5,
                ["prevalence.noise_sigma"] = 0.15,
                ["completeness.intercept"] = 0,
                ["completeness.distance"] = -0.2,
                ["completeness.trend"] = 0.4,
                ["completeness.sigma"] = 0.4,
                ["completeness.slope_sigma"] = 0.5,
                ["completeness.noise_sigma"] = 0.2,
            }
        );

    public static Simulation<SmallAreaModel> Men { get; } = Deaths(seed: 1, older: 0);

    public static Fit FitOfSurvey => SurveyFit.Value;

    public static Fit FitOfMen => MenFit.Value;

    /// <summary>Saves the survey's inputs, and returns the options that name them.</summary>
    public static string[] SurveyFiles(Scratch scratch, int? areas = null)
    {
        PrevalenceData data = Survey.Model.Data;
        data.Table.Save(scratch["notified.csv"]);
        data.Survey.Rows(Enumerable.Range(0, areas ?? data.Survey.RowCount)).Save(scratch["survey.csv"]);
        Graph.ToTable().Save(scratch["pairs.csv"]);
        return
        [
            "--data",
            scratch["notified.csv"],
            "--survey",
            scratch["survey.csv"],
            "--neighbours",
            scratch["pairs.csv"],
        ];
    }

    public static Simulation<SmallAreaModel> Deaths(int seed, double older, double rate = 1e-3)
    {
        (int Area, int Year, int Age)[] rows =
        [
            .. from area in Enumerable.Range(0, 13)
            from year in Enumerable.Range(2011, 4)
            from age in Enumerable.Range(0, 4)
            select (area, year, age),
        ];
        var table = Table.From(
            Made,
            ("area", rows.Select(row => Codes[row.Area])),
            ("region", rows.Select(row => row.Area < 4 ? "North" : "South")),
            ("year", rows.Select(row => row.Year)),
            ("age", rows.Select(row => Ages[row.Age])),
            (
                "population",
                rows.Select(row =>
                    Math.Round(
                        2000
                            * (1 + row.Area)
                            * Math.Exp(row.Age * (older - (0.3 * (row.Area % 4))))
                            * (1 + (0.05 * (row.Year - 2011)))
                    )
                )
            ),
            ("events", rows.Select(_ => 0)),
            ("poverty", rows.Select(row => Math.Round(Math.Sin((2.0 * row.Area) + (0.1 * row.Year)), 3)))
        );
        var model = new SmallAreaModel(SmallAreaData.From(table, Graph))
        {
            Covariates = ["poverty"],
            AgePattern = [-1, -0.3, 0.5, 1.2],
        };
        Simulation<SmallAreaModel> simulated = model.Simulate(
            seed,
            new Dictionary<string, double>
            {
                ["intercept"] = Math.Log(rate),
                ["poverty"] = 0.2,
                ["age_year.sigma"] = 0.05,
                ["area.sigma"] = 0.4,
                ["area_slope.sigma"] = 0.1,
                ["area_year.sigma"] = 0.15,
            }
        );
        return simulated with { Model = simulated.Model with { AgePattern = null } };
    }

    /// <summary>The Laplace approximation at the given values, or else at the default start.</summary>
    public static (Marginal Marginal, MarginalPoint Point, LatentParts Parts) Approximate(
        Model model,
        IReadOnlyDictionary<string, double>? values = null
    )
    {
        var parts = new LatentParts(model.Written(isPrior: false).HandWritten);
        var marginal = new Marginal(new LatentDensity(parts));
        return (marginal, marginal.At(parts.Coordinates(scalar => values?[scalar.Name] ?? scalar.Centre()))!, parts);
    }

    public static Table WithCell(this Table table, string column, int row, string value) =>
        table.With(column, table.Text(column).Select((cell, index) => index == row ? value : cell));

    public static void Refuses(Func<object> work, params string[] words)
    {
        string message = Assert.Throws<InputException>(work).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    private static Table Notifications()
    {
        (int Area, int Year)[] rows =
        [
            .. from year in Enumerable.Range(2016, 3) from area in Enumerable.Range(0, 13) select (area, year),
        ];
        return Table.From(
            Made,
            ("area", rows.Select(row => Codes[row.Area])),
            ("year", rows.Select(row => row.Year)),
            ("population", rows.Select(row => (20_000 * (1 + row.Area)) + (100 * (row.Year - 2016)))),
            ("notifications", rows.Select(_ => 0)),
            ("poverty", rows.Select(row => Math.Round(Math.Sin(2.0 * row.Area), 3))),
            ("distance", rows.Select(row => Math.Round(Math.Cos(3.0 * row.Area), 3)))
        );
    }

    private static Table SurveyTable() =>
        Table.From(
            Made,
            ("area", Codes[..9]),
            ("participants", Enumerable.Range(0, 9).Select(area => area == 0 ? 20 : 5000)),
            ("cases", new int[9])
        );
}
