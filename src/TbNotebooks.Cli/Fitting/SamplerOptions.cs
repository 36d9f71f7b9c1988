using System.CommandLine;

namespace TbNotebooks.Cli;

/// <summary>The options that say how to fit.</summary>
internal sealed class SamplerOptions
{
    private const string Nuts = "nuts";
    private const string StaticHmc = "static-hmc";

    private readonly Option<Engine?> engine = new("--engine")
    {
        Description = "By default Markov chains, or the Laplace approximation where it holds.",
        HelpName = "nuts|laplace",
    };
    private readonly Option<string> algorithm = new Option<string>("--algorithm")
    {
        Description = "How the chains move. By default static-hmc from 2,000 unknowns.",
    }.AcceptOnlyFromAmong(Nuts, StaticHmc);
    private readonly Option<bool> noBridging = new("--no-bridging")
    {
        Description = "Do not help chains across a valley between two modes.",
    };
    private readonly Option<int> seed = new("--seed")
    {
        Description = "Fixes the result.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<int?> chains = new("--chains")
    {
        Description = "The number of Markov chains. By default 4.",
    };
    private readonly Option<int?> draws = new("--draws")
    {
        Description = "Exactly this many draws a chain. By default 1,000, then more until the chains mix.",
    };
    private readonly Option<int?> maxDraws = new("--max-draws")
    {
        Description = "The most draws a chain. By default 10,000, or fewer for a large model.",
    };
    private readonly Option<int?> warmup = new("--warmup") { Description = "Iterations of tuning a chain." };
    private readonly Option<int?> thin = new("--thin") { Description = "Iterations for each draw kept." };
    private readonly Option<string> acceptance = new("--target-acceptance")
    {
        Description = "Nearer 1 is slower, with fewer divergences.",
        HelpName = "0.99",
    };
    private readonly Option<int?> depth = new("--max-depth")
    {
        Description = "A trajectory has at most 2 to this power steps.",
    };
    private readonly Option<int?> threads = ThreadsOption();

    /// <summary>Those that decide the result.</summary>
    public IEnumerable<Option> Decisive =>
        [engine, algorithm, noBridging, seed, chains, draws, maxDraws, warmup, thin, acceptance, depth];

    public IEnumerable<Option> All => [.. Decisive, threads];

    public static Option<int?> ThreadsOption() =>
        new("--threads") { Description = "The most threads to use. It does not change the result." };

    public FitOptions Read(ParseResult parsed, Terminal terminal, FitOptions? usual = null) =>
        new()
        {
            Engine = parsed.GetValue(engine) ?? usual?.Engine,
            Algorithm = parsed.GetValue(algorithm) switch
            {
                Nuts => Algorithm.Nuts,
                StaticHmc => Algorithm.StaticHmc,
                _ => null,
            },
            Bridging = !parsed.GetValue(noBridging),
            Seed = parsed.GetValue(seed),
            Chains = parsed.GetValue(chains) ?? (usual ?? new()).Chains,
            Draws = parsed.GetValue(draws) ?? (parsed.GetValue(maxDraws) is null ? usual?.Draws : null),
            MaxDraws = parsed.GetValue(maxDraws),
            Warmup = parsed.GetValue(warmup),
            Thin = parsed.GetValue(thin),

            // Parsed here, since the library would follow the machine's culture.
            TargetAcceptance = parsed.GetValue(acceptance) is string text
                ? Table.TryNumber(text, out double rate)
                    ? rate
                    : double.NaN
                : null,
            MaxDepth = parsed.GetValue(depth) ?? new FitOptions().MaxDepth,
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            Progress = terminal,
            Cancellation = terminal.Cancellation,
        };
}
