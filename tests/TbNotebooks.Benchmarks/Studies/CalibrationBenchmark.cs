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
        "Simulation-based calibration under NUTS: [MODEL…] [--replicates N] [--seed N] [--out DIR]";

    public void Run(string[] arguments)
    {
        List<string> names = [.. arguments];
        string? Take(string option)
        {
            int at = names.IndexOf(option);
            string? value = at < 0 ? null : names[at + 1];
            names.RemoveRange(Math.Max(0, at), at < 0 ? 0 : 2);
            return value;
        }

        int Number(string option, int usual) =>
            Take(option) is string text ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : usual;

        (int replicates, int seed, string? folder) = (Number("--replicates", 200), Number("--seed", 1), Take("--out"));
        string[] known = [.. CalibrationModels.All.Keys, .. Faults.Keys];
        if (names.Except(known).Any())
        {
            Console.Error.WriteLine($"Name any of: {string.Join(", ", known)}.");
            Environment.Exit(2);
        }

        var options = new FitOptions
        {
            Seed = seed,
            Chains = 2,
            Warmup = 300,
            Draws = 500,
            Thin = 1,
        };
        foreach (string name in names.Count > 0 ? [.. names] : known)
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
                    : CalibrationModels.All[name]().Calibrate(replicates, options, saved)
            );
            if (folder is not null)
            {
                result.Plot().Save(Path.Combine(folder, $"{name}.html"));
            }

            Console.WriteLine($"\n{name} ({cpu:0} CPU-seconds; p must be above {result.Threshold:0.0000}). {result}");
            foreach (CalibratedQuantity quantity in result.Quantities)
            {
                Console.WriteLine(
                    $"  {quantity.Name, -38} p {quantity.PValue:0.0000}  coverage {quantity.Coverage:0.000}  ESS {quantity.MedianEss, 5:0}  mean rank {quantity.Ranks.Average():0.0}"
                );
            }
        }
    }
}
