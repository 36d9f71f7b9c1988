using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace TbNotebooks.Benchmarks;

/// <summary>One row of the table: how we and a peer did by one measure, and how many times better that makes us.</summary>
internal sealed record Comparison(string Model, string Measure, string Ours, string Peer, string Theirs, double Ratio);

internal sealed class SpeedTable : IBenchmark
{
    private const string Heading = "## Beside Stan and TMB";

    public string Name => "speed";

    public string Description =>
        "[MODEL…] Each model beside Stan or TMB. With no model named, it runs all and rewrites its table in docs/performance.md.";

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
        string section = Section(
            from model in arguments.Length > 0 ? arguments : [.. models.Keys]
            from row in models[model]()
            select row
        );
        Console.WriteLine(section);
        if (arguments.Length == 0)
        {
            string page = Path.Combine("docs", "performance.md");
            File.WriteAllText(
                page,
                Regex.Replace(File.ReadAllText(page), $@"(?ms)^{Heading}.*?(?=\r?\n#)", _ => section)
            );
        }
    }

    private static string Section(IEnumerable<Comparison> rows) =>
        $"""
            {Heading}

            | Model | Measure | Ours | Peer | Peer's | Ratio |
            |---|---|---|---|---|---|
            {string.Join(
                '\n',
                rows.Select(row =>
                    $"| {row.Model} | {row.Measure} | {row.Ours} | {row.Peer} | {row.Theirs} | {row.Ratio.ToString(row.Ratio < 10 ? "0.0" : "0", null)} |"
                )
            )}

            Measured on: {Processor()}, {Environment.ProcessorCount} logical cores, {Vector<byte>.Count
                * 8}-bit vectors, {RuntimeInformation.FrameworkDescription}.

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
