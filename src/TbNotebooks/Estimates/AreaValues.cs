using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>A probability for each area and year, worked out from a fit's draws.</summary>
public sealed class AreaValues
{
    internal AreaValues(EstimateInfo info, Grid grid, double[] values)
    {
        Info = info;
        Grid = grid;
        Values = values;
    }

    /// <summary>What the values are.</summary>
    public string Label => Info.Label;

    /// <summary>The areas and years.</summary>
    public Grid Grid { get; }

    /// <summary>The value of each cell, in the order of <see cref="Grid"/>.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>Where the data came from, and whether they were simulated.</summary>
    public Provenance Provenance => Info.Provenance;

    /// <summary>Whether the fit converged.</summary>
    public bool Converged => Info.Converged;

    internal EstimateInfo Info { get; }

    /// <summary>One cell's value. The area is a code or a name; it and the year may be left out where there is only one.</summary>
    public double Value(string? area = null, int? year = null) => Values[Grid.IndexOf(area, year)];

    /// <summary>A row for each area and year.</summary>
    public DataFrame Summary()
    {
        int[] cells = SummaryColumns.AreaByArea(Grid);
        return Frames.Marked(
            Provenance,
            Info.Caveats & ~Caveat.TooNarrow,
            [
                .. SummaryColumns.Place(Grid, cells),
                Frames.Numbers(Info.Name, cells.Select(cell => Values[cell])),
                .. SummaryColumns.Projected(Info.Fit, cells.Select(cell => Grid[cell].Year)),
            ]
        );
    }
}
