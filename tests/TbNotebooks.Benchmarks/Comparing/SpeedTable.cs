using System.Numerics;
using System.Runtime.InteropServices;

namespace TbNotebooks.Benchmarks;

/// <summary>One row of the table: how we and a peer did by one measure, and how many times better that makes us.</summary>
internal sealed record Comparison(string Model, string Measure, string Ours, string Peer, string Theirs, double Ratio);

internal sealed class SpeedTable : IBenchmark
{
    public string Name => "speed";

    public string Description =>
        "[MODEL…] Each model beside Stan or TMB. With no model named, it runs all and writes docs/speed.md.";

    public void Run(string[] arguments)
    {
        var models = new OrderedDictionary<string, Func<IEnumerable<Comparison>>>
        {
            ["prevalence"] = () => [.. BesideTmb.Prevalence(), .. BesideStan.Prevalence()],
            ["small-area"] = BesideTmb.SmallArea,
            ["trend"] = BesideStan.Trend,
            ["spatial"] = BesideStan.Spatial,
            ["country"] = BesideStan.Country,
        };
        if (arguments.Except(models.Keys).Any() || !Directory.Exists("docs"))
        {
            throw new InvalidOperationException(
                $"Run this in the top folder of the checkout, and name no model or some of: {string.Join(", ", models.Keys)}."
            );
        }

        RSoftware.Require(["rstan", "TMB", "posterior"]);
        string page = Page(
            from model in arguments.Length > 0 ? arguments : [.. models.Keys]
            from row in models[model]()
            select row
        );
        Console.WriteLine(page);
        if (arguments.Length == 0)
        {
            File.WriteAllText(Path.Combine("docs", "speed.md"), page);
        }
    }

    private static string Page(IEnumerable<Comparison> rows) =>
        $"""
            # Speed beside Stan and TMB

            The `speed` [benchmark](performance.md) writes this page from one run.

            | Model | Measure | Ours | Peer | Peer's | Ratio |
            |---|---|---|---|---|---|
            {string.Join(
                '\n',
                rows.Select(row =>
                    $"| {row.Model} | {row.Measure} | {row.Ours} | {row.Peer} | {row.Theirs} | {row.Ratio.ToString(row.Ratio < 10 ? "0.0" : "0", null)} |"
                )
            )}

            ## Method

            - **Hardware:** {Processor()}, {Environment.ProcessorCount} logical cores, {Vector<byte>.Count
                * 8}-bit vectors, {RuntimeInformation.FrameworkDescription}.
            - **Seconds** are processor-seconds over all threads. The peers are compiled with `-O3`, and their compile time is left out.
            - **ESS** is the smallest bulk effective sample size of any reported estimate, and warm-up counts on both sides. Ours is the median of five fits by NUTS, with default options.
              Stan runs one chain of 1,000 + 1,000 iterations from a start as good as ours, so its ESS is uncertain by a quarter or so, and severalfold where it has not mixed.
            - **The paper's form** has every effect non-centred. **Our form** has our [anchored effects](fitting.md#the-sampler), and a target acceptance of 0.95, since it diverges at Stan's usual 0.8.
              The gap between Stan's two forms is what the geometry gains by itself. On our form, the ratio of gradients is what our metric and integrator gain, and the rest is the code. For Pakistan, ours also anchors the part that neighbours share, and Stan's does not.
            - **A step** is one gradient with all that the sampler adds to it. Stan's national fit takes hours, so only its first iterations are timed.
            - **A Laplace fit** finds the mode, measures the joint uncertainty and takes 1,000 draws, on one thread. Its data are simulated.

            """;

    private static string Processor() =>
        (
            File.Exists("/proc/cpuinfo")
                ? File.ReadLines("/proc/cpuinfo")
                    .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
                    ?.Split(':')[1]
                    .Trim()
                : null
        ) ?? RuntimeInformation.ProcessArchitecture.ToString();
}
