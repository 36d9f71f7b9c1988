namespace TbNotebooks.Benchmarks;

/// <summary>Sets reweighted means beside real refits under the same scaled prior, in units of their joint Monte Carlo error.</summary>
internal sealed class PowerScalingBenchmark : IBenchmark
{
    private static readonly string[] Usual =
    [
        "survival_untreated",
        "misreporting.ill_defined",
        "misreporting.if_good",
        "misreporting.trend",
        "fraction_treated.sigma",
    ];

    public string Name => "power-scaling";

    public string Description => "Power-scaling beside refits under the scaled prior, on the real states: [PARAMETER…]";

    public void Run(string[] arguments)
    {
        var model = new TrendModel(Datasets.BrazilStates());
        var options = new FitOptions();
        Fit fit = model.Fit(options);
        PowerScaling scaling = fit.PowerScale(power: 2);
        Console.WriteLine($"{fit.Verdict}\n{scaling}");
        var all = new List<(double Z, bool Trusted)>();
        foreach (
            (string name, double power) in from name in arguments.Length > 0 ? arguments : Usual
            from power in new[] { 0.5, 2 }
            select (name, power)
        )
        {
            Fit refit = model
                .WithPrior(name, new PoweredPrior(fit.Parameter(name).Prior, power))
                .Fit(options = options with { Seed = options.Seed + 1 });
            var rows = scaling
                .Effects.Where(effect => effect.Source.Name == name)
                .Select(effect =>
                {
                    Reweighted ours = power < 1 ? effect.Weaker : effect.Stronger;
                    Summary actual = effect.IsEstimate
                        ? refit[effect.Target.Split(' ')[0]].LastYear().Total().Value()
                        : refit.Parameter(effect.Target).Summary;
                    return (
                        effect.Target,
                        effect.Main,
                        Ours: ours,
                        Actual: actual,
                        Z: (ours.Mean - actual.Mean) / double.Hypot(ours.Mcse, actual.Mcse)
                    );
                })
                .ToArray();
            var moved = rows.MaxBy(row => Math.Abs(row.Actual.Mean - row.Main.Mean) / row.Main.Sd);
            bool trusted = moved.Ours.IsTrusted;
            all.AddRange(rows.Select(row => (row.Z, trusted)));
            Console.WriteLine(
                $"{name} ^{power}: k {moved.Ours.ParetoK:0.00}{(trusted ? "" : " (flagged)")}, largest |z| {rows.Max(row => Math.Abs(row.Z)):0.0}; "
                    + $"{moved.Target} moves from {moved.Main.Mean:G4} to {moved.Actual.Mean:G4}, predicted {moved.Ours.Mean:G4}{refit.Caveats.Text()}"
            );
        }

        foreach (
            (string which, double[] errors) in new[]
            {
                ("in all", all.Select(row => row.Z).ToArray()),
                ("trusted", [.. all.Where(row => row.Trusted).Select(row => row.Z)]),
            }
        )
        {
            Console.WriteLine(
                $"{errors.Length} means {which}: RMS z {Math.Sqrt(errors.Sum(z => z * z) / errors.Length):0.00}, {errors.Count(z => Math.Abs(z) <= 2)} within 2 errors, {errors.Count(z => Math.Abs(z) <= 3)} within 3."
            );
        }
    }

    private sealed record PoweredPrior(Prior Inner, double Power) : Prior
    {
        private protected override double[] Arguments => [Power];

        public override double LogDensity(double value) => Power * Inner.LogDensity(value);

        /// <summary>Only the chains' starting points depend on it.</summary>
        public override double Quantile(double probability) => Inner.Quantile(probability);

        internal override double Slope(double value) => Power * Inner.Slope(value);
    }
}
