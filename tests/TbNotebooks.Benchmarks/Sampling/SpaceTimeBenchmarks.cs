namespace TbNotebooks.Benchmarks;

internal sealed class HeldOutYears : IBenchmark
{
    private static readonly string[] Outcomes = ["died_on_treatment", "lost_to_follow_up", "unknown_outcome"];

    public string Name => "space-time-holdout";

    public string Description =>
        "The default fit of the states; then 2016–2017 held out, beside trend and carrying 2015 forward.";

    public void Run(string[] arguments)
    {
        TrendData real = Cases.States().Data;
        (Fit whole, double cpu, double wall) = Bench.Time(() => new SpaceTimeModel(SpaceTimeData.From(real)).Fit());
        Console.WriteLine($"All years: {Cases.Describe(whole, cpu, wall)}");

        Cell[] later = [.. from area in real.Areas from year in (int[])[2016, 2017] select new Cell(area, year)];
        TrendData blind = real.With(KnowingOnlyPopulationAfter2015(real));
        (string Name, Fit Fit)[] fits =
        [
            ("space-time", new SpaceTimeModel(SpaceTimeData.From(blind)) { HeldOut = later }.Fit()),
            ("trend", new TrendModel(blind) { HeldOut = later }.Fit()),
        ];
        Grid grid = real.Cells.Grid;
        foreach (
            (string counts, double[] observed) in new[]
            {
                ("notifications", real.Counts.Notifications),
                ("deaths", real.Counts.Deaths),
            }
        )
        {
            void Score(string method, Func<Cell, Summary> predict)
            {
                (Summary Predicted, double Seen)[] rows =
                [
                    .. later.Select(cell => (predict(cell), observed[grid.IndexOf(cell.Area, cell.Year)])),
                ];
                Console.WriteLine(
                    $"{counts}, {method}: mean absolute error {rows.Average(row => Math.Abs(row.Predicted.Mean - row.Seen)):0.0} ({rows.Average(row => Math.Abs((row.Predicted.Mean / row.Seen) - 1)):P1}), "
                        + $"95% intervals hold {rows.Count(row => row.Predicted.Covers(row.Seen))} of {rows.Length}, mean width {rows.Average(row => row.Predicted.Upper - row.Predicted.Lower):0}"
                );
            }

            Array.ForEach(fits, named =>
                Score($"{named.Name}{named.Fit.Caveats.Text()}", cell =>
                    named.Fit.Predicted(counts).Value(cell.Area, cell.Year)
                )
            );
            var random = new SeededRandom(1);
            Score("2015's rate with Poisson chance", cell =>
            {
                (int last, int now) = (grid.IndexOf(cell.Area, 2015), grid.IndexOf(cell.Area, cell.Year));
                double growth = real.Counts.PersonYears[now] / real.Counts.PersonYears[last];
                return Summary.Of([
                    .. Enumerable
                        .Range(0, 10_000)
                        .Select(_ =>
                            random.NextPoisson(
                                growth * MathNet.Numerics.Distributions.Gamma.Sample(random, observed[last], 1)
                            )
                        ),
                ]);
            });
        }
    }

    /// <summary>Later covariates and outcomes would give the held-out years away, so they stay at 2015's.</summary>
    private static Table KnowingOnlyPopulationAfter2015(TrendData data)
    {
        (Table table, int[] years) = (data.Table, data.Table.Years("year"));
        int[] source =
        [
            .. years.Select(
                (year, row) => data.Cells.Rows[data.Cells.Grid.IndexOf(table.Text("area")[row], Math.Min(year, 2015))]
            ),
        ];
        return ((string[])["notifications", "deaths", .. Outcomes, "ill_defined", .. data.Covariates]).Aggregate(
            table,
            (sofar, column) => sofar.With(column, source.Select(row => table.Text(column)[row]))
        );
    }
}

internal sealed class NationalSpaceTime : IBenchmark
{
    private static readonly Dictionary<string, double> Truths = new()
    {
        ["incidence.intercept"] = 3.4,
        ["incidence.poverty"] = 0.1,
        ["incidence.sigma"] = 0.6,
        ["incidence.rho"] = 0.8,
        ["incidence.step_sigma"] = 0.06,
        ["incidence.national_sigma"] = 0.02,
        ["fraction_treated.intercept"] = 1.8,
        ["fraction_treated.poverty"] = -0.1,
        ["fraction_treated.sigma"] = 0.35,
        ["fraction_treated.rho"] = 0.8,
        ["fraction_treated.step_sigma"] = 0.12,
        ["fraction_treated.national_sigma"] = 0.05,
        ["misreporting.intercept"] = -1.8,
        ["misreporting.ill_defined"] = 2.7,
        ["misreporting.sigma"] = 0.4,
        ["misreporting.trend"] = -0.03,
        ["survival_untreated"] = 0.44,
        ["death_if_lost"] = 0.05,
    };

    public string Name => "space-time-brazil";

    public string Description => "[AREAS] Recovery of a simulated Brazil of 5,568 areas over 10 years.";

    public static Simulation<SpaceTimeModel> Simulated(int areas)
    {
        (Table table, NeighbourGraph graph) = Cases.Invented(areas, years: 10);
        var model = new SpaceTimeModel(SpaceTimeData.From(table, graph))
        {
            Covariates = ["poverty"],
            DetectionCovariates = ["poverty"],
        };
        return model.Simulate(1, Truths);
    }

    public void Run(string[] arguments)
    {
        int areas = arguments is [string text]
            ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
            : 5568;
        (SpaceTimeModel model, Fit truth) = Simulated(areas);
        (Fit fit, double cpu, double wall) = Bench.Time(() => model.Fit(new() { Progress = new TenthsLog() }));
        Console.WriteLine($"Simulated data: {Cases.Describe(fit, cpu, wall)}");
        foreach (string quantity in new[] { "incidence", "fraction_treated", "untreated" })
        {
            (Summary Ours, Summary True)[] cells = [.. fit[quantity].Summaries.Zip(truth[quantity].Summaries)];
            Console.WriteLine(
                $"{quantity}: 95% intervals hold the truth in {cells.Count(cell => cell.Ours.Covers(cell.True.Mean)) / (double)cells.Length:P1} of cells; "
                    + $"correlation {MathNet.Numerics.Statistics.Correlation.Pearson(cells.Select(cell => cell.Ours.Mean), cells.Select(cell => cell.True.Mean)):0.00}"
            );
        }

        foreach (Parameter parameter in fit.Parameters)
        {
            Console.WriteLine(
                $"{parameter.Name}: true {Truths[parameter.Name]}, estimated {parameter.Summary}, ESS {parameter.Summary.EssBulk:0}"
            );
        }
    }
}

/// <summary>Shows that a long run is alive.</summary>
internal sealed class TenthsLog : IProgress<FitProgress>
{
    private int shown = -1;

    public void Report(FitProgress value)
    {
        if (Interlocked.Exchange(ref shown, (int)(10 * value.Fraction)) != (int)(10 * value.Fraction))
        {
            Console.Error.WriteLine(
                $"{value.Stage}: {value.Fraction:P0} after {Environment.CpuUsage.TotalTime.TotalSeconds:0} CPU-s"
            );
        }
    }
}
