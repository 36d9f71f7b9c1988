namespace TbNotebooks.Tables;

/// <summary>Cells that are empty, or that cannot be what their column says.</summary>
internal static class CellChecks
{
    private static readonly string[] Shares =
    [
        "death_coverage",
        "ill_defined",
        "outcome_death_share",
        "outcome_lost_share",
    ];
    private static readonly string[] Counts =
    [
        "notifications",
        "deaths",
        "events",
        "died_on_treatment",
        "lost_to_follow_up",
        "unknown_outcome",
    ];

    /// <summary>A column with NaN for whatever is no number; null if there is no such column.</summary>
    public static double[]? Lenient(Table table, string column) =>
        table.Has(column) ? [.. table.Text(column).Select(Table.NumberOrNaN)] : null;

    public static IEnumerable<Finding> Of(Table table) =>
        Shares
            .Concat(Counts)
            .Concat(["population", "person_years"])
            .Where(table.Has)
            .SelectMany(column => Of(table, column));

    private static IEnumerable<Finding> Of(Table table, string column)
    {
        IReadOnlyList<string> cells = table.Text(column);
        double[] values = Lenient(table, column)!;
        Message Place(int[] rows)
        {
            var place = Message.Of(
                "cell.place",
                new
                {
                    count = rows.Length,
                    row = table.SourceRow(rows[0]),
                    source = table.Provenance.Source,
                }
            );
            return cells[rows[0]].Length > 0 ? place.Aside($"'{cells[rows[0]]}'") : place;
        }

        IEnumerable<Finding> Where(Func<int, bool> holds, Severity severity, string kind, Message? remedy = null) =>
            Enumerable.Range(0, values.Length).Where(holds).ToArray() is [_, ..] rows
                ? [new(severity, Message.Of(kind, new { column, place = Place(rows) }).Then(remedy))]
                : [];

        bool IsText(int row) => double.IsNaN(values[row]) && cells[row] is not ("" or "NA");
        bool isShare = Shares.Contains(column);
        bool isCount = Counts.Contains(column);
        return
        [
            .. Where(
                row => cells[row] is "" or "NA",
                isCount ? Severity.Warning : Severity.Error,
                isCount ? "cell.missing_count" : "cell.missing"
            ),
            .. Where(
                IsText,
                Severity.Error,
                "cell.not_number",
                Table.NoNumber(cells.Where((_, row) => IsText(row)).FirstOrDefault("")).Remedy
            ),
            .. Where(row => values[row] < 0, Severity.Error, "cell.negative"),
            .. Where(row => isShare && values[row] > 1, Severity.Error, "cell.above_one"),
            .. Where(row => isCount && column != "events" && values[row] % 1 > 0, Severity.Error, "cell.not_whole"),
            .. Where(
                row => column == "ill_defined" && values[row] is > 0.6 and <= 1,
                Severity.Warning,
                "cell.ill_defined"
            ),
            .. Where(
                row => column == "death_coverage" && values[row] is > 0 and < 0.3,
                Severity.Warning,
                "cell.low_coverage"
            ),
        ];
    }
}
