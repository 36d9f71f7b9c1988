using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TbNotebooks.Compiler;

namespace TbNotebooks.Inference;

/// <summary>
/// The <see cref="Integrator"/>'s path with the effects in single precision, and the exact gradient and density only at its ends.
/// The path is reversible and keeps volume whatever the gradient, and the accept step uses the exact energy, so the posterior is the same.
/// </summary>
internal sealed class SinglePrecisionIntegrator(
    BridgedDensity density,
    IRoughGradient rough,
    int denseSize,
    Metric metric
) : IIntegrator
{
    private readonly PinnedArray<float> momentum = new(rough.Effects.Length);
    private readonly PinnedArray<float> scales = new(rough.Effects.Length);

    public double Move(PhasePoint point, double stepSize, int steps)
    {
        (double kick, double drift) = Integrator.Stage(0);
        metric.KickAndDrift(point, kick * stepSize, drift * stepSize);
        rough.Pack(point.Position.AsSpan(denseSize), rough.Effects);
        rough.Pack(point.Momentum.AsSpan(denseSize), momentum.Span);
        rough.Pack(metric.Scales[denseSize..], scales.Span);
        for (int n = 1; n < steps * Integrator.GradientsPerStep; n++)
        {
            rough.Evaluate(point.Position, point.Gradient);
            density.Bridge.Add(point.Position, point.Gradient);
            (kick, drift) = Integrator.Stage(n);
            metric.KickAndDriftDense(point, kick * stepSize, drift * stepSize);
            KickAndDriftEffects((float)(kick * stepSize), (float)(drift * stepSize));
            if (double.IsNaN(point.Momentum[0]))
            {
                return double.NaN;
            }
        }

        rough.Unpack(rough.Effects, point.Position.AsSpan(denseSize));
        rough.Unpack(momentum.Span, point.Momentum.AsSpan(denseSize));
        point.Evaluate(density);
        return metric.Kick(point, Integrator.OuterKick * stepSize) - point.LogDensity;
    }

    private static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KickAndDriftEffects(float kickTime, float driftTime)
    {
        Span<Vector<float>> scale = Vectors(scales.Span);
        Span<Vector<float>> q = Vectors(rough.Effects)[..scale.Length];
        Span<Vector<float>> p = Vectors(momentum.Span)[..scale.Length];
        Span<Vector<float>> gradient = Vectors(rough.EffectsGradient)[..scale.Length];
        Vector<float> kick = new(kickTime);
        Vector<float> drift = new(driftTime);
        for (int i = 0; i < scale.Length; i++)
        {
            Vector<float> pushed = Vector.MultiplyAddEstimate(kick * scale[i], gradient[i], p[i]);
            p[i] = pushed;
            q[i] = Vector.MultiplyAddEstimate(drift * scale[i], pushed, q[i]);
        }
    }
}
