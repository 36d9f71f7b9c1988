namespace TbNotebooks.Terms;

/// <summary>The data of a <see cref="CustomModel"/>, in the order of a predictor's cells.</summary>
public sealed class CustomCells
{
    private readonly NeighbourGraph? graph;

    internal CustomCells(CellTable table, double[] counts, double[] exposures, NeighbourGraph? graph)
    {
        Table = table;
        Counts = counts;
        Exposures = exposures;
        this.graph = graph;
    }

    /// <summary>The number of cells.</summary>
    public int Count => Counts.Length;

    /// <summary>The areas and years.</summary>
    public Grid Grid => Table.Grid;

    /// <summary>Each cell's count. A held-out cell has no count and no exposure, and so adds nothing to a Poisson likelihood.</summary>
    public double[] Counts { get; }

    /// <summary>Each cell's exposure.</summary>
    public double[] Exposures { get; }

    /// <summary>The neighbours, in the order of the areas.</summary>
    public NeighbourGraph Graph =>
        graph ?? throw new InputException("The model has no neighbours.", "Give it a Graph.");

    internal CellTable Table { get; }

    /// <summary>Any column of numbers, as it was given.</summary>
    public double[] Column(string name) => Table.InCells(Table.Table.Numbers(name));
}
