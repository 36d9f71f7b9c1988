using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>The one shape that every summary table has.</summary>
internal static class SummaryColumns
{
    public static DataFrameColumn[] Of(IReadOnlyList<Summary> rows) =>
        [
            Frames.Numbers("mean", rows.Select(row => row.Mean)),
            Frames.Numbers("sd", rows.Select(row => row.Sd)),
            Frames.Numbers("lower", rows.Select(row => row.Lower)),
            Frames.Numbers("upper", rows.Select(row => row.Upper)),
            Frames.Numbers("rhat", rows.Select(row => row.Rhat)),
            Frames.Numbers("ess_bulk", rows.Select(row => row.EssBulk)),
        ];

    /// <summary>The area, with its name where areas have names, and the year where there are years.</summary>
    public static IEnumerable<DataFrameColumn> Place(Grid grid, IReadOnlyList<int> cells)
    {
        yield return Frames.Text("area", cells.Select(cell => grid[cell].Area));
        if (!grid.Areas.Names.SequenceEqual(grid.Areas))
        {
            yield return Frames.Text("name", cells.Select(cell => grid.Areas.Names[cell % grid.Areas.Count]));
        }

        if (grid.Years.Count > 0)
        {
            yield return Frames.Integers("year", cells.Select(cell => grid[cell].Year));
        }
    }

    /// <summary>A column that marks the years after the data end, if there are any.</summary>
    public static DataFrameColumn[] Projected(Fit fit, IEnumerable<int?> years) =>
        fit.LastDataYear is int last && years.Any(year => year > last)
            ? [Frames.Text("projected", years.Select(year => year > last ? "yes" : "no"))]
            : [];

    /// <summary>The cells in reading order: an area's years together.</summary>
    public static int[] AreaByArea(Grid grid) =>
        [.. Enumerable.Range(0, grid.Count).OrderBy(cell => cell % grid.Areas.Count)];
}
