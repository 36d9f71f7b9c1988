namespace TbNotebooks.Inference;

/// <summary>Follows the Hamiltonian flow.</summary>
internal interface IIntegrator
{
    /// <summary>Moves a point in place, and returns its energy. <paramref name="stepSize"/> is the time for each gradient, as a leapfrog step's is.</summary>
    double Move(PhasePoint point, double stepSize, int steps);
}

/// <summary>
/// The three-stage splitting of Blanes, Casas and Sanz-Serna (2014). Three gradients make one step, whose energy error
/// is far below that of three leapfrog steps of the same total length.
/// </summary>
/// <remarks>
/// Fourth-order integrators are unstable at useful step sizes. A processed one (Blanes, Calvo, Casas and Sanz-Serna
/// 2021) allows steps a sixth longer, which its four further gradients a trajectory use up.
/// </remarks>
internal sealed class Integrator(ILogDensity density, Metric metric) : IIntegrator
{
    public const int GradientsPerStep = 3;

    /// <summary>A path's first and last kick, in step sizes.</summary>
    public const double OuterKick = GradientsPerStep * 0.11888010966548;

    private const double InnerKick = (GradientsPerStep / 2.0) - OuterKick;
    private const double OuterDrift = GradientsPerStep * 0.29619504261126;
    private const double InnerDrift = GradientsPerStep - (2 * OuterDrift);

    public int Dimension => density.Dimension;

    /// <summary>The kick and the drift before a path's nth gradient, in step sizes. One step's last kick and the next one's first are taken as one.</summary>
    public static (double Kick, double Drift) Stage(int n) =>
        (n % GradientsPerStep) switch
        {
            0 => (n == 0 ? OuterKick : 2 * OuterKick, OuterDrift),
            1 => (InnerKick, InnerDrift),
            _ => (InnerKick, OuterDrift),
        };

    public double Move(PhasePoint point, double stepSize, int steps = 1)
    {
        for (int n = 0; n < steps * GradientsPerStep && double.IsFinite(point.LogDensity); n++)
        {
            (double kick, double drift) = Stage(n);
            metric.KickAndDrift(point, kick * stepSize, drift * stepSize);
            point.Evaluate(density);
        }

        return metric.Kick(point, OuterKick * stepSize) - point.LogDensity;
    }
}
