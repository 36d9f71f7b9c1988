using System.Globalization;
using System.Text;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Tables for reading: rounded, scrolling when long, and sortable by any column.</summary>
internal static class HtmlTable
{
    // A row of more letters is set tighter, to fit the page.
    private const int MostLetters = 110;

    private const int MostRows = 1000;
    private const int MostUnscrolled = 32;
    private const int MostUnbroken = 28;
    private static readonly string[] Unseparated = ["year", "area", "code", "state", "seed"];
    private static readonly string[] Alike = ["mean", "lower", "upper"];
    private static readonly string[] Diagnostics = ["rhat", "ess_bulk", "ess_tail"];

    /// <summary>Without the diagnostics that no row has, as after a Laplace fit.</summary>
    public static string Of(DataFrame frame) =>
        Of(
            frame.Rows.Count,
            [
                .. frame
                    .Columns.Where(column => column.NullCount < column.Length || !Diagnostics.Contains(column.Name))
                    .Select(column => Column(frame, column)),
            ]
        );

    /// <summary>The cells exactly as they were read.</summary>
    public static string Of(Table table) =>
        Of(
            table.RowCount,
            [
                .. table.Columns.Select(name =>
                    (
                        name,
                        table.Text(name).Take(MostRows).All(cell => cell.Length == 0 || Table.TryNumber(cell, out _)),
                        table.Text(name).Take(MostRows).ToArray()
                    )
                ),
            ]
        );

    /// <summary>Wraps rows that are already HTML. A cell's <c>data-value</c>, if it has one, is what it sorts by.</summary>
    public static string Wrap(
        IEnumerable<(string Html, bool IsNumber)> headers,
        string rows,
        long count,
        bool isWide = false
    ) =>
        $"<div class=\"tbnb-scroll{(count > MostUnscrolled ? " tbnb-long" : "")}{(isWide ? " tbnb-wide" : "")}\"><table class=\"tbnb-sortable\"><thead><tr>"
        + string.Concat(
            headers.Select(header => $"<th scope=\"col\" tabindex=\"0\"{Class(header.IsNumber)}>{header.Html}</th>")
        )
        + $"</tr></thead><tbody>{rows}</tbody></table></div>";

    private static string Class(bool isNumber) => isNumber ? " class=\"number\"" : "";

    private static string Of(long count, (string Name, bool IsNumber, string[] Cells)[] unfolded)
    {
        (string Name, bool IsNumber, string[] Cells)[] columns = WithIntervalsFolded(unfolded);

        // Short text stays on its line and headings break, so that a wide table fits the page.
        string[] classes =
        [
            .. columns.Select(column =>
                column.IsNumber ? Class(isNumber: true)
                : column.Cells.All(cell => cell.Length <= MostUnbroken) ? " class=\"short\""
                : " class=\"prose\""
            ),
        ];
        var rows = new StringBuilder();
        for (int row = 0; row < Math.Min(count, MostRows); row++)
        {
            rows.Append("<tr>")
                .AppendJoin(
                    "",
                    columns.Select((column, index) => $"<td{classes[index]}>{Html.Escape(column.Cells[row])}</td>")
                )
                .Append("</tr>");
        }

        string extent =
            count > MostRows
                ? Words.Plain($"The first {MostRows:N0} of {count:N0} rows. Sorting here orders only these.")
                : Words.Plain($"{count:N0} rows.");
        return Wrap(
                columns.Select(column => (Html.Escape(column.Name).Replace("_", "_<wbr>"), column.IsNumber)),
                rows.ToString(),
                count,
                isWide: columns.Sum(column => Letters(column.Cells)) > MostLetters
            ) + (count is 0 or > MostUnscrolled ? $"<span class=\"tbnb-note\">{extent}</span>" : "");
    }

    /// <summary>Roughly a column's width, with its padding.</summary>
    private static int Letters(string[] cells) =>
        2 + cells.Select(cell => Math.Min(cell.Length, MostUnbroken)).DefaultIfEmpty().Max();

    /// <summary>The columns x, x_lower and x_upper as one, so that a table of several quantities fits the page.</summary>
    private static (string Name, bool IsNumber, string[] Cells)[] WithIntervalsFolded(
        (string Name, bool IsNumber, string[] Cells)[] columns
    )
    {
        Dictionary<string, string[]> numbers = columns
            .Where(column => column.IsNumber)
            .ToDictionary(column => column.Name, column => column.Cells);
        string[] folded =
        [
            .. numbers.Keys.Where(name => numbers.ContainsKey($"{name}_lower") && numbers.ContainsKey($"{name}_upper")),
        ];
        string WithLimits(string name, int row) =>
            numbers[$"{name}_lower"][row] + numbers[$"{name}_upper"][row] is ""
                ? numbers[name][row]
                : $"{numbers[name][row]} ({numbers[$"{name}_lower"][row]}, {numbers[$"{name}_upper"][row]})";
        return
        [
            .. from column in columns
            where !folded.Any(name => column.Name == $"{name}_lower" || column.Name == $"{name}_upper")
            select folded.Contains(column.Name)
                ? (
                    $"{column.Name} (lower, upper)",
                    true,
                    column.Cells.Select((_, row) => WithLimits(column.Name, row)).ToArray()
                )
                : column,
        ];
    }

    private static (string Name, bool IsNumber, string[] Cells) Column(DataFrame frame, DataFrameColumn column)
    {
        if (
            !column.IsNumericColumn()
            || Unseparated.Contains(column.Name)
            || (column.Name.EndsWith("_year", StringComparison.Ordinal) && column.DataType == typeof(int))
        )
        {
            return (
                column.Name,
                column.IsNumericColumn(),
                [
                    .. column
                        .Cast<object?>()
                        .Take(MostRows)
                        .Select(cell =>
                            cell is bool holds
                                ? holds
                                    ? "yes"
                                    : "no"
                                : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""
                        ),
                ]
            );
        }

        // An interval's ends have the decimals of its mean.
        DataFrameColumn model = Alike.Contains(column.Name)
            ? frame.Columns.FirstOrDefault(other => other.Name == "mean" && other.IsNumericColumn()) ?? column
            : column;
        double[] values = Values(column);
        int? decimals = column.Name switch
        {
            "rhat" or "probability" => 3,
            "ess_bulk" or "ess_tail" => 0,
            _ => SharedDecimals(Values(model)),
        };
        decimals = decimals == 0 && model != column ? SharedDecimals(values) : decimals;
        return (
            column.Name,
            true,
            [
                .. values.Select(value =>
                    decimals is int places ? Language.English.Fixed(value, places) : Language.English.Number(value)
                ),
            ]
        );
    }

    private static double[] Values(DataFrameColumn column) =>
        [
            .. column
                .Cast<object?>()
                .Take(MostRows)
                .Select(cell => cell is null ? double.NaN : Convert.ToDouble(cell, CultureInfo.InvariantCulture)),
        ];

    /// <summary>One number of decimals lines a column up, if it leaves each value at least two digits; otherwise null, and each has its own.</summary>
    private static int? SharedDecimals(double[] values)
    {
        double[] sizes = [.. values.Where(value => double.IsFinite(value) && value != 0).Select(Math.Abs).Order()];
        if (sizes.All(double.IsInteger))
        {
            return 0;
        }

        int decimals = Math.Max(Wording.Decimals(sizes[sizes.Length / 4]), Wording.Decimals(sizes[0]) - 1);
        return decimals <= Math.Min(5, Wording.Decimals(sizes[^1]) + 2) ? decimals : null;
    }
}
