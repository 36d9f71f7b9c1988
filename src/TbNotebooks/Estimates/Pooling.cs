namespace TbNotebooks;

/// <summary>How the cells of an estimate combine into a group: as a weighted mean, as a sum, or not at all.</summary>
/// <param name="Weights">The draws of each cell's weight, such that value × weight is a count.</param>
/// <param name="IsSum">Whether the cells are counts, which add.</param>
internal sealed record Pooling(Func<int, double[]>? Weights, bool IsSum)
{
    public static Pooling Sum { get; } = new(null, true);

    public static Pooling None { get; } = new(null, false);

    /// <summary>For what no weights can pool, such as a standardised rate: given each new cell's members, its draws and how those pool in turn.</summary>
    public Func<Func<int, IEnumerable<int>>, (Func<int, double[]> Draws, Pooling Pooling)>? Regroup { get; init; }

    public static Pooling WeightedBy(Func<int, double[]> weights) => new(weights, false);
}

/// <summary>What an estimate is called, and the fit that it came from.</summary>
internal sealed record EstimateInfo(string Name, string Label, string Unit, Fit Fit)
{
    /// <summary>A second fit that went into it, whose caveats hold too.</summary>
    public EstimateInfo? Other { get; init; }

    /// <summary>This, with one more fit's caveats behind those that it has.</summary>
    public EstimateInfo And(EstimateInfo other) => this with { Other = Other?.And(other) ?? other };

    /// <summary>Says so in the names if a result that has no years of its own takes in a projected one.</summary>
    public EstimateInfo Through(int year) => year > Fit.LastDataYear ? this with { Name = $"{Name}_with_projections", Label = $"{Label} (with projections)" } : this;

    public Provenance Provenance => Other is { Provenance.IsSimulated: true } ? Other.Provenance : Fit.Provenance;

    public bool Converged => Fit.Verdict.Converged && Other?.Converged != false;
}
