using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// The draws of one quantity for each area and year. Each question gives a new estimate, worked out draw by draw,
/// so that its interval is right; <see cref="Summary"/> ends the chain.
/// </summary>
public sealed partial class Estimate
{
    private readonly Func<int, double[]> draws;
    private readonly Lazy<Summary[]> summaries;

    /// <param name="info">Its names and fit.</param>
    /// <param name="grid">Its cells.</param>
    /// <param name="draws">Gives a cell's draws as a new array, on any thread.</param>
    /// <param name="pooling">How cells combine.</param>
    internal Estimate(EstimateInfo info, Grid grid, Func<int, double[]> draws, Pooling pooling)
    {
        Info = info;
        Grid = grid;
        this.draws = draws;
        Pooling = pooling;
        summaries = new Lazy<Summary[]>(Summarise);
    }

    /// <summary>Its name in files.</summary>
    public string Name => Info.Name;

    /// <summary>Its name in figures.</summary>
    public string Label => Info.Label;

    /// <summary>Its unit; empty for a fraction or a ratio.</summary>
    public string Unit => Info.Unit;

    /// <summary>Its areas and years.</summary>
    public Grid Grid { get; }

    /// <summary>Where its data came from, and whether they were simulated.</summary>
    public Provenance Provenance => Info.Provenance;

    /// <summary>Whether its fit converged.</summary>
    public bool Converged => Info.Converged;

    /// <summary>The summary of each cell, in the order of <see cref="Grid"/>.</summary>
    public IReadOnlyList<Summary> Summaries => summaries.Value;

    internal EstimateInfo Info { get; }

    internal Pooling Pooling { get; }

    /// <summary>One cell's mean and interval. The area is a code or a name; it and the year may be left out where there is only one.</summary>
    public Summary Value(string? area = null, int? year = null) =>
        summaries.IsValueCreated
            ? Summaries[Grid.IndexOf(area, year)]
            : Info.Fit.Reportable(TbNotebooks.Summary.Of(Draws(area, year), Info.Fit.Chains));

    /// <summary>One cell's draws, chain after chain.</summary>
    public double[] Draws(string? area = null, int? year = null) => draws(Grid.IndexOf(area, year));

    /// <summary>A row for each area and year, with the mean, the 95% interval and diagnostics.</summary>
    public DataFrame Summary()
    {
        int[] cells = SummaryColumns.AreaByArea(Grid);
        return Frames.Marked(
            Provenance,
            Info.Caveats,
            [
                .. SummaryColumns.Place(Grid, cells),
                Frames.Text("quantity", cells.Select(_ => Name)),
                .. SummaryColumns.Of([.. cells.Select(cell => Summaries[cell])]),
                .. SummaryColumns.Projected(Info.Fit, cells.Select(cell => Grid[cell].Year)),
            ]
        );
    }

    /// <inheritdoc/>
    public override string ToString() =>
        (
            Grid.Count == 1
                ? $"{Label}, {Grid[0]}: {Summaries[0]} {Unit}".TrimEnd()
                : $"{Label} in {Grid.Areas.Count} areas{(Grid.Periods > 1 ? $" and {Grid.Periods} years" : "")}"
        )
        + (Grid.Years is [.., int last] && last > Info.Fit.LastDataYear ? " [projected]" : "")
        + Info.Caveats.Text();

    internal double[] DrawsOf(int cell) => draws(cell);

    private Summary[] Summarise()
    {
        Fit fit = Info.Fit;
        var rows = new Summary[Grid.Count];
        Workers.For(
            rows.Length,
            fit.Threads,
            () => new Summariser(fit.Chains, fit.Draws.PerChain),
            (cell, summariser) =>
                rows[cell] = fit.Reportable(summariser.Summarise(draws(cell), asChains: fit.Statistics is not null))
        );
        return rows;
    }
}
