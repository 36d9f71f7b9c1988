using System.Diagnostics;
using TbNotebooks.Compiler;
using TbNotebooks.Inference;

namespace TbNotebooks.Benchmarks;

internal sealed class Tmp : IBenchmark
{
    public string Name => "tmp";
    public string Description => "";

    static double Us(Action a, int n)
    {
        double best = 1e9;
        for (int r = 0; r < 15; r++)
        {
            var c = Stopwatch.StartNew();
            for (int i = 0; i < n; i++)
                a();
            best = Math.Min(best, c.Elapsed.TotalMicroseconds / n);
        }
        return best;
    }

    static void Show<T>(Routine<T> r, Machine<T> m, int n)
        where T : struct, System.Numerics.IFloatingPointIeee754<T>
    {
        Console.WriteLine(
            $" {typeof(T).Name}: run {Us(m.Run, n):0.0} us, numbers {m.Numbers.Length}, memory {m.Memory.Length}"
        );
        foreach (var l in r.Loops)
        {
            var all = l.Instructions.SelectMany(x => x).ToArray();
            Console.WriteLine(
                $"  loop {Us(() => l.Run(m.Memory, m.Numbers), n):0.0} us, stages {l.Instructions.Length}: "
                    + string.Join(" ", all.CountBy(i => i.Code).Select(p => $"{p.Key}={p.Value}"))
                    + " | "
                    + string.Join(
                        " ",
                        all.SelectMany(i => i.Operands.Append(i.Target))
                            .Distinct()
                            .CountBy(p => p.Bank)
                            .Select(p => $"{p.Key}={p.Value}")
                    )
            );
            if (Environment.GetEnvironmentVariable("DUMP") == typeof(T).Name)
                foreach (var s in l.Instructions)
                {
                    foreach (var i in s)
                        Console.WriteLine($"{P(i.Target)} = {i.Code} {string.Join(" ", i.Operands.Select(P))}");
                    Console.WriteLine("--");
                }
        }
        static string P(Place p) => $"{p.Bank.ToString()[0]}{p.Offset}";
    }

    public static Model Get(string name) =>
        name switch
        {
            "trend" => Cases.States(),
            "spatial" => Cases.Spatial("spatial-brazil"),
            "st" => NationalSpaceTime.Simulated(5568).Model,
            "sts" => new SpaceTimeModel(SpaceTimeData.From(Cases.States().Data)),
            _ => Cases.Spatial(name),
        };

    public void Run(string[] a)
    {
        Model model = Get(a[0]);
        if (a.Length > 1)
        {
            var o = new FitOptions { Seed = int.Parse(a[1]) };
            if (Tuning.Get("ACC", 0.0) > 0)
                o = o with { TargetAcceptance = Tuning.Get("ACC", 0.0) };
            if (Tuning.Get("THIN", 0) > 0)
                o = o with { Thin = Tuning.Get("THIN", 0) };
            if (Tuning.Get("WARM", 0) > 0)
                o = o with { Warmup = Tuning.Get("WARM", 0) };
            if (Tuning.Get("DRAWS", 0) > 0)
                o = o with { Draws = Tuning.Get("DRAWS", 0) };
            (Fit fit, double cpu, double wall) = Bench.Time(() => model.Fit(o));
            Console.WriteLine(Cases.Describe(fit, cpu, wall));
            foreach (var p in fit.Parameters.OrderBy(p => p.Summary.EssBulk).Take(Tuning.Get("SHOW", 6)))
                Console.WriteLine(
                    $"{p.Name} {p.Summary} ess {p.Summary.EssBulk:0} tail {p.Summary.EssTail:0} rhat {p.Summary.Rhat:0.000}"
                );
            Console.WriteLine(
                "step "
                    + string.Join(
                        " ",
                        fit.Statistics!.Read(2).Chunk(fit.Draws.PerChain).Select(c => c[0].ToString("0.000"))
                    )
                    + " acc "
                    + string.Join(
                        " ",
                        fit.Statistics!.Read(1).Chunk(fit.Draws.PerChain).Select(c => c.Average().ToString("0.00"))
                    )
                    + " grads/draw "
                    + fit.Statistics!.Read(4).Average()
            );
            if (a.Length > 2)
                fit.Save(a[2]);
            return;
        }
        var clock = Stopwatch.StartNew();
        Posterior post = model.CreatePosterior();
        Console.Write($"write {clock.ElapsedMilliseconds}");
        var ex = post.Exact;
        Console.Write($" exact {clock.ElapsedMilliseconds}");
        var ro = post.Rough;
        Console.WriteLine($" rough {clock.ElapsedMilliseconds}");
        double[] x = new double[post.Dimension],
            g = new double[post.Dimension + 1],
            h = new double[post.Dimension];
        post.Start(new SeededRandom(1), x);
        var m = ex.CreateMachine();
        m.Run(x, g);
        var f = ro.CreateMachine();
        f.Run(x, h);
        Console.WriteLine(
            $"first run {clock.ElapsedMilliseconds}; worst float gap {h.Select((v, i) => Math.Abs(v - g[i + 1]) / Math.Max(1, Math.Abs(v))).Max()}"
        );
        int n = 3_000_000 / post.Dimension;
        Show(ex, m, n);
        Show(ro, f, n);
        var d = post.CreateDensity();
        var rough = d.CreateRoughGradient()!;
        var metric = new Metric(post.Dimension, post.DenseSize);
        metric.Set(Enumerable.Repeat(1e-3, post.Dimension).ToArray());
        var integ = new SinglePrecisionIntegrator(new BridgedDensity(d), rough, post.DenseSize, metric);
        var pt = new PhasePoint(post.Dimension);
        x.CopyTo(pt.Position, 0);
        pt.Evaluate(d);
        var rnd = new SeededRandom(1);
        double[] rec = new double[d.RecordSize];
        Console.WriteLine(
            $"step {Us(() => integ.Move(pt, 1e-3, 50), 1) / 150:0.0} us; evaluate {Us(() => pt.Evaluate(d), n):0.0}; momenta {Us(() => pt.DrawMomentum(rnd), 20):0.0}; record {Us(() => d.Record(x, rec), 20):0.0}"
        );
        if (a[0] == "trend")
            Console.WriteLine(model.CheckGradient());
    }
}
