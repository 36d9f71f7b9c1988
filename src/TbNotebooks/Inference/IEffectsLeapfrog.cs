namespace TbNotebooks.Inference;

/// <summary>Moves the effects, which are the coordinates after the dense block, in single precision and in memory of its own.</summary>
internal interface IEffectsLeapfrog
{
    /// <summary>Takes the effects' positions, their momenta and the metric's scale of each.</summary>
    void Begin(ReadOnlySpan<double> positions, ReadOnlySpan<double> momenta, ReadOnlySpan<double> scales);

    /// <summary>Takes the gradient, gives the dense block's share of it, and kicks and then drifts the effects.</summary>
    void Step(ReadOnlySpan<double> dense, double kickTime, double driftTime, Span<double> denseGradient);

    /// <summary>Gives the effects' positions and momenta back.</summary>
    void End(Span<double> positions, Span<double> momenta);
}
