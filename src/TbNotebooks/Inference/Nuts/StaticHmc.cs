namespace TbNotebooks.Inference;

/// <summary>
/// One iteration of static Hamiltonian Monte Carlo (Neal 2011): a path of a length drawn beforehand, whose end is accepted or not.
/// With thousands of effects every NUTS path is equally long anyway, and NUTS, which draws from along it, moves about half as far.
/// </summary>
/// <param name="integrator">Follows the path.</param>
/// <param name="dimension">The number of coordinates.</param>
/// <param name="random">The chain's random stream.</param>
internal sealed class StaticHmc(IIntegrator integrator, int dimension, SeededRandom random)
{
    // Under the metric most coordinates swing with a period of 2π. Drawing the time keeps any of them from returning to its start.
    private const double MeanTime = 5;

    private readonly PhasePoint end = new(dimension);

    /// <summary>Moves <paramref name="current"/> to the next draw, in at most 2^<paramref name="depthLimit"/> steps.</summary>
    public Transition Advance(Point current, double stepSize, int depthLimit)
    {
        double wanted = Math.Round(MeanTime * (0.5 + random.NextDouble()) / stepSize / Integrator.GradientsPerStep);
        int steps = (int)Math.Clamp(wanted, 1, 1 << depthLimit);
        end.CopyFrom(current);
        double startEnergy = end.DrawMomentum(random);
        double endEnergy = integrator.Move(end, stepSize, steps);
        bool diverged = Transition.Diverges(startEnergy, endEnergy);
        double acceptance = diverged ? 0 : Math.Exp(Math.Min(0, startEnergy - endEnergy));
        bool accepted = random.NextDouble() < acceptance;
        if (accepted)
        {
            current.CopyFrom(end);
        }

        return new Transition(
            acceptance,
            Steps: steps * Integrator.GradientsPerStep,
            Depth: int.Log2(steps) + 1,
            diverged,
            HitDepthLimit: wanted > steps,
            Energy: accepted ? endEnergy : startEnergy
        );
    }
}
