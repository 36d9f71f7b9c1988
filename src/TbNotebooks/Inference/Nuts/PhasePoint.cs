namespace TbNotebooks.Inference;

/// <summary>A position with its log density and gradient. Arrays are padded to whole vectors with zeros.</summary>
internal class Point(int dimension)
{
    private double logDensity;

    public double[] Position { get; } = new double[Lanes.Padded(dimension)];

    public double[] Gradient { get; } = new double[Lanes.Padded(dimension)];

    public double LogDensity => logDensity;

    public void Evaluate(ILogDensity density) =>
        logDensity = density.Evaluate(new(Position, 0, dimension), new(Gradient, 0, dimension));

    public void CopyFrom(Point other)
    {
        other.Position.AsSpan().CopyTo(Position);
        other.Gradient.AsSpan().CopyTo(Gradient);
        logDensity = other.logDensity;
    }

    public void Transfer(StateTransfer state)
    {
        state.Values<double>(Position);
        state.Values<double>(Gradient);
        state.Value(ref logDensity);
    }
}

/// <summary>A point with its momentum, which is held whitened: standard normal, whatever the metric.</summary>
internal sealed class PhasePoint(int dimension) : Point(dimension)
{
    private readonly int size = dimension;

    public double[] Momentum { get; } = new double[Lanes.Padded(dimension)];

    public void CopyFrom(PhasePoint other)
    {
        base.CopyFrom(other);
        other.Momentum.AsSpan().CopyTo(Momentum);
    }

    /// <summary>Draws a new momentum, and returns the energy.</summary>
    public double DrawMomentum(SeededRandom random)
    {
        random.FillNormalByVectors(Momentum);
        Momentum.AsSpan(size).Clear();
        return (Rows.Dot(Momentum, Momentum) / 2) - LogDensity;
    }
}
