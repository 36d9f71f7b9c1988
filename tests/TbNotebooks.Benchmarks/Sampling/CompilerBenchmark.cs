namespace TbNotebooks.Benchmarks;

internal sealed class CompilerBenchmark : IBenchmark
{
    public string Name => "compiler";

    public string Description =>
        "The time to compile each model, and of a gradient compiled, interpreted and within a chain.";

    public void Run(string[] arguments)
    {
        Model[] models = [Cases.States(), Cases.Spatial("spatial-brazil"), NationalSpaceTime.Simulated(5568).Model];
        foreach (Model model in models)
        {
            (_, _, double first) = Bench.Time(() => model.CreatePosterior().CreateDensity());
            (_, _, double again) = Bench.Time(() => model.CreatePosterior().CreateDensity());
            double compiled = Cases.GradientMicroseconds(model);
            double interpreted = Cases.GradientMicroseconds(model, interpret: true);
            Console.WriteLine(
                $"{model.Name}: ready in {first:0.00} s, and in {again:0.00} s the second time; an exact gradient "
                    + $"{compiled:0} µs, or {interpreted:0} µs interpreted; a step {Cases.StepMicroseconds(model):0} µs"
            );
        }
    }
}
