namespace TbNotebooks;

/// <summary>How the cells of an estimate combine into a group: as a weighted mean, as a sum, or not at all.</summary>
/// <param name="Weights">The draws of each cell's weight.</param>
/// <param name="IsSum">Whether the cells are counts, which add.</param>
internal sealed record Pooling(Func<int, double[]>? Weights, bool IsSum)
{
    public static Pooling Sum { get; } = new(null, true);

    public static Pooling None { get; } = new(null, false);

    /// <summary>Whether value × weight is a count of people.</summary>
    public bool GivesCounts { get; init; } = true;

    /// <summary>For what no weights can pool, such as a standardised rate: given each new cell's members, its draws and how those pool in turn.</summary>
    public Func<Func<int, IEnumerable<int>>, (Func<int, double[]> Draws, Pooling Pooling)>? Regroup { get; init; }

    public static Pooling WeightedBy(Func<int, double[]> weights) => new(weights, false);
}
