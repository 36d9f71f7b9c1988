namespace TbNotebooks;

/// <summary>A user's table, checked to have one row for each cell of a grid. It gives columns in the grid's order.</summary>
internal sealed class CellTable
{
    private readonly int[] rows;

    private CellTable(Table table, Grid grid, int[] rows)
    {
        Table = table;
        Grid = grid;
        this.rows = rows;
    }

    public Table Table { get; }

    public Grid Grid { get; }

    /// <summary>The row of each cell, or −1 where it has none.</summary>
    public IReadOnlyList<int> Rows => rows;

    /// <summary>A table with one row an area.</summary>
    public static CellTable ByArea(Table table, Areas areas) =>
        Place(table, new Grid(areas, []), _ => 0, allowGaps: false);

    /// <summary>A table with one row for each area and year, from its first year to its last and <paramref name="yearsAhead"/> more.</summary>
    public static CellTable ByAreaAndYear(Table table, Areas areas, bool allowGaps = false, int yearsAhead = 0)
    {
        int[] years = table.Years("year");
        int first = years.Min();
        int last = years.Max();
        if (last - first > 200)
        {
            int median = years.Order().ElementAt(years.Length / 2);
            int stray = last - median > median - first ? last : first;
            throw table.Error(
                Array.IndexOf(years, stray),
                "year",
                $"{stray} is far from the other years.",
                "Correct the cell."
            );
        }

        return Place(
            table,
            new Grid(areas, [.. Enumerable.Range(first, last - first + 1 + yearsAhead)]),
            row => years[row] - first,
            allowGaps
        );
    }

    /// <summary>A user's table: by area, and by year if it has years.</summary>
    public static CellTable Of(Table table, Boundaries? boundaries)
    {
        Areas areas = Areas.From(table, boundaries?.For(Areas.From(table)));
        return table.Has("year") ? ByAreaAndYear(table, areas) : ByArea(table, areas);
    }

    /// <summary>The table with simulated values, by cell, in place of some of its columns.</summary>
    public Table WithCounts(IReadOnlyDictionary<string, double[]> counts, Provenance provenance) =>
        counts.Aggregate(Table.WithProvenance(provenance), (table, column) =>
            table.With(column.Key, InRows(column.Value))
        );

    /// <summary>Values in the table's order, put in the grid's. A cell without a row is NaN.</summary>
    public double[] InCells(double[] byRow) => Array.ConvertAll(rows, row => row < 0 ? double.NaN : byRow[row]);

    /// <summary>Values in the grid's order, put in the table's.</summary>
    public double[] InRows(double[] byCell)
    {
        double[] byRow = new double[Table.RowCount];
        foreach ((int cell, int row) in rows.Index().Where(pair => pair.Item >= 0))
        {
            byRow[row] = byCell[cell];
        }

        return byRow;
    }

    private static CellTable Place(Table table, Grid grid, Func<int, int> periodOfRow, bool allowGaps)
    {
        IReadOnlyList<string> codes = table.Codes("area");
        int[] rows = new int[grid.Count];
        Array.Fill(rows, -1);
        for (int row = 0; row < table.RowCount; row++)
        {
            if (codes[row] == AreaCodes.Total)
            {
                throw table.Error(
                    row,
                    "area",
                    $"'{AreaCodes.Total}' is the name that results give to all areas together.",
                    "Remove the row if it is a sum of the others; otherwise rename the area."
                );
            }

            int cell = (periodOfRow(row) * grid.Areas.Count) + grid.Areas.IndexOf(codes[row]);
            rows[cell] =
                rows[cell] < 0
                    ? row
                    : throw table.Error(
                        row,
                        "area",
                        $"area {grid[cell]} is already in row {table.SourceRow(rows[cell])}.",
                        "Remove one of the rows, or add them together."
                    );
        }

        Cell[] absent = [.. Enumerable.Range(0, rows.Length).Where(cell => rows[cell] < 0).Select(cell => grid[cell])];
        return allowGaps || absent.Length == 0
            ? new CellTable(table, grid, rows)
            : throw table.Error(
                null,
                "year",
                $"there is no row for area {Words.List(absent, 5)}.",
                "Every area needs every year: add the rows (with zeros where there were truly no cases), or drop the area or the year."
            );
    }
}
