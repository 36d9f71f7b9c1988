namespace TbNotebooks.Inference;

/// <summary>
/// A log density's gradient alone, with the coordinates after the dense block in single precision.
/// It keeps those in a layout of its own, padded to whole vectors.
/// </summary>
internal interface IRoughGradient
{
    Span<float> Effects { get; }

    Span<float> EffectsGradient { get; }

    /// <summary>Puts a value for each effect into that layout, with zeros between.</summary>
    void Pack(ReadOnlySpan<double> values, Span<float> packed);

    void Unpack(ReadOnlySpan<float> packed, Span<double> values);

    /// <summary>Overwrites <see cref="EffectsGradient"/> and the dense block's gradient, at <see cref="Effects"/> and these coordinates.</summary>
    void Evaluate(ReadOnlySpan<double> dense, Span<double> denseGradient);
}
