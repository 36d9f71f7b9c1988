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
        (IReadOnlyList<string> cells, double[] values) = (table.Text(column), Lenient(table, column)!);
        IEnumerable<Finding> Where(Func<int, bool> holds, Severity severity, string problem, string remedy) =>
            Enumerable.Range(0, values.Length).Where(holds).ToArray() is [int first, ..] rows
                ?
                [
                    new(
                        severity,
                        Words.Plain(
                            $"{column} {problem} in {(rows.Length == 1 ? "" : Words.Plain($"{rows.Length:N0} rows, first in "))}row {table.SourceRow(first)} of {table.Provenance.Source}{(cells[first].Length > 0 ? $" ('{cells[first]}')" : "")}. {remedy}"
                        )
                    ),
                ]
                : [];

        bool IsText(int row) => double.IsNaN(values[row]) && cells[row] is not ("" or "NA");
        bool isShare = Shares.Contains(column),
            isCount = Counts.Contains(column);
        return
        [
            .. Where(
                row => cells[row] is "" or "NA",
                isCount ? Severity.Warning : Severity.Error,
                "is missing",
                isCount ? "A missing count is not zero: write 0 only where there were truly none." : "Fill it in."
            ),
            .. Where(
                IsText,
                Severity.Error,
                "is not a number",
                Table.NoNumber(cells.Where((_, row) => IsText(row)).FirstOrDefault("")).Remedy
            ),
            .. Where(
                row => values[row] < 0,
                Severity.Error,
                "is negative",
                "If that stands for a missing value, leave the cell empty."
            ),
            .. Where(
                row => isShare && values[row] > 1,
                Severity.Error,
                "is above 1",
                "It must be a fraction. If these are percentages, divide the column by 100."
            ),
            .. Where(
                row => isCount && column != "events" && values[row] % 1 > 0,
                Severity.Error,
                "is not a whole number",
                "Give counts, not rates or averages."
            ),
            .. Where(
                row => column == "ill_defined" && values[row] is > 0.6 and <= 1,
                Severity.Warning,
                "says that most deaths have no defined cause",
                "If it is a percentage, divide it by 100. If it is true, these deaths say little about TB."
            ),
            .. Where(
                row => column == "death_coverage" && values[row] is > 0 and < 0.3,
                Severity.Warning,
                "says that under 30% of deaths are registered",
                "It is the share registered, not the share missed."
            ),
        ];
    }
}
