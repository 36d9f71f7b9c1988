namespace TbNotebooks.Inference;

/// <summary>
/// One iteration of static Hamiltonian Monte Carlo (Neal 2011): a path of a length drawn beforehand, whose end is accepted or not.
/// With thousands of effects every NUTS path is equally long anyway, and NUTS, which draws from along it, moves about half as far.
/// A path that diverges is taken again in shorter steps, as <see cref="SplitStep"/> does for one step of NUTS.
/// </summary>
/// <param name="integrator">Follows the path.</param>
/// <param name="dimension">The number of coordinates.</param>
/// <param name="random">The chain's random stream.</param>
internal sealed class StaticHmc(IIntegrator integrator, int dimension, SeededRandom random)
{
    // Under the metric most coordinates swing with a period of 2π. Drawing the time keeps any of them from returning to its start.
    // A mean of 3 or of 8 moves the slowest parameters no further for each gradient.
    private const double MeanTime = 5;

    private const int PartsOnRetry = 4;

    private readonly PhasePoint start = new(dimension);
    private readonly PhasePoint end = new(dimension);

    /// <summary>Moves <paramref name="current"/> to the next draw, in at most 2^<paramref name="depthLimit"/> steps.</summary>
    public Transition Advance(Point current, double stepSize, int depthLimit)
    {
        double wanted = Math.Round(MeanTime * (0.5 + random.NextDouble()) / stepSize / Integrator.GradientsPerStep);
        int steps = (int)Math.Clamp(wanted, 1, 1 << depthLimit);
        end.CopyFrom(current);
        double startEnergy = end.DrawMomentum(random);
        end.Momentum.CopyTo(start.Momentum, 0);
        double endEnergy = integrator.Move(end, stepSize, steps);
        bool isRetried = Transition.Diverges(startEnergy, endEnergy);
        if (isRetried)
        {
            start.CopyFrom(current);
            end.CopyFrom(start);
            endEnergy = integrator.Move(end, stepSize / PartsOnRetry, steps * PartsOnRetry);
        }

        bool diverged = Transition.Diverges(startEnergy, endEnergy);
        bool isRefused = diverged || (isRetried && !WayBackDiverges(endEnergy, stepSize, steps));
        double acceptance = isRefused ? 0 : Math.Exp(Math.Min(0, startEnergy - endEnergy));
        bool accepted = random.NextDouble() < acceptance;
        if (accepted)
        {
            current.CopyFrom(end);
        }

        // A retried path counts as refused, so that warm-up finds a step size that seldom needs it.
        return new Transition(
            Acceptance: isRetried ? 0 : acceptance,
            Steps: steps * Integrator.GradientsPerStep * (isRetried ? PartsOnRetry + 2 : 1),
            Depth: int.Log2(steps) + 1,
            diverged,
            HitDepthLimit: wanted > steps,
            Energy: accepted ? endEnergy : startEnergy,
            Splits: isRetried ? 1 : 0,
            RefusedSplits: isRefused && !diverged ? 1 : 0
        );
    }

    /// <summary>Detailed balance needs the way back to be retried too, which it is only if it also diverges in the long steps.</summary>
    private bool WayBackDiverges(double endEnergy, double stepSize, int steps)
    {
        start.CopyFrom(end);
        return Transition.Diverges(endEnergy, integrator.Move(start, -stepSize, steps));
    }
}
