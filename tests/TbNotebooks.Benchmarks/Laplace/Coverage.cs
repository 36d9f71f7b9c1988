using MathNet.Numerics.Statistics;

namespace TbNotebooks.Benchmarks;

/// <summary>How often the 95% intervals hold the truth. Every country counts, whatever its fit's verdict.</summary>
internal sealed class Coverage : IBenchmark
{
    // Countries differ in their true parameters, over a range that is plausible for a high burden. The fits use the default priors.
    private static readonly (string Name, double Least, double Most)[] PrevalenceTruths =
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

    public string Name => "coverage";

    public string Description =>
        "[prevalence|small-area] [--countries 200] [--engine nuts|laplace] [--chains N] [--max-draws N] How often the default fit's 95% intervals hold a simulated truth.";

    /// <summary>The share of an estimate's 95% intervals that hold the truth.</summary>
    public static double Of(Estimate estimate, Estimate truth) =>
        estimate.Summaries.Zip(truth.Summaries, (cell, real) => cell.Covers(real.Mean) ? 1 : 0).Average();

    public void Run(string[] arguments)
    {
        var given = new Arguments(arguments);
        int countries = given.Number("--countries", 200);
        var options = new FitOptions
        {
            Engine = given.Choice<Engine>("--engine"),
            Chains = given.Number("--chains", 4),
            MaxDraws = given.Number("--max-draws", 10_000),
            Threads = 1,
        };
        foreach (string model in given.Names(["prevalence", "small-area"]))
        {
            Console.WriteLine($"{model}, {countries} simulated countries");
            if (model == "prevalence")
            {
                Measure(
                    countries,
                    options,
                    Surveyed,
                    new()
                    {
                        ["incidence"] = fit => fit.Incidence,
                        ["national incidence"] = fit => fit.Incidence.Total(),
                        ["prevalence"] = fit => fit.Prevalence,
                        ["completeness"] = fit => fit.Completeness,
                    }
                );
            }
            else
            {
                Measure(
                    countries,
                    options,
                    FewDeaths,
                    new()
                    {
                        ["standardised rate"] = fit => fit.StandardisedRate,
                        ["national rate"] = fit => fit.StandardisedRate.Total(),
                        ["change"] = fit => fit.StandardisedRate.Change(2001, 2015),
                    }
                );
            }
        }
    }

    private static (Model, Fit) Surveyed(int seed)
    {
        var random = new SeededRandom(seed, stream: 1);
        Dictionary<string, double> values = PrevalenceTruths.ToDictionary(
            truth => truth.Name,
            truth => truth.Least + ((truth.Most - truth.Least) * random.NextDouble())
        );
        (PrevalenceModel model, Fit truths) = SimulatedCountry.Surveyed(areas: 121).Simulate(seed, values);
        return (model, truths);
    }

    private static (Model, Fit) FewDeaths(int seed)
    {
        (SmallAreaModel model, Fit truth) = SimulatedCountry.Mortality(areas: 50, seed);
        return (model, truth);
    }

    private static void Measure(
        int countries,
        FitOptions options,
        Func<int, (Model Model, Fit Truth)> simulate,
        OrderedDictionary<string, Func<Fit, Estimate>> questions
    )
    {
        var outcomes = new Outcome[countries];
        Outcome Judge(int seed)
        {
            (Model model, Fit truth) = simulate(seed);
            Fit fit = model.Fit(options with { Seed = seed });
            Console.Error.WriteLine($"{seed}: {fit.Run.Seconds:0} s, {fit.DrawCount} draws. {fit.Verdict}");
            return new Outcome([.. questions.Values.Select(ask => Of(ask(fit), ask(truth)))], fit.Verdict, fit.Health);
        }

        (_, double cpu, _) = Bench.Time(() =>
        {
            Workers.For(countries, Environment.ProcessorCount, country => outcomes[country] = Judge(country + 1));
            return outcomes;
        });
        Console.WriteLine(
            $"  {cpu / countries:0.0} processor seconds each; {outcomes.Count(outcome => outcome.Health is not null)} were sampled, {outcomes.Count(outcome => outcome.Verdict.Converged)} converged, "
                + $"{outcomes.Count(outcome => outcome.Health?.Divergences > 0)} had divergences and {outcomes.Count(outcome => outcome.Verdict.HasConflicts)} warned of a conflict."
        );
        foreach ((int index, string question) in questions.Keys.Index())
        {
            // The areas of one country err together, so the standard error is taken over countries.
            double[] shares = [.. outcomes.Select(outcome => 100 * outcome.Shares[index])];
            Console.WriteLine(
                $"  {question}: {shares.Mean():0.0}% ± {shares.StandardDeviation() / Math.Sqrt(countries):0.0}"
            );
        }
    }

    private sealed record Outcome(double[] Shares, Verdict Verdict, SamplerHealth? Health);
}
