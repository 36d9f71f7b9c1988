namespace TbNotebooks.Benchmarks;

/// <summary>Made-up countries of any size, with Brazil's outline, for the models that the Laplace engine fits.</summary>
internal static class SimulatedCountry
{
    private static readonly Provenance Made = Provenance.Simulated("a made-up country");

    /// <summary>One sex's TB deaths over 15 years and 17 ages, about 4 per 100,000, with ten covariates.</summary>
    public static Simulation<SmallAreaModel> Mortality(int areas, int seed = 1)
    {
        var graph = NeighbourGraph.From(Boundaries.SimulatedMunicipalities(areas, seed: 1));
        var random = new SeededRandom(1);
        string[] years = [.. Enumerable.Range(2001, 15).Select(year => $"{year}")],
            names = [.. Enumerable.Range(1, 10).Select(k => $"x{k}")];
        string[] ages = [.. Enumerable.Range(0, 17).Select(age => age < 16 ? $"{5 * age}-{(5 * age) + 4}" : "80+")];
        double[] sizes = [.. graph.Codes.Select(_ => Math.Exp(8.8 + (1.3 * random.NextNormal())))];
        (int Area, int Year)[] cells =
        [
            .. from year in Enumerable.Range(0, years.Length)
            from area in Enumerable.Range(0, areas)
            select (area, year),
        ];
        (int Area, int Year, int Age)[] rows =
        [
            .. from cell in cells from age in Enumerable.Range(0, ages.Length) select (cell.Area, cell.Year, age),
        ];
        var table = Table.From(
            Made,
            ("area", rows.Select(row => graph.Codes[row.Area])),
            ("year", rows.Select(row => years[row.Year])),
            ("age", rows.Select(row => ages[row.Age])),
            (
                "population",
                rows.Select(row =>
                    Math.Ceiling(sizes[row.Area] * 0.1 * Math.Exp(-row.Age * row.Age / (100.0 + (2 * row.Year))))
                )
            ),
            ("events", rows.Select(_ => "0"))
        );
        Table covariates = names.Aggregate(
            Table.From(
                Made,
                ("area", cells.Select(cell => graph.Codes[cell.Area])),
                ("year", cells.Select(cell => years[cell.Year]))
            ),
            (sofar, name) =>
            {
                double[] levels = [.. sizes.Select(_ => random.NextNormal())];
                return sofar.With(
                    name,
                    cells.Select(cell =>
                        Math.Round(levels[cell.Area] + (0.03 * (cell.Year - 7)) + (0.2 * random.NextNormal()), 3)
                    )
                );
            }
        );

        var values = new Dictionary<string, double>(
            names.Select((name, k) => KeyValuePair.Create(name, 0.03 * (k - 4.5)))
        )
        {
            ["intercept"] = Math.Log(4e-5),
            ["age_year.sigma"] = 0.03,
            ["age_year.age_rho"] = 0.9,
            ["age_year.year_rho"] = 0.9,
            ["area.sigma"] = 0.6,
            ["area.rho"] = 0.7,
            ["area_slope.sigma"] = 0.04,
            ["area_slope.rho"] = 0.5,
            ["area_year.sigma"] = 0.1,
        };
        var model = new SmallAreaModel(SmallAreaData.From(table, graph, covariates: covariates))
        {
            Covariates = names,
            AgePattern = [.. ages.Select((_, age) => 2.2 - (4.8 * Math.Exp(-age / 7.0)))],
        };
        Simulation<SmallAreaModel> simulated = model.Simulate(seed, values);
        return simulated with { Model = simulated.Model with { AgePattern = null } };
    }

    /// <summary>Four years of notifications, and a survey of 700 people in each of half the areas.</summary>
    public static PrevalenceModel Surveyed(int areas)
    {
        var graph = NeighbourGraph.From(Boundaries.SimulatedMunicipalities(areas, seed: 1));
        var random = new SeededRandom(1);
        double[][] traits =
        [
            .. graph.Codes.Select(_ =>
                new[]
                {
                    Math.Round(Math.Exp(11.8 + (0.6 * random.NextNormal()))),
                    random.NextNormal(),
                    random.NextNormal(),
                    random.NextNormal(),
                }
            ),
        ];
        (int Area, int Year)[] rows =
        [
            .. from year in Enumerable.Range(2016, 4) from area in Enumerable.Range(0, areas) select (area, year),
        ];
        string[] surveyed = [.. graph.Codes.Where((_, area) => area % 2 == 0)],
            columns = ["population", "lights", "hiv", "travel_time"];
        Table table = columns
            .Index()
            .Aggregate(
                Table.From(
                    Made,
                    ("area", rows.Select(row => graph.Codes[row.Area])),
                    ("year", rows.Select(row => row.Year)),
                    ("notifications", rows.Select(_ => 0))
                ),
                (sofar, column) => sofar.With(column.Item, rows.Select(row => traits[row.Area][column.Index]))
            );
        var survey = Table.From(
            Made,
            ("area", surveyed),
            ("participants", surveyed.Select(_ => 700)),
            ("cases", surveyed.Select(_ => 0))
        );
        return new PrevalenceModel(PrevalenceData.From(table, survey, graph))
        {
            Covariates = ["lights", "hiv"],
            DetectionCovariates = ["travel_time"],
        };
    }
}
