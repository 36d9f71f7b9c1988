namespace TbNotebooks;

/// <summary>What sort of number an estimate is, which decides how it is ordered and coloured.</summary>
internal enum Measure
{
    Level,

    /// <summary>A rise or a fall, about zero.</summary>
    Change,

    /// <summary>A place in an order, in which 1 is the highest.</summary>
    Rank,
}

/// <summary>What an estimate is called, and the fit that it came from.</summary>
internal sealed record EstimateInfo(string Name, string Label, string Unit, Fit Fit)
{
    public Measure Measure { get; init; }

    /// <summary>The ages that a standardised rate covers, unless it covers all.</summary>
    public AgeGroup? Ages { get; init; }

    /// <summary>A second fit that went into it, whose caveats hold too.</summary>
    public EstimateInfo? Other { get; init; }

    /// <summary>Whether its differences between areas come from the priors.</summary>
    public bool RanksAreAssumed { get; init; }

    public Provenance Provenance => Other is { Provenance.IsSimulated: true } ? Other.Provenance : Fit.Provenance;

    public bool Converged => Fit.Verdict.Converged && Other?.Converged != false;

    public Caveat Caveats => OfFits | Caveat.RanksAssumed.If(RanksAreAssumed);

    private Caveat OfFits => Fit.Caveats | (Other?.OfFits ?? Caveat.None);

    /// <summary>The same fits behind a new level.</summary>
    public EstimateInfo Of(string name, string label, string unit) =>
        this with
        {
            Name = name,
            Label = label,
            Unit = unit,
            Measure = Measure.Level,
        };

    /// <summary>This, with one more fit's caveats behind those that it has.</summary>
    public EstimateInfo And(EstimateInfo other) =>
        this with
        {
            Other = Other?.And(other) ?? other,
            RanksAreAssumed = RanksAreAssumed || other.RanksAreAssumed,
        };

    /// <summary>Says so in the names if a result that has no years of its own takes in a projected one.</summary>
    public EstimateInfo Through(int year) =>
        year > Fit.LastDataYear
            ? this with
            {
                Name = $"{Name}_with_projections",
                Label = $"{Label} (with projections)",
            }
            : this;
}
