using System.Text.Json;
using TbNotebooks.Inference;

namespace TbNotebooks.Tests;

public class NutsTests
{
    private delegate double Density(ReadOnlySpan<double> x, Span<double> gradient);

    [Theory]
    [InlineData(0, false)]
    [InlineData(100, false)]
    [InlineData(100, true)]
    public void Matches_a_correlated_normal_in_100_dimensions(int denseSize, bool isStatic)
    {
        // An autoregression with correlation 0.9, whose scales span four orders of magnitude.
        const double Rho = 0.9;
        double[] scales = [.. Enumerable.Range(0, 100).Select(i => Math.Pow(10, (i % 5) - 2))];
        Draws draws = Run(
            100,
            denseSize,
            (x, gradient) =>
            {
                gradient.Clear();
                double logDensity = 0;
                for (int i = 0; i < 100; i++)
                {
                    double variance = i == 0 ? 1 : 1 - (Rho * Rho),
                        shock = (x[i] / scales[i]) - (i == 0 ? 0 : Rho * x[i - 1] / scales[i - 1]);
                    logDensity -= shock * shock / variance / 2;
                    gradient[i] -= shock / variance / scales[i];
                    gradient[Math.Max(0, i - 1)] += i == 0 ? 0 : Rho * shock / variance / scales[i - 1];
                }

                return logDensity;
            },
            warmup: 1000,
            isStatic: isStatic
        ).Draws;

        for (int i = 0; i < 100; i++)
        {
            double[] z = [.. draws.Read(i).Select(x => x / scales[i])];
            AssertMean(0, z);
            AssertMean(1, z.Select(x => x * x));
            AssertMean(
                i == 0 ? 1 : Rho,
                z.Zip(draws.Read(Math.Max(0, i - 1)), (a, b) => a * b / scales[Math.Max(0, i - 1)])
            );
        }
    }

    [Theory, Reference("eight-schools")]
    public void Matches_eight_schools(string name)
    {
        double[] Read(string file, string member) =>
            [
                .. JsonDocument
                    .Parse(File.ReadAllText(Reference.File(name, $"{file}.json")))
                    .RootElement.GetProperty(member)
                    .EnumerateArray()
                    .Select(value => value.GetDouble()),
            ];
        (double[] y, double[] sigma) = (Read("eight_schools", "y"), Read("eight_schools", "sigma"));
        Draws draws = Run(
            10,
            2,
            (x, gradient) =>
            {
                (double mu, double tau) = (x[0], Math.Exp(x[1]));
                double logDensity = (-mu * mu / 50) - Math.Log(25 + (tau * tau)) + x[1];
                (gradient[0], gradient[1]) = (-mu / 25, 1 - (2 * tau * tau / (25 + (tau * tau))));
                for (int j = 0; j < 8; j++)
                {
                    double z = x[j + 2],
                        residual = (y[j] - mu - (tau * z)) / sigma[j];
                    logDensity -= ((z * z) + (residual * residual)) / 2;
                    gradient[0] += residual / sigma[j];
                    gradient[1] += residual / sigma[j] * tau * z;
                    gradient[j + 2] = (residual / sigma[j] * tau) - z;
                }

                return logDensity;
            },
            count: 2500
        ).Draws;

        (double[] mu, double[] tau) = (draws.Read(0), [.. draws.Read(1).Select(Math.Exp)]);
        double[][] ours =
        [
            .. Enumerable
                .Range(2, 8)
                .Select(j => draws.Read(j).Select((z, draw) => mu[draw] + (tau[draw] * z)).ToArray()),
            mu,
            tau,
        ];
        for (int i = 0; i < ours.Length; i++)
        {
            AssertMean(Read("mean_value", "mean_value")[i], ours[i], Read("mean_value", "mcse_mean")[i]);
            AssertMean(
                Read("mean_squared_value", "mean_squared_value")[i],
                ours[i].Select(x => x * x),
                Read("mean_squared_value", "mcse_mean")[i]
            );
        }
    }

    [Fact]
    public void Reports_divergences_in_a_centred_funnel()
    {
        Draws statistics = Run(
            10,
            0,
            (x, gradient) =>
            {
                double precision = Math.Exp(-x[0]),
                    squares = 0;
                for (int i = 1; i < 10; i++)
                {
                    squares += x[i] * x[i];
                    gradient[i] = -x[i] * precision;
                }

                gradient[0] = (-x[0] / 9) - 4.5 + (squares * precision / 2);
                return (-x[0] * x[0] / 18) - (4.5 * x[0]) - (squares * precision / 2);
            },
            count: 2500
        ).Statistics;

        SamplerHealth health = SamplerHealth.Of(statistics);
        Assert.True(health.Divergences > 0);
        Assert.InRange(health.LowestEBfmi, 0, ChainVerdict.LeastEBfmi);
    }

