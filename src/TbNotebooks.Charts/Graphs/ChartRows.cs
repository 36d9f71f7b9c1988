using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>A data frame's columns, checked and cut into layers.</summary>
internal sealed class ChartRows(DataFrame frame)
{
    public Table Table { get; } = Table.From(frame);

    public int[] All => [.. Enumerable.Range(0, Table.RowCount)];

    /// <summary>A column's numbers, with NaN for what is missing or not finite.</summary>
    public double[] Numbers(string column) =>
        Table
            .With(column, Table.Text(column).Select(cell => cell is "NaN" or "Infinity" or "-Infinity" ? "" : cell))
            .Numbers(column, allowMissing: true);

    /// <summary>An axis for a column. A summary's values are labelled with the quantity that they are of.</summary>
    public Axis Axis(string column) =>
        new(
            Words.Label(
                column == "mean"
                && Table.Has("quantity")
                && Table.Text("quantity").Distinct().ToArray() is [string quantity]
                    ? quantity
                    : column
            )
        )
        {
            IsYears = column.Equals("year", StringComparison.OrdinalIgnoreCase),
        };

    /// <summary>The rows of each pair of facet and series, in order of appearance.</summary>
    public IEnumerable<(string? Facet, string? Series, int[] Rows)> Groups(string? facet, string? series)
    {
        IReadOnlyList<string>? facets = Text(facet);
        IReadOnlyList<string>? names = Text(series);
        return facets?.Distinct().Count() is > Graph.MostFacets and int count
            ? throw Table.Error(
                null,
                facet,
                $"{count} small multiples are too many to read.",
                $"Keep at most {Graph.MostFacets}."
            )
            : All.GroupBy(row => (Facet: facets?[row], Series: names?[row]))
                .Select(group => (group.Key.Facet, group.Key.Series, group.ToArray()));
    }

    public IReadOnlyList<string>? Text(string? column) => column is null ? null : Table.Text(column);

    public Bounds? Bounds((string Lower, string Upper)? columns) =>
        columns is (string lower, string upper) ? new Bounds(Numbers(lower), Numbers(upper)) : null;

    /// <summary>The named interval, or else a summary's own when its mean is drawn.</summary>
    public Bounds? BoundsOf(string value, (string Lower, string Upper)? columns) =>
        Bounds(columns ?? (value == "mean" && Table.Has("lower") && Table.Has("upper") ? ("lower", "upper") : null));

    public Figure Figure(Plot plot) =>
        Table.RowCount > 0
            ? new Figure(plot).Marked(frame.Marks())
            : throw Table.Error(null, null, "there are no rows to draw.", "Check what it was filtered by.");
}

/// <summary>Picks some rows of a column.</summary>
internal static class Picking
{
    public static T[] At<T>(this IReadOnlyList<T> values, IEnumerable<int> rows) =>
        [.. rows.Select(row => values[row])];

    public static Bounds At(this Bounds bounds, int[] rows) => new(bounds.Lower.At(rows), bounds.Upper.At(rows));
}
