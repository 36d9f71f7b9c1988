namespace TbNotebooks.Benchmarks;

/// <summary><c>calibration [MODEL…] [--replicates N] [--seed N] [--out DIR]</c>.</summary>
internal sealed class CalibrationBenchmark : IBenchmark
{
    /// <summary>Wrong likelihoods for data from the trend model, which calibration must catch.</summary>
    private static readonly Dictionary<string, Func<Table, Table>> Faults = new()
    {
        ["wrong-coverage"] = table => table.With("death_coverage", Enumerable.Repeat(1, table.RowCount)),
        ["wrong-doubled"] = table =>
            new[] { "population", "notifications", "deaths" }.Aggregate(table, (sofar, column) =>
                sofar.With(column, sofar.Numbers(column).Select(value => 2 * value))
            ),
    };

    public string Name => "calibration";

    public string Description =>
        "Simulation-based calibration of the samplers: [MODEL…] [--replicates N] [--seed N] [--out DIR]";

    public void Run(string[] arguments)
    {
        var given = new Arguments(arguments);
        int replicates = given.Number("--replicates", 200);
        string? folder = given.Text("--out");
        var options = new FitOptions
        {
            Seed = given.Number("--seed", 1),
            Chains = 2,
            Warmup = 300,
            Draws = 500,
        };
        foreach (string name in given.Names([.. CalibrationModels.All.Keys, .. Faults.Keys]))
        {
            string? saved = folder is null ? null : Path.Combine(folder, name);
            (Calibration result, double cpu, _) = Bench.Time(() =>
                Faults.TryGetValue(name, out Func<Table, Table>? fault)
                    ? CalibrationModels
                        .Trend()
                        .Calibrate(replicates, options, saved, model =>
                            model with
                            {
                                Data = model.Data.With(fault(model.Data.Table)),
                            }
                        )
                    : CalibrationModels
                        .All[name]()
                        .Calibrate(replicates, options with { Thin = CalibrationModels.ThinOf(name) }, saved)
            );
            if (folder is not null)
            {
                result.Plot().Save(Path.Combine(folder, $"{name}.html"));
            }

            Console.WriteLine($"\n{name} ({cpu:0} CPU-seconds; p must be above {result.Threshold:0.0000}). {result}");
            Console.WriteLine(
                $"{result.WithConflicts} fits warned of a conflict, and {result.WithBridges} used a bridge."
            );
            Environment.ExitCode |= result.Passed == Faults.ContainsKey(name) ? 1 : 0;
            foreach (CalibratedQuantity quantity in result.Quantities)
            {
                Console.WriteLine(
                    $"  {quantity.Name, -38} p {quantity.PValue:0.0000}  coverage {quantity.Coverage:0.000}  ESS {quantity.MedianEss, 5:0}  mean rank {quantity.Ranks.Average():0.0}"
                );
            }
        }
    }
}
