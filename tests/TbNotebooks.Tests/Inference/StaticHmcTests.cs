using TbNotebooks.Inference;

namespace TbNotebooks.Tests;

public class StaticHmcTests
{
    [Fact]
    public void Retrying_paths_that_diverge_at_a_wall_leaves_the_distribution_as_it_is()
    {
        var density = new Wall();
        var metric = new Metric(1, 0);
        metric.Set([1]);
        var sampler = new StaticHmc(new Integrator(density, metric), 1, new SeededRandom(1));
        var point = new Point(1);
        point.Evaluate(density);
        var transitions = new List<Transition>();
        double[] draws = new double[200_000];

        for (int i = 0; i < draws.Length; i++)
        {
            transitions.Add(sampler.Advance(point, stepSize: 0.25, depthLimit: 10));
            draws[i] = point.Position[0];
        }

        Summary above = Summary.Of([.. draws.Select(x => x > 0 ? 1.0 : 0)], chains: 4);
        Assert.Equal(1 / (1 + Wall.Steepness), above.Mean, 4 * above.Mcse);
        Assert.InRange(transitions.Count(transition => transition.Acceptance == 0), draws.Length / 10, draws.Length);
        Assert.InRange(transitions.Count(transition => transition.Diverged), 0, draws.Length / 100);
    }

    /// <summary>Half a standard normal below zero, and half of a far narrower one above.</summary>
    private sealed class Wall : ILogDensity
    {
        public const double Steepness = 20;

        public int Dimension => 1;

        public double Evaluate(ArraySegment<double> position, ArraySegment<double> gradient)
        {
            double x = position[0];
            double precision = x > 0 ? Steepness * Steepness : 1;
            gradient[0] = -precision * x;
            return -precision * x * x / 2;
        }
    }
}
