namespace TbNotebooks.Inference;

/// <summary>
/// One iteration of plain Hamiltonian Monte Carlo (Neal 2011): a path of a length drawn beforehand, whose end is accepted or not.
/// With thousands of effects every NUTS path is equally long anyway, and NUTS, which draws from along it, moves about half as far.
/// </summary>
internal sealed class TimedTrajectory(Integrator integrator, SeededRandom random)
{
    // Under the metric most coordinates swing with a period of 2π. Drawing the time keeps any of them from returning to its start.
    private const double MeanTime = 5;

    private readonly PhasePoint end = new(integrator.Dimension);

    /// <summary>Moves <paramref name="current"/> to the next draw, in at most 2^<paramref name="depthLimit"/> steps.</summary>
    public Transition Advance(Point current, double stepSize, int depthLimit)
    {
        double wanted = Math.Round(MeanTime * (0.5 + random.NextDouble()) / stepSize / Integrator.GradientsPerStep);
        int steps = (int)Math.Clamp(wanted, 1, 1 << depthLimit);
        end.CopyFrom(current);
        double startEnergy = end.Launch(random),
            endEnergy = integrator.Move(end, stepSize, steps);
        bool diverged = Transition.Diverges(startEnergy, endEnergy);
        double acceptance = diverged ? 0 : Math.Exp(Math.Min(0, startEnergy - endEnergy));
        bool accepted = random.NextDouble() < acceptance;
        if (accepted)
        {
            current.CopyFrom(end);
        }

        return new Transition(
            acceptance,
            steps * Integrator.GradientsPerStep,
            int.Log2(steps) + 1,
            diverged,
            wanted > steps,
            accepted ? endEnergy : startEnergy
        );
    }
}
