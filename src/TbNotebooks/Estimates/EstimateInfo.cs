namespace TbNotebooks;

/// <summary>What an estimate is called, and the fit that it came from.</summary>
internal sealed record EstimateInfo(string Name, string Label, string Unit, Fit Fit)
{
    /// <summary>A second fit that went into it, whose caveats hold too.</summary>
    public EstimateInfo? Other { get; init; }

    /// <summary>Whether its differences between areas come from the priors.</summary>
    public bool RanksAreAssumed { get; init; }

    /// <summary>This, with one more fit's caveats behind those that it has.</summary>
    public EstimateInfo And(EstimateInfo other) => this with { Other = Other?.And(other) ?? other, RanksAreAssumed = RanksAreAssumed || other.RanksAreAssumed };

    /// <summary>Says so in the names if a result that has no years of its own takes in a projected one.</summary>
    public EstimateInfo Through(int year) =>
        year > Fit.LastDataYear
            ? this with
            {
                Name = $"{Name}_with_projections",
                Label = $"{Label} (with projections)",
            }
            : this;

    public Provenance Provenance => Other is { Provenance.IsSimulated: true } ? Other.Provenance : Fit.Provenance;

    public bool Converged => Fit.Verdict.Converged && Other?.Converged != false;

    /// <summary>What a table of its intervals must say, if anything.</summary>
    public string? Mark => MarkBeside(FitMark);

    public string Caveat =>
        (RanksAreAssumed ? $" [{Caveats.RanksAssumed}]" : "") + Caveats.Text(Provenance.IsSimulated, Converged);

    private string? FitMark =>
        !Converged ? Caveats.NotConverged
        : Fit.Verdict.IntervalsMayBeTooNarrow ? Caveats.TooNarrow
        : Other?.FitMark;

    /// <summary>What is said of the fit, after anything that holds for this quantity alone.</summary>
    public string? MarkBeside(string? ofFit) =>
        !RanksAreAssumed ? ofFit
        : ofFit is null ? Caveats.RanksAssumed
        : $"{Caveats.RanksAssumed}; {ofFit}";
}
