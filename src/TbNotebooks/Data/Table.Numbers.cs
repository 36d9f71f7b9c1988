using System.Globalization;
using TbNotebooks.Tables;

namespace TbNotebooks;

// Columns as checked numbers. With allowMissing an empty cell is NaN; otherwise it is an error.
public sealed partial class Table
{
    internal const string YearsRemedy =
        "Put the table through `tbnb assemble` (ModelInput in a notebook), which reads fiscal years, and sums months, quarters and weeks into years.";

    /// <summary>A column as numbers. With <paramref name="allowMissing"/>, an empty cell is NaN and no error.</summary>
    public double[] Numbers(string column, bool allowMissing = false) => Checked(column, allowMissing, _ => null);

    internal double[] Counts(string column, bool allowMissing = false, bool allowFractions = false) =>
        Checked(column, allowMissing, value => value < 0 ? ("is negative.", "A count is 0 or more; correct the cell.")
            : !allowFractions && !double.IsInteger(value)
                ? ("is not a whole number.", "Give the count, not a rate or an average.")
            : null);

    internal double[] Shares(string column, bool allowMissing = false) =>
        Checked(column, allowMissing, value =>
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

    internal int[] Years(string column)
    {
        IReadOnlyList<string> cells = Text(column);
        if (
            RowCount > 0
            && !(TryNumber(cells[0], out double first) && first < 10_000)
            && PeriodReader.IsPeriod(cells[0])
        )
        {
            throw Error(0, column, $"'{cells[0]}' is a period, where a calendar year is needed.", YearsRemedy);
        }

        return Array.ConvertAll(
            Checked(column, allowMissing: false, value =>
                value is < 1 or > 9999 || !double.IsInteger(value)
                    ? ("is not a year.", "Give a year, such as 2017.")
                    : null
            ),
            year => (int)year
        );
    }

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
        if (names.Where(name => Find(name) is null).Select(Fault).OfType<InputException>().ToArray() is [var fault, ..])
        {
            throw fault;
        }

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

    /// <summary>For a use of all columns. One that cannot be read is merely left out, unless it may hold the counts.</summary>
    internal void RequireCounts() =>
        Origin
            .Unreadable.Where(name => ColumnNames.MayBeCount(name) || name is "value" or "area")
            .ToList()
            .ForEach(name => Require(name));

    /// <summary>Why a cell is no number, and what to do.</summary>
    internal static (string Problem, Message Remedy) NoNumber(string cell) =>
        Spelling.IsSuppressed(cell) ? ("is a suppressed count.", Message.Of("cell.suppressed_remedy"))
        : Spelling.IsDash(cell) ? ("is not a number.", Message.Of("cell.dash_remedy"))
        : ("is not a number.", Message.Of("cell.correct"));

    internal static bool TryNumber(string cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    internal static double NumberOrNaN(string cell) => TryNumber(cell, out double value) ? value : double.NaN;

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
                (string why, Message advice) = NoNumber(cells[row]);
                throw Error(row, column, $"'{cells[row]}' {why}", advice.Text);
            }
            else if (fault(values[row]) is (string problem, string remedy))
            {
                throw Error(row, column, $"{cells[row]} {problem}", remedy);
            }
        }

        return values;
    }
}
