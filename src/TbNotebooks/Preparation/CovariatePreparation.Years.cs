namespace TbNotebooks;

// Census values in the years between and beyond the censuses.
public static partial class CovariatePreparation
{
    /// <summary>
    /// A row for each area and year, from a table of <c>area, year</c> and covariates in a few years. Values lie on the line
    /// between the two nearest censuses, which is continued before the first and after the last.
    /// </summary>
    /// <param name="census">The known values. An empty cell is passed over.</param>
    /// <param name="firstYear">The first year wanted.</param>
    /// <param name="lastYear">The last year wanted.</param>
    /// <param name="limits">For a column that has them, the least and greatest possible value, at which a continued line stops.</param>
    public static Table Interpolate(
        this Table census,
        int firstYear,
        int lastYear,
        IReadOnlyDictionary<string, (double Least, double Greatest)>? limits = null
    )
    {
        census.Require(["area", "year", .. limits?.Keys ?? []]);
        if (lastYear - (long)firstYear is < 0 or > 200)
        {
            throw new InputException(
                $"The years cannot run from {firstYear} to {lastYear}.",
                "Give the earlier year first."
            );
        }

        IReadOnlyList<string> codes = census.Codes("area");
        int[] years = census.Years("year");
        int[][] areas =
        [
            .. Enumerable
                .Range(0, census.RowCount)
                .GroupBy(row => codes[row])
                .Select(rows => rows.OrderBy(row => years[row]).ToArray()),
        ];
        foreach (
            (int earlier, int later) in areas
                .SelectMany(rows => rows.Zip(rows.Skip(1)))
                .Where(pair => years[pair.First] == years[pair.Second])
        )
        {
            throw census.Error(
                later,
                "year",
                $"area {codes[later]} in {years[later]} is already in row {census.SourceRow(earlier)}.",
                "Remove one of the rows."
            );
        }

        int[] wanted = [.. Enumerable.Range(firstYear, lastYear - firstYear + 1)];
        Table result = census
            .Rows(areas.SelectMany(rows => wanted.Select(_ => rows[0])))
            .With("year", areas.SelectMany(_ => wanted));
        bool IsLabel(IReadOnlyList<string> cells) =>
            areas.All(rows => rows.Length > 1 && rows.All(row => cells[row] == cells[rows[0]] && cells[row] != ""));
        foreach (
            string column in census.Columns.Where(column =>
                column is not ("area" or "year" or "name" or Provenance.MarkColumn) && !IsLabel(census.Text(column))
            )
        )
        {
            double[] known = census.Numbers(column, allowMissing: true);
            double[] values =
            [
                .. areas.SelectMany(rows =>
                {
                    (int, double)[] points =
                    [
                        .. rows.Where(row => !double.IsNaN(known[row])).Select(row => (years[row], known[row])),
                    ];
                    return points.Length >= 2
                        ? wanted.Select(year => OnLine(points, year))
                        : throw census.Error(
                            rows[0],
                            column,
                            $"area {codes[rows[0]]} has a value in fewer than two years, which gives no line.",
                            "Add another year, or merge the area with the one that it was split from."
                        );
                }),
            ];
            result = Limited(
                result,
                column,
                values,
                [.. known.Where(double.IsFinite)],
                limits?.TryGetValue(column, out var range) == true ? range : null
            );
        }

        return result.WithNotes(
            $"Values for {firstYear}–{lastYear} were put on straight lines through those of {Words.List(years.Distinct().Order())}."
        );
    }

    private static double OnLine((int Year, double Value)[] points, int year)
    {
        int next = Math.Clamp(points.Count(point => point.Year < year), 1, points.Length - 1);
        return double.Lerp(
            points[next - 1].Value,
            points[next].Value,
            (year - points[next - 1].Year) / (double)(points[next].Year - points[next - 1].Year)
        );
    }

    private static Table Limited(
        Table table,
        string column,
        double[] values,
        double[] known,
        (double Least, double Greatest)? limits
    )
    {
        if (limits is (double least, double greatest))
        {
            if (known.Any(value => !(value >= least && value <= greatest)))
            {
                throw table.Error(
                    null,
                    column,
                    Words.Plain(
                        $"its values run from {known.Min()} to {known.Max()}, outside the limits {least} and {greatest}."
                    ),
                    "Give the limits in the column's own units."
                );
            }

            int stopped = values.Count(value => value < least || value > greatest);
            return table
                .With(column, values.Select(value => Math.Clamp(value, least, greatest)))
                .WithNotes(
                    stopped == 0
                        ? []
                        : [Words.Plain($"'{column}' was held within {least}–{greatest} in {stopped} rows.")]
                );
        }

        double ceiling = known.Max() switch
        {
            <= 1 => 1,
            <= 100 => 100,
            _ => double.PositiveInfinity,
        };
        int strays = known.Min() >= 0 ? values.Count(value => value < 0 || value > ceiling) : 0;
        return table
            .With(column, values)
            .WithNotes(
                strays == 0
                    ? []
                    :
                    [
                        Words.Plain(
                            $"The continued line takes '{column}' outside 0–{ceiling} in {strays} rows. If that is impossible, give its limits."
                        ),
                    ]
            );
    }
}
