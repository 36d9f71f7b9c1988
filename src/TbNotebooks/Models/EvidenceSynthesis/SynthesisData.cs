namespace TbNotebooks;

/// <summary>The checked input of a <see cref="SynthesisModel"/>.</summary>
public abstract record SynthesisData : ModelData
{
    private protected SynthesisData() { }

    /// <summary>The columns that a model takes to predict the fraction treated, unless it is told otherwise.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; } = [];
}
