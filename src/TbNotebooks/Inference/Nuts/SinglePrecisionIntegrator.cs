namespace TbNotebooks.Inference;

/// <summary>
/// The <see cref="Integrator"/>'s path with the effects in single precision, and the exact gradient and density only at its ends.
/// The path is reversible and keeps volume whatever the gradient, and the accept step uses the exact energy, so the posterior is the same.
/// </summary>
internal sealed class SinglePrecisionIntegrator(
    BridgedDensity density,
    IEffectsLeapfrog effects,
    int denseSize,
    Metric metric
) : IIntegrator
{
    public double Move(PhasePoint point, double stepSize, int steps)
    {
        Span<double> positions = point.Position.AsSpan(denseSize);
        Span<double> momenta = point.Momentum.AsSpan(denseSize);
        (double kick, double drift) = Integrator.Stage(0);
        metric.KickAndDrift(point, kick * stepSize, drift * stepSize);
        effects.Begin(positions, momenta, metric.Scales[denseSize..]);
        for (int n = 1; n < steps * Integrator.GradientsPerStep; n++)
        {
            (kick, drift) = Integrator.Stage(n);
            effects.Step(point.Position, kick * stepSize, drift * stepSize, point.Gradient);
            density.Bridge.Add(point.Position, point.Gradient);
            metric.KickAndDriftDense(point, kick * stepSize, drift * stepSize);
            if (double.IsNaN(point.Momentum[0]))
            {
                return double.NaN;
            }
        }

        effects.End(positions, momenta);
        point.Evaluate(density);
        return metric.Kick(point, Integrator.OuterKick * stepSize) - point.LogDensity;
    }
}
