using TbNotebooks.Papers;

namespace TbNotebooks.Benchmarks;

internal sealed class CitiesBenchmark : IBenchmark
{
    public string Name => "cities";

    public string Description =>
        "The trend model on 101 simulated cities over 10 years, until every estimate has mixed: [SEED]";

    public void Run(string[] arguments)
    {
        (TrendData data, Fit truth) = CitiesPaper.StandIn();
        int seed = arguments is [string given]
            ? int.Parse(given, System.Globalization.CultureInfo.InvariantCulture)
            : 1;
        (Fit fit, double cpu, double wall) = Bench.Time(() => CitiesPaper.Model(data).Fit(new() { Seed = seed }));
        Summary[] estimates = [.. fit.ReportedSummaries.Select(row => row.Summary)];
        Console.WriteLine(fit.Verdict);
        Console.WriteLine(
            $"{cpu:0.0} CPU-seconds, {wall:0.0} s by the clock, {Bench.PeakMegabytes:0} MB; {fit.DrawCount:N0} draws, {fit.Health!.MeanSteps:0} steps each, {fit.Run.Gradients:N0} gradients."
        );
        Console.WriteLine(
            $"{estimates.Length:N0} estimates: worst R-hat {estimates.Max(row => row.Rhat):0.0000}, smallest bulk ESS {estimates.Min(row => row.EssBulk):0}."
        );
        Csv.Write(Console.Out, Recovery.Of(fit, truth).Estimates());
    }
}
