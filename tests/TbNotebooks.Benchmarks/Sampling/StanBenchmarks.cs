namespace TbNotebooks.Benchmarks;

internal sealed class TrendBesideStan : IBenchmark
{
    public string Name => "trend-stan";

    public string Description => "The default fit of the states beside Stan, as the paper writes the model and reparameterised.";

    public void Run(string[] arguments)
    {
        (Fit fit, double cpu, double wall) = Bench.Time(() => Cases.States().Fit());
        double ours = fit.ReportedSummaries.Min(row => row.Summary.EssBulk) / cpu;
        Console.WriteLine($"Ours: {Cases.Describe(fit, cpu, wall)}\n{ours:0.0} ESS a CPU-second; mean incidence {fit.Incidence.Summaries.Average(row => row.Mean):0.00}, fraction treated {fit.FractionTreated.Summaries.Average(row => row.Mean):0.000}");
        foreach ((string form, string flag) in new[] { ("as the paper writes it", "0"), ("reparameterised", "1") })
        {
            Dictionary<string, double> stan = Bench.Peer("stan.R", "trend", Bench.Reference("trend-brazil-states"), flag, "1", "1000", "1000");
            Console.WriteLine($"Stan, {form}: {string.Join(", ", stan.Select(pair => $"{pair.Key} {pair.Value:G4}"))}; {stan["ess"] / stan["cpu"]:0.00} ESS a CPU-second; ours is {ours / (stan["ess"] / stan["cpu"]):0.0} times that");
        }
    }
}

internal sealed class SpatialBesideStan : IBenchmark
{
    public string Name => "spatial-stan";

    public string Description => "A gradient and a leapfrog step of the national spatial model beside Stan's.";

    public void Run(string[] arguments)
    {
        SpatialModel model = Cases.Spatial("spatial-brazil");
        double gradient = Cases.GradientMicroseconds(model);
        var chain = new Inference.Chain(model.CreatePosterior(), new(Warmup: 100), 0);
        double cpu = Bench.Time(() =>
        {
            while (chain.Iteration < 200)
            {
                chain.Advance();
            }

            return chain;
        }).Cpu;
        double step = cpu / chain.Gradients * 1e6;
        Console.WriteLine($"Ours: a gradient {gradient:0} µs, a step with all that the sampler adds {step:0} µs");
        foreach ((string form, string flag) in new[] { ("as the paper writes it", "0"), ("reparameterised", "1") })
        {
            Dictionary<string, double> stan = Bench.Peer("stan.R", "spatial", Bench.Reference("spatial-brazil"), flag, "1", "8", "2", Words.Exact(model.Data.Graph.Bym2Scales[0]));
            (double theirs, double theirStep) = (stan["gradient"] * 1e6, stan["cpu"] / stan["steps"] * 1e6);
            Console.WriteLine($"Stan, {form}: a gradient {theirs:0} µs ({theirs / gradient:0.0} times ours), a step {theirStep:0} µs ({theirStep / step:0.0} times)");
        }
    }
}
