using TbNotebooks.Inference;

namespace TbNotebooks.Tests;

public class SplitStepTests
{
    private const double Shape = 0.5,
        LongStep = 1.5;

    [Fact]
    public void A_step_called_reversible_leads_back_to_its_start_and_no_other_does()
    {
        var (random, step, point) = (new SeededRandom(1), new SplitStep(Integrator()), new PhasePoint(1));
        var kinds = new HashSet<(bool, bool)>();
        for (int trial = 0; trial < 2000; trial++)
        {
            double start = point.Position[0] = (6 * random.NextDouble()) - 4;
            point.Evaluate(new LogGamma());
            SplitStep.Outcome there = step.Take(point, point.DrawMomentum(random), LongStep, SplitStep.MostParts);
            step.Take(point, there.Energy, -LongStep, SplitStep.MostParts);

            Assert.Equal(there.IsReversible, Math.Abs(point.Position[0] - start) < 1e-9);
            kinds.Add((there.WasSplit, there.IsReversible));
        }

        Assert.Equal([(false, true), (true, false), (true, true)], kinds.Order());
    }

    [Fact]
    public void Splitting_climbs_a_wall_without_divergences_and_leaves_the_distribution_exact()
    {
        static (double[] Draws, int Divergences) Run(int mostParts)
        {
            var (trajectory, point) = (new Trajectory(Integrator(), new SeededRandom(1), 10), new Point(1));
            point.Evaluate(new LogGamma());
            var moves = Enumerable
                .Range(0, 100_000)
                .Select(_ =>
                    (trajectory.Advance(point, LongStep, 10, mostParts).Diverged, Value: Math.Exp(point.Position[0]))
                )
                .ToArray();
            return ([.. moves.Select(move => move.Value)], moves.Count(move => move.Diverged));
        }

        (double[] draws, int divergences) = Run(SplitStep.MostParts);

        Assert.InRange(Run(mostParts: 1).Divergences, 100, int.MaxValue);
        Assert.Equal(0, divergences);
        Assert.All([0.01, 0.1, 0.5, 1, 2, 4], edge =>
            NutsTests.AssertMean(
                MathNet.Numerics.Distributions.Gamma.CDF(Shape, 1, edge),
                draws.Select(value => value < edge ? 1.0 : 0)
            )
        );
    }

    private static Integrator Integrator()
    {
        var metric = new Metric(1, 0);
        metric.Set([1]);
        return new Integrator(new LogGamma(), metric);
    }

    /// <summary>The logarithm of a gamma variable: a long tail on one side, and a wall on the other.</summary>
    private sealed class LogGamma : ILogDensity
    {
        public int Dimension => 1;

        public double Evaluate(ArraySegment<double> position, ArraySegment<double> gradient)
        {
            gradient[0] = Shape - Math.Exp(position[0]);
            return (Shape * position[0]) - Math.Exp(position[0]);
        }
    }
}
