using MathNet.Numerics.Statistics;

namespace TbNotebooks.Benchmarks;

/// <summary>How often the 95% intervals hold the truth. Every country counts, whatever its fit's verdict.</summary>
internal sealed class PrevalenceCoverage : IBenchmark
{
    // Countries differ in their true parameters, over a range that is plausible for a high burden. The fits use the default priors.
    private static readonly (string Name, double Least, double Most)[] Truths =
    [
        ("prevalence.intercept", Math.Log(200e-5), Math.Log(600e-5)),
        ("prevalence.lights", -0.2, 0.2),
        ("prevalence.hiv", -0.2, 0.2),
        ("completeness.intercept", -0.4, 1.7),
        ("completeness.travel_time", -0.3, 0.1),
        ("completeness.trend", -0.5, 1),
        ("prevalence.sigma", 0.3, 1.1),
        ("completeness.sigma", 0.1, 1),
        ("completeness.slope_sigma", 0.1, 1.4),
        ("prevalence.noise_sigma", 0.05, 0.3),
        ("completeness.noise_sigma", 0.05, 0.3),
    ];

    public string Name => "prevalence-coverage";

    public string Description =>
        "[COUNTRIES] [AREAS] [ENGINE] Coverage of the 95% intervals for incidence over simulated countries, by engine.";

    public void Run(string[] arguments)
    {
        (int countries, int areas) = (
            arguments.Take(1).Select(int.Parse).FirstOrDefault(200),
            arguments.Skip(1).Take(1).Select(int.Parse).FirstOrDefault(121)
        );
        PrevalenceModel blank = SimulatedCountry.Surveyed(areas);
        Simulation<PrevalenceModel>[] simulated =
        [
            .. Enumerable
                .Range(1, countries)
                .Select(seed =>
                {
                    var random = new SeededRandom(seed, stream: 1);
                    return blank.Simulate(
                        seed,
                        Truths.ToDictionary(
                            truth => truth.Name,
                            truth => truth.Least + ((truth.Most - truth.Least) * random.NextDouble())
                        )
                    );
                }),
        ];
        FitOptions[] engines =
        [
            new() { Engine = Engine.Laplace },
            new()
            {
                Engine = Engine.Nuts,
                Chains = 1,
                Warmup = 250,
                Draws = 750,
            },
        ];
        foreach (
            FitOptions options in engines.Where(options =>
                arguments.Length < 3 || options.Engine == Enum.Parse<Engine>(arguments[2], ignoreCase: true)
            )
        )
        {
            (Outcome[] outcomes, double cpu, _) = Bench.Time(() =>
                simulated.Select((country, seed) => Judge(country, options with { Seed = seed, Threads = 1 })).ToArray()
            );
            Console.WriteLine(
                $"{options.Engine}, {countries} countries of {areas} areas, {cpu:0} processor seconds: {outcomes.Count(outcome => outcome.Converged)} converged, {outcomes.Count(outcome => outcome.Diverged)} had divergences."
            );
            Print("all", outcomes);
            Print("completeness below 70%", [.. outcomes.Where(outcome => outcome.TypicalCompleteness < 0.7)]);
            Print("completeness above 70%", [.. outcomes.Where(outcome => outcome.TypicalCompleteness >= 0.7)]);
        }
    }

    private static Outcome Judge(Simulation<PrevalenceModel> country, FitOptions options)
    {
        Fit fit = country.Model.Fit(options);
        double Covered(Func<Fit, Estimate> ask) =>
            ask(fit)
                .Summaries.Zip(ask(country.Truth).Summaries, (cell, real) => cell.Covers(real.Mean) ? 1 : 0)
                .Average();
        return new Outcome(
            [
                Covered(of => of.Incidence),
                Covered(of => of.Incidence.Total()),
                Covered(of => of.Prevalence),
                Covered(of => of.Completeness),
            ],
            country.Truth.Completeness.Summaries.Select(cell => cell.Mean).Median(),
            fit.Verdict.Converged,
            fit.Health?.Divergences > 0
        );
    }

    // The areas of one country err together, so the standard error is taken over countries.
    private static void Print(string which, Outcome[] outcomes) =>
        Console.WriteLine(
            $"  {which} ({outcomes.Length}): "
                + string.Join(
                    ", ",
                    from quantity in (
                        (string[])["incidence", "national incidence", "prevalence", "completeness"]
                    ).Index()
                    let shares = outcomes.Select(outcome => 100 * outcome.Coverage[quantity.Index]).ToArray()
                    select $"{quantity.Item} {shares.Mean():0.0}% ± {shares.StandardDeviation() / Math.Sqrt(shares.Length):0.0}"
                )
        );

    private sealed record Outcome(double[] Coverage, double TypicalCompleteness, bool Converged, bool Diverged);
}