    [Fact]
    public void A_density_that_is_not_finite_is_a_wall_and_no_crash()
    {
        Draws draws = Run(
            1,
            0,
            (x, gradient) =>
            {
                gradient[0] = -x[0];
                return x[0] < 0 ? double.NaN : -x[0] * x[0] / 2;
            },
            count: 2500
        ).Draws;

        AssertMean(Math.Sqrt(2 / Math.PI), draws.Read(0));
    }

    [Fact]
    public void A_isStatic_trajectory_that_breaks_down_is_reported_and_not_taken()
    {
        var density = new Target(1, 0, (x, gradient) => (gradient[0] = -x[0]) * x[0] / 2);
        var (metric, point) = (new Metric(1, 0), new Point(1));
        metric.Set([1]);
        point.Evaluate(density);
        Transition transition = new StaticHmc(
            new Integrator(density, metric),
            density.Dimension,
            new SeededRandom(1)
        ).Advance(point, stepSize: 20, depthLimit: 10);

        Assert.Equal((true, 0, 0), (transition.Diverged, transition.Acceptance, point.Position[0]));
    }

    [Fact]
    public void No_chain_spends_its_warm_up_in_a_corner()
    {
        var model = new TrendModel(TrendData.From(Examples.Yearly().Table))
        {
            Covariates = ["poverty"],
            DetectionCovariates = ["poverty"],
        };
        Draws statistics = new NutsRun(
            model.CreatePosterior().CreateDensity,
            new NutsSettings(Chains: 24, Warmup: 100, MaxDepth: 6)
        )
            .DrawUntil(1, 2)
            .Statistics;

        Assert.All(statistics.Read((int)SamplerStatistic.StepSize), step => Assert.InRange(step, 0.05, 1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bridge_crosses_between_two_modes_and_leaves_the_distribution_exact(bool isStatic)
    {
        (Draws bridged, _) = Run(1, 1, TwoModes, count: 8000, isStatic: isStatic);
        (Draws plain, _) = Run(1, 1, TwoModes, count: 8000, bridges: false, isStatic: isStatic);

        double[] x = bridged.Read(0);
        static double Below(double edge) =>
            (0.3 * MathNet.Numerics.Distributions.Normal.CDF(-2.7, 1, edge))
            + (0.7 * MathNet.Numerics.Distributions.Normal.CDF(2.7, 1, edge));
        AssertMean(Below(0), x.Select(value => value < 0 ? 1.0 : 0));
        AssertMean(Below(1) - Below(-1), x.Select(value => Math.Abs(value) < 1 ? 1.0 : 0));
        AssertMean(1 + (2.7 * 2.7), x.Select(value => value * value));
        Assert.True(Summary.Of(x, 4).EssBulk > 2 * Summary.Of(plain.Read(0), 4).EssBulk);
    }

    [Fact]
    public void Trajectories_stay_short_where_all_coordinates_swing_alike()
    {
        static double Normal(ReadOnlySpan<double> x, Span<double> gradient)
        {
            System.Numerics.Tensors.TensorPrimitives.Negate(x, gradient);
            return Rows.Dot(x, gradient) / 2;
        }

        // This acceptance gives steps of about an eighth of an orbit, which come full circle at every doubling.
        var settings = new NutsSettings(Chains: 1, Warmup: 300, TargetAcceptance: 0.99);
        (Draws draws, Draws statistics) = new NutsRun(() => new Target(300, 0, Normal), settings).DrawUntil(400, 1);
        double[] depths = [.. statistics.Read((int)SamplerStatistic.Depth).Order()];

        Assert.InRange(depths[^1] - depths[200], 0, 3);
        Assert.Equal(0, SamplerHealth.Of(statistics).DepthLimitHits);
        Assert.Equal(1, Enumerable.Range(0, 300).SelectMany(draws.Read).Average(x => x * x), 0.03);
    }

    [Fact]
    public void No_bridge_is_built_over_one_mode()
    {
        var random = new SeededRandom(1);
        var draws = new ChainDraws(columns: 1);
        while (draws.Count < 500)
        {
            draws.Add([Math.Exp(random.NextNormal())]);
        }

        Assert.Equal(0, Bridge.Over(new Draws([draws], 500)).Height);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(1700)]
    [InlineData(2900)]
    public void A_run_stopped_and_resumed_gives_the_draws_of_one_left_alone(int stopAfter)
    {
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        NutsRun Start(Checkpoints? checkpoints) =>
            new(() => new Target(1, 1, TwoModes), new NutsSettings(Warmup: 200), checkpoints);
        var checkpoints = new Checkpoints(scratch.Folder, "run");
        NutsRun alone = Start(null);
        double[] expected = alone.DrawUntil(600, 1).Draws.Read(0);

        Assert.Throws<OperationCanceledException>(() =>
            Start(checkpoints).DrawUntil(600, 2, (done, _) => (done == stopAfter ? stop : null)?.Cancel(), stop.Token)
        );

        // A kill leaves the chains at different points, and perhaps one with nothing saved.
        File.Delete(scratch["run-chain4.checkpoint"]);
        NutsRun resumed = Start(checkpoints);

        Assert.True(resumed.Gradients > 0);
        Assert.Equal(expected, resumed.DrawUntil(600, 3).Draws.Read(0));
        Assert.Equal(alone.Gradients, resumed.Gradients);
    }

    [Fact]
    public void A_damaged_checkpoint_is_refused()
    {
        using var scratch = new Scratch();
        var checkpoints = new Checkpoints(scratch.Folder, "run");
        var chain = new Chain(new Target(1, 1, TwoModes), new NutsSettings(), 0);
        checkpoints.Save(chain, 0);
        File.WriteAllBytes(scratch["run-chain1.checkpoint"], File.ReadAllBytes(scratch["run-chain1.checkpoint"])[..^1]);

        Assert.Contains("damaged", Assert.Throws<InputException>(() => checkpoints.Restore(chain, 0)).Message);
    }

    [Fact]
    public void A_trajectory_allocates_nothing()
    {
        ILogDensity posterior = Toy.Trend.Model.CreatePosterior().CreateDensity();
        var (random, metric, point) = (
            new SeededRandom(1),
            new Metric(posterior.Dimension, posterior.DenseSize),
            new Point(posterior.Dimension)
        );
        posterior.Start(random, point.Position.AsSpan(0, posterior.Dimension));
        point.Evaluate(posterior);
        new MetricEstimator(posterior.Dimension, posterior.DenseSize).Begin(posterior, point, random, metric);
        var trajectory = new Trajectory(new Integrator(posterior, metric), random, 10);

        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            trajectory.Advance(point, 0.01, 6);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first calls are compiled without optimisation, and may box.
        Assert.Contains(0, Enumerable.Range(0, 2000).Select(_ => Allocated()));
    }

    private static double TwoModes(ReadOnlySpan<double> x, Span<double> gradient)
    {
        double left = 0.3 * Math.Exp(-Math.Pow(x[0] + 2.7, 2) / 2),
            right = 0.7 * Math.Exp(-Math.Pow(x[0] - 2.7, 2) / 2);
        gradient[0] = -((left * (x[0] + 2.7)) + (right * (x[0] - 2.7))) / (left + right);
        return Math.Log(left + right);
    }

    private static (Draws Draws, Draws Statistics) Run(
        int dimension,
        int denseSize,
        Density density,
        int count = 1000,
        int warmup = 500,
        bool bridges = true,
        bool isStatic = false
    ) =>
        new NutsRun(
            () => new Target(dimension, denseSize, density),
            new NutsSettings(Warmup: warmup, Bridges: bridges, IsStatic: isStatic)
        ).DrawUntil(count, 2);

    /// <summary>Within 4.5 standard errors, which the several hundred comparisons here pass together 99.5% of the time.</summary>
    internal static void AssertMean(double expected, IEnumerable<double> draws, double referenceError = 0)
    {
        Summary summary = Summary.Of([.. draws], 4);
        Assert.InRange(summary.EssBulk, 200, double.MaxValue);
        Assert.InRange((summary.Mean - expected) / double.Hypot(summary.Mcse, referenceError), -4.5, 4.5);
    }

    private sealed record Target(int Dimension, int DenseSize, Density Density) : ILogDensity
    {
        public Bridge FirstBridge { get; init; }

        public double Evaluate(ArraySegment<double> position, ArraySegment<double> gradient) =>
            Density(position, gradient);
    }
}
