namespace TbNotebooks;

/// <summary>The checked input of a model.</summary>
public abstract record ModelData
{
    private protected ModelData() { }

    /// <summary>The main table, as it was given.</summary>
    public Table Table => Tables[0];

    /// <summary>The areas.</summary>
    public Areas Areas => Cells.Grid.Areas;

    /// <summary>Every year from the first to the last; empty for the spatial model.</summary>
    public IReadOnlyList<int> Years => Cells.Grid.Years;

    /// <summary>Where the data came from. They count as simulated if any of their tables is.</summary>
    public Provenance Provenance => Provenance.Of(Tables);

    /// <summary>The columns that a model takes to predict incidence, prevalence or the rate, unless it is told otherwise.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    internal abstract CellTable Cells { get; }

    /// <summary>The main table, then any others.</summary>
    private protected virtual IReadOnlyList<Table> Tables => [Cells.Table];

    /// <summary>Outlines that do not match should fail now, and not at the first map after a long fit.</summary>
    private protected static TData WithOutlinesChecked<TData>(TData data)
        where TData : ModelData
    {
        _ = data.Areas.Boundaries;
        return data;
    }
}
