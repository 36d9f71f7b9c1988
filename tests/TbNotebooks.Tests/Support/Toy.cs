namespace TbNotebooks.Tests;

/// <summary>Small simulated data, and one fit of them that tests share.</summary>
public static class Toy
{
    public static readonly Dictionary<string, double> TrendTruth = new()
    {
        ["incidence.intercept"] = 3.7,
        ["incidence.poverty"] = 0.2,
        ["incidence.sigma"] = 0.4,
        ["incidence.step_sigma"] = 0.06,
        ["fraction_treated.intercept"] = 1.6,
        ["fraction_treated.poverty"] = -0.2,
        ["fraction_treated.sigma"] = 0.25,
        ["fraction_treated.step_sigma"] = 0.1,
        ["misreporting.intercept"] = -1.7,
        ["misreporting.ill_defined"] = 2.7,
        ["misreporting.sigma"] = 0.3,
        ["misreporting.trend"] = 0,
        ["survival_untreated"] = 0.44,
        ["death_if_lost"] = 0.05,
    };

    private static readonly Lazy<Fit> SharedFit = new(() => Trend.Model.Fit());

    /// <summary>Eleven areas in two regions, 2011–2015.</summary>
    public static Simulation<TrendModel> Trend { get; } =
        new TrendModel(
            TrendData.From(TrendTable()) with
            {
                Covariates = ["poverty"],
                DetectionCovariates = ["poverty"],
            }
        ).Simulate(1, TrendTruth);

    public static Fit TrendFit => SharedFit.Value;

    /// <summary>A0–A1–A2 and so on, with the last area an island.</summary>
    public static NeighbourGraph ChainWithIsland(int areas) =>
        new(
            [.. Enumerable.Range(0, areas).Select(area => $"A{area}")],
            Enumerable.Range(0, areas - 2).Select(area => (area, area + 1)),
            new Provenance("chain.csv")
        );

    public static Table TrendTable(int areas = 11, int years = 5)
    {
        (int Area, int Year)[] rows =
        [
            .. from area in Enumerable.Range(0, areas) from year in Enumerable.Range(2011, years) select (area, year),
        ];
        return Table.From(
            Provenance.Simulated("toy.csv"),
            ("area", rows.Select(row => $"A{row.Area}")),
            ("name", rows.Select(row => $"Area {row.Area}")),
            ("region", rows.Select(row => row.Area < 4 ? "North" : "South")),
            ("year", rows.Select(row => row.Year)),
            ("population", rows.Select(row => 500_000 * (1 + (row.Area % 11)))),
            ("notifications", rows.Select(row => 200 * (1 + (row.Area % 11)))),
            ("deaths", rows.Select(row => 25 * (1 + (row.Area % 11)))),
            ("died_on_treatment", rows.Select(row => 10 * (1 + (row.Area % 11)))),
            ("lost_to_follow_up", rows.Select(row => 20 * (1 + (row.Area % 11)))),
            ("unknown_outcome", rows.Select(row => 15)),
            ("death_coverage", rows.Select(row => 0.9 + (0.01 * (row.Area % 10)))),
            ("ill_defined", rows.Select(row => 0.02 + (0.01 * (row.Area % 7)))),
            ("poverty", rows.Select(row => Math.Round(Math.Sin(2.0 * row.Area) - (0.05 * (row.Year - 2011)), 3)))
        );
    }
}
