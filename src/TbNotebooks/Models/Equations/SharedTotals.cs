namespace TbNotebooks;

/// <summary>Which cells repeat one total, such as a state's in each of its areas. Such a total must be observed and added up only once.</summary>
internal sealed class SharedTotals
{
    private readonly int[] firstCells;
    private readonly int areas;

    private SharedTotals(int[] firstCells, int areas)
    {
        this.firstCells = firstCells;
        this.areas = areas;
    }

    /// <summary>How many different totals the areas have in one year.</summary>
    public int InOneYear => firstCells.Take(areas).Distinct().Count();

    /// <summary>Whether each stands for several years.</summary>
    public bool SpanYears => firstCells.Length > areas && firstCells[areas] == 0;

    /// <summary>The totals of cells with equal keys; null if no two cells share one.</summary>
    public static SharedTotals? By(Grid grid, Func<int, int, (int, int)> keyOfAreaAndYear)
    {
        int areas = grid.Areas.Count;
        var firstOfKey = new Dictionary<(int, int), int>();
        int[] firstCells = new int[grid.Count];
        for (int cell = 0; cell < firstCells.Length; cell++)
        {
            (int, int) key = keyOfAreaAndYear(cell % areas, cell / areas);
            firstOfKey.TryAdd(key, cell);
            firstCells[cell] = firstOfKey[key];
        }

        return firstOfKey.Count == firstCells.Length ? null : new SharedTotals(firstCells, areas);
    }

    /// <summary>The first cell that holds the same total.</summary>
    public int FirstWith(int cell) => firstCells[cell];

    /// <summary>Whether a formula is the same in all the cells of each total, and so leaves it a total.</summary>
    public bool AreKeptBy(Formula other)
    {
        (double, int) Mark(int cell)
        {
            int place = other.Places?.GroupOf(cell % areas) ?? 0;
            return other.IsKnown ? (other[cell / areas][place], 0)
                : other.Totals is not null ? (other.Totals.FirstWith(cell), 0)
                : (place, other.ByYear.Length == 1 ? 0 : cell / areas);
        }

        return firstCells.Index().All(pair => Mark(pair.Index) == Mark(pair.Item));
    }
}
