using System.Globalization;

namespace TbNotebooks;

// Columns as checked numbers. With allowMissing an empty cell is NaN; otherwise it is an error.
public sealed partial class Table
{
    /// <summary>A column as numbers. With <paramref name="allowMissing"/>, an empty cell is NaN and no error.</summary>
    public double[] Numbers(string column, bool allowMissing = false) => Checked(column, allowMissing, _ => null);

    internal double[] Counts(string column, bool allowMissing = false, bool allowFractions = false) =>
        Checked(column, allowMissing, value => value < 0 ? ("is negative.", "A count is 0 or more; correct the cell.")
            : !allowFractions && !double.IsInteger(value)
                ? ("is not a whole number.", "Give the count, not a rate or an average.")
            : null);

    internal double[] Shares(string column) =>
        Checked(column, allowMissing: false, value =>
            value is < 0 or > 1
                ? (
                    "is outside 0–1.",
                    value is > 1 and <= 100
                        ? "If it is a percentage, divide the column by 100."
                        : "Give a fraction, such as 0.25."
                )
                : null
        );

    internal double[] Positive(string column) =>
        Checked(column, allowMissing: false, value => value <= 0 ? ("is not above zero.", "Correct the cell.") : null);

    internal int[] Years(string column) =>
        Array.ConvertAll(
            Checked(column, allowMissing: false, value =>
                value is < 1 or > 9999 || !double.IsInteger(value)
                    ? ("is not a year.", "Give a year, such as 2017.")
                    : null
            ),
            year => (int)year
        );

    /// <summary>A column of text in which no cell may be empty.</summary>
    internal IReadOnlyList<string> Codes(string column)
    {
        IReadOnlyList<string> cells = Text(column);
        for (int row = 0; row < RowCount; row++)
        {
            if (cells[row].Length == 0)
            {
                throw Error(row, column, "the cell is empty.", "Fill it in, or remove the row.");
            }
        }

        return cells;
    }

    /// <summary>Names every absent column at once, so that the user mends the header in one go.</summary>
    internal void Require(params string[] names)
    {
        string[] absent = [.. names.Where(name => !Has(name)).Select(name => $"'{name}'")];
        if (absent.Length > 0)
        {
            throw Error(
                null,
                null,
                $"there is no column {Words.List(absent, 30)}.",
                $"Add what is missing, or rename one of: {Words.List(Columns, 30)}."
            );
        }

        if (RowCount == 0)
        {
            throw Error(null, null, "there are no rows below the header.", "Check that this is the right file.");
        }
    }

    internal static bool TryNumber(string cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private double[] Checked(string column, bool allowMissing, Func<double, (string Problem, string Remedy)?> fault)
    {
        IReadOnlyList<string> cells = Text(column);
        double[] values = new double[RowCount];
        for (int row = 0; row < RowCount; row++)
        {
            if (cells[row] is "" or "NA")
            {
                values[row] = allowMissing
                    ? double.NaN
                    : throw Error(
                        row,
                        column,
                        "the value is missing.",
                        "Fill it in; write 0 only where there were truly none."
                    );
            }
            else if (!TryNumber(cells[row], out values[row]))
            {
                throw Error(
                    row,
                    column,
                    $"'{cells[row]}' is not a number.",
                    cells[row] is "-" or "–" or "—"
                        ? "Say what a dash means with --dash zero or --dash missing (Dash in a notebook's ReadOptions)."
                        : "Correct the cell."
                );
            }
            else if (fault(values[row]) is (string problem, string remedy))
            {
                throw Error(row, column, $"{cells[row]} {problem}", remedy);
            }
        }

        return values;
    }
}
