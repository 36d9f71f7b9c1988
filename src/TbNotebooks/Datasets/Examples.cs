using NetTopologySuite.Geometries;

namespace TbNotebooks;

/// <summary>Simulated tables of each model's layout, for an invented country of hexagons in the open sea.</summary>
internal static partial class Examples
{
    private const int Across = 6;
    private const int Count = 30;
    private const int FirstYear = 2015;
    private const int YearCount = 5;

    private static readonly Provenance Invented = Provenance.Simulated("an invented country");

    public static Boundaries Boundaries() =>
        new(
            [.. Enumerable.Range(0, Count).Select(area => new Outline(Code(area), Name(area), Hexagon(area)))],
            Invented
        );

    /// <summary>The trend and space-time models' table, and the truth behind it.</summary>
    public static (Table Table, Fit Truth) Yearly()
    {
        Table inputs = Populations();
        foreach (
            (string column, double value) in new[]
            {
                ("notifications", 1000),
                ("deaths", 100),
                ("died_on_treatment", 70),
                ("lost_to_follow_up", 100),
                ("unknown_outcome", 80),
                ("death_coverage", 0.95),
            }
        )
        {
            inputs = inputs.With(column, Enumerable.Repeat(value, inputs.RowCount));
        }

        inputs = inputs.With(
            "ill_defined",
            inputs.Numbers("poverty").Select(poverty => Math.Round(0.02 + (0.15 * poverty), 3))
        );
        (TrendModel model, Fit truth) = new TrendModel(TrendData.From(inputs))
        {
            Covariates = ["poverty"],
            DetectionCovariates = ["poverty"],
        }.Simulate(
            seed: 1,
            new Dictionary<string, double>(SynthesisTruth.OfDeaths)
            {
                ["incidence.intercept"] = 3.4,
                ["incidence.poverty"] = 2,
                ["incidence.sigma"] = 0.2,
                ["incidence.step_sigma"] = 0.04,
                ["fraction_treated.intercept"] = 2.2,
                ["fraction_treated.poverty"] = -2,
                ["fraction_treated.sigma"] = 0.3,
                ["fraction_treated.step_sigma"] = 0.1,
                ["misreporting.trend"] = 0,
            }
        );
        return (model.Data.Table.Select(["area", "name", .. TrendData.RequiredColumns.Skip(1), "poverty"]), truth);
    }

    public static Table Spatial()
    {
        Table period = ModelInput
            .From(Yearly().Table)
            .SumYears()
            .Table.Select(["area", "name", .. SpatialData.RequiredColumns.Skip(1), "poverty"]);
        return period
            .Columns.Where(column => column.StartsWith("outcome", StringComparison.Ordinal))
            .Aggregate(period, (table, column) =>
                table.With(column, table.Numbers(column).Select(share => Math.Round(share, 3)))
            );
    }

    /// <summary>Notifications, and a survey of two areas in three.</summary>
    public static (Table Data, Table Survey) Prevalence()
    {
        var random = new SeededRandom(seed: 1, stream: 1);
        double[] prevalence =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(area => 0.0015 * Math.Exp((2 * Poverty(area)) + (0.2 * random.NextNormal()))),
        ];
        double[] completeness =
        [
            .. Enumerable.Range(0, Count).Select(area => 0.75 - (0.4 * Poverty(area)) + (0.05 * random.NextNormal())),
        ];
        int[] surveyed = [.. Enumerable.Range(0, Count).Where(area => area % 3 != 1)];
        Table table = Populations();
        return (
            table.With(
                "notifications",
                table
                    .Numbers("population")
                    .Select((people, row) => (People: people, Area: row / YearCount))
                    .Select(cell =>
                        random.NextPoisson(
                            cell.People
                                * prevalence[cell.Area]
                                * completeness[cell.Area]
                                / Duration.Uganda.At(completeness[cell.Area])
                        )
                    )
            ),
            Table.From(
                Invented,
                ("area", surveyed.Select(Code)),
                ("participants", surveyed.Select(_ => 3000)),
                ("cases", surveyed.Select(area => random.NextPoisson(3000 * prevalence[area])))
            )
        );
    }

    public static Table SmallArea()
    {
        (string Label, double Share, double Rate)[] ages =
        [
            ("0-14", 0.28, 1),
            ("15-34", 0.33, 3),
            ("35-54", 0.24, 8),
            ("55-74", 0.12, 15),
            ("75+", 0.03, 28),
        ];
        var random = new SeededRandom(seed: 1, stream: 2);
        double[] level =
        [
            .. Enumerable.Range(0, Count).Select(area => (2 * Poverty(area)) + (0.2 * random.NextNormal())),
        ];
        Table table = Populations()
            .Rows(Enumerable.Range(0, Count * YearCount * ages.Length).Select(row => row / ages.Length));
        double[] people =
        [
            .. table.Numbers("population").Select((all, row) => Math.Round(all * ages[row % ages.Length].Share)),
        ];
        int[] years = table.Years("year");
        return table
            .With("age", people.Select((_, row) => ages[row % ages.Length].Label))
            .With("population", people)
            .With(
                "events",
                people.Select(
                    (count, row) =>
                        random.NextPoisson(
                            count
                                / 1e5
                                * ages[row % ages.Length].Rate
                                * Math.Exp(level[row / ages.Length / YearCount] - (0.03 * (years[row] - FirstYear)))
                        )
                )
            )
            .Select("area", "name", "year", "age", "population", "events", "poverty");
    }

    private static Table Populations()
    {
        var random = new SeededRandom(seed: 1);
        (int Area, int Year, double People)[] rows =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(area => (Area: area, People: 6e5 * Math.Exp(0.6 * random.NextNormal())))
                .SelectMany(
                    _ => Enumerable.Range(0, YearCount),
                    (area, year) => (area.Area, FirstYear + year, Math.Round(area.People * Math.Pow(1.01, year)))
                ),
        ];
        return Table.From(
            Invented,
            ("area", rows.Select(row => Code(row.Area))),
            ("name", rows.Select(row => Name(row.Area))),
            ("year", rows.Select(row => row.Year)),
            ("population", rows.Select(row => row.People)),
            ("poverty", rows.Select(row => Poverty(row.Area)))
        );
    }

    private static string Code(int area) => Words.Plain($"{Table.SimulatedAreaPrefix}{area + 1:00}");

    private static string Name(int area) => Words.Plain($"Simulated area {area + 1}");

    private static double Poverty(int area) =>
        Math.Round(0.25 + (0.04 * (area % Across)) + (0.12 * Math.Sin(1.3 * (area / Across))), 2);

    private static Polygon Hexagon(int area)
    {
        // On a lattice of whole numbers, so that neighbours share their corners exactly.
        int x = (2 * (area % Across)) + (area / Across % 2);
        int y = 3 * (area / Across);
        (int X, int Y)[] corners = [(0, -2), (1, -1), (1, 1), (0, 2), (-1, 1), (-1, -1), (0, -2)];
        return Geography.Shapes.Factory.CreatePolygon([
            .. corners.Select(corner => new Coordinate(7 * (x + corner.X) / 32.0, (y + corner.Y) / 8.0)),
        ]);
    }
}
