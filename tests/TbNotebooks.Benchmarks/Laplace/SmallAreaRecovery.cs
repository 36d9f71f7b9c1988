using MathNet.Numerics.Statistics;

namespace TbNotebooks.Benchmarks;

internal sealed class SmallAreaRecovery : IBenchmark
{
    public string Name => "small-area-full";

    public string Description =>
        "[--areas 5477] [--engine nuts|laplace] Time, memory and recovery of a simulated truth, by default at Brazil's size.";

    public void Run(string[] arguments)
    {
        var given = new Arguments(arguments);
        var options = new FitOptions { Engine = given.Choice<Engine>("--engine") };
        (SmallAreaModel model, Fit truth) = SimulatedCountry.Mortality(given.Number("--areas", 5477));
        Console.WriteLine($"{model.Data}; {model.Data.Counts.Events.Sum():N0} events.");
        (Fit fit, double cpu, double wall) = Bench.Time(() => model.Fit(options));
        (_, double summaryCpu, double summaryWall) = Bench.Time(fit.Estimates);
        Console.WriteLine(
            $"{fit.Verdict}\nFit: {cpu:0.0} processor seconds, {wall:0.0} by the clock. Summaries: {summaryCpu:0.0} and {summaryWall:0.0}. Peak memory: {Bench.PeakMegabytes:N0} MB."
        );
        Console.WriteLine(
            "The truth adds a fixed age curve, which the intercept and age_year must take up, so theirs are not the values to recover."
        );
        foreach (Parameter parameter in fit.Parameters)
        {
            Console.WriteLine(
                $"  {parameter.Name, -20}true {truth.Parameter(parameter.Name).Summary.Mean, 8:G3}   fitted {parameter.Summary}"
            );
        }

        Func<Fit, Estimate>[] questions =
        [
            of => of.Rate,
            of => of.StandardisedRate,
            of => of.AgeRates.AtAge("40-44").In(2015),
            of => of.StandardisedRate.Change(2001, 2015),
            of => of.StandardisedRate.By(area => area[..2]),
            of => of.StandardisedRate.Total(),
        ];
        foreach (
            (Estimate estimate, double[] real) in questions.Select(ask =>
                (ask(fit), ask(truth).Summaries.Select(cell => cell.Mean).ToArray())
            )
        )
        {
            Console.WriteLine(
                $"{estimate.Label}, {estimate.Grid.Areas.Count} areas × {estimate.Grid.Periods}: coverage {estimate.Summaries.Zip(real, (cell, value) => cell.Covers(value) ? 1 : 0).Average():P1}, "
                    + $"correlation {Correlation.Pearson(estimate.Summaries.Select(cell => cell.Mean), real):0.000}, mean estimate / mean truth {estimate.Summaries.Average(cell => cell.Mean) / real.Average():0.000}"
            );
        }
    }
}
