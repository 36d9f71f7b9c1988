namespace TbNotebooks.Inference;

/// <summary>
/// A log density f(x, θ) over many latent variables x, in which its Hessian is sparse, and a few unconstrained outer parameters θ.
/// H is minus that Hessian. The methods are called in the order of their declaration, and each works at the point that the earlier ones set.
/// </summary>
internal interface ILatentDensity
{
    /// <summary>The pattern of H.</summary>
    SparsePattern Pattern { get; }

    /// <summary>Sets θ and returns its log prior, which is no part of f.</summary>
    double SetOuter(ReadOnlySpan<double> outer);

    /// <summary>Sets x, returns f with all its constants, and overwrites <paramref name="gradient"/> with ∂f/∂x.</summary>
    double Evaluate(ReadOnlySpan<double> latent, Span<double> gradient);

    /// <summary>Overwrites the slots with H, or unless <paramref name="exact"/> with a stand-in that is positive definite everywhere.</summary>
    void Curvature(Span<double> slots, bool exact);

    /// <summary>Overwrites <paramref name="gradient"/> with the derivative of log |H| with respect to x, given that with respect to the slots.</summary>
    void LogDeterminantGradient(ReadOnlySpan<double> bySlot, Span<double> gradient);

    /// <summary>Overwrites <paramref name="gradient"/> with the derivative of log prior + f − ½ log |H| + shift · ∂f/∂x with respect to θ, at fixed x.</summary>
    void OuterGradient(ReadOnlySpan<double> bySlot, ReadOnlySpan<double> shift, Span<double> gradient);
}
