using MathNet.Numerics.Statistics;

namespace TbNotebooks.Benchmarks;

/// <summary>The country model on its references' inputs.</summary>
internal static class CountryCases
{
    public static CountryModel India() =>
        new(CountryData.From(Read("country-india/data.csv"), Read("country-india/survey.csv")))
        {
            National = new OutsideEstimate("WHO", 2_790_000, 2_420_000, 3_240_000),
        };

    public static CountryModel Pakistan() =>
        new(
            CountryData.From(
                Read("country-pakistan/data.csv"),
                risks: Read("country-pakistan/risks.csv"),
                graph: NeighbourGraph.From(Read("country-pakistan/neighbours.csv"))
            )
        )
        {
            National = new OutsideEstimate("SUBsET's workbook", 611_000, 445_000, 803_000),
            DetectionCovariates = ["log_facilities"],
        };

    private static Table Read(string path) => Table.Read(Bench.Reference(path));
}

internal sealed class CountryBenchmark : IBenchmark
{
    public string Name => "country";

    public string Description =>
        "India and Pakistan on three seeds; India's survey groups left out in turn; and Brazil's states with their deaths hidden.";

    public void Run(string[] arguments)
    {
        foreach (CountryModel model in new[] { CountryCases.India(), CountryCases.Pakistan() })
        {
            foreach (int seed in Enumerable.Range(1, 3))
            {
                (Fit fit, double cpu, double wall) = Bench.Time(() => model.Fit(new() { Seed = seed }));
                Console.WriteLine($"{model.Data}, seed {seed}: {Cases.Describe(fit, cpu, wall)}");
                Environment.ExitCode |= fit is { Converged: true, Health.Divergences: 0 } ? 0 : 1;
            }
        }

        Console.WriteLine(GroupValidation.Run(CountryCases.India()));
        HideBrazilsDeaths();
    }

    private static void HideBrazilsDeaths()
    {
        TrendData states = Datasets.BrazilStates();
        Fit with = new TrendModel(states).Fit();
        var data = CountryData.From(states.Table.Where("year", year => year == "2017"));
        Fit without = new CountryModel(data) { National = Datasets.WhoCases("BRA", 2017) }.Fit();
        Console.WriteLine($"Brazil with its deaths hidden: {without.Verdict.Headline}");
        (Estimate, Estimate)[] pairs =
        [
            (without.Incidence, with.Incidence),
            (without.Completeness, with.FractionTreated),
        ];
        foreach ((Estimate blind, Estimate informed) in pairs)
        {
            double[] means = [.. informed.In(2017).Summaries.Select(row => row.Mean)];
            int held = blind.Summaries.Zip(means).Count(pair => pair.First.Covers(pair.Second));
            double ranks = Correlation.Spearman(blind.Summaries.Select(row => row.Mean), means);
            Console.WriteLine(
                $"{blind.Label}: the intervals hold {held} of {means.Length} means, and the ranks correlate at {ranks:0.00}."
            );
        }
    }
}
