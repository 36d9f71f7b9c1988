namespace TbNotebooks.Inference;

/// <summary>
/// Follows the Hamiltonian flow by the three-stage splitting of Blanes, Casas and Sanz-Serna (2014). Three gradients make one step,
/// whose energy error is far below that of three leapfrog steps of the same total length.
/// </summary>
internal sealed class Integrator(ILogDensity density, Metric metric)
{
    public const int GradientsPerStep = 3;

    private const double OuterKick = 0.11888010966548,
        OuterDrift = 0.29619504261126;

    public int Dimension => density.Dimension;

    /// <summary>Moves a point in place, and returns its energy. <paramref name="stepSize"/> is the time for each gradient, as a leapfrog step's is.</summary>
    public double Move(PhasePoint point, double stepSize, int steps = 1)
    {
        double time = stepSize * GradientsPerStep;
        for (int step = 0; step < steps && double.IsFinite(point.LogDensity); step++)
        {
            // One step's last kick and the next one's first are taken as one.
            Stage(point, (step == 0 ? 1 : 2) * OuterKick * time, OuterDrift * time);
            Stage(point, (0.5 - OuterKick) * time, (1 - (2 * OuterDrift)) * time);
            Stage(point, (0.5 - OuterKick) * time, OuterDrift * time);
        }

        return metric.Kick(point, OuterKick * time) - point.LogDensity;
    }

    private void Stage(PhasePoint point, double kickTime, double driftTime)
    {
        metric.KickAndDrift(point, kickTime, driftTime);
        point.Evaluate(density);
    }
}
