using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Builds the data frames that users see from typed columns, since <c>DataFrame.LoadCsv</c> misreads silently.</summary>
internal static class Frames
{
    private static readonly string[] CodeColumns = ["area", "neighbour", "state", "code", "age"];

    /// <summary>A frame that says so in a last column when it comes from simulated data.</summary>
    public static DataFrame Of(Provenance? provenance, params DataFrameColumn[] columns) =>
        provenance is { IsSimulated: true }
        && columns.Length > 0
        && columns.All(column => column.Name != Provenance.MarkColumn)
            ? new DataFrame([
                .. columns,
                Text(Provenance.MarkColumn, Enumerable.Repeat(Provenance.Mark, (int)columns[0].Length)),
            ])
            : new DataFrame(columns);

    /// <summary>A frame that also says so in a column when it rests on a fit that has not converged.</summary>
    public static DataFrame Marked(Provenance provenance, bool converged, params DataFrameColumn[] columns) =>
        Marked(provenance, Caveat.NotConverged.If(!converged), columns);

    /// <summary>A frame with a column that repeats what is wrong with its fit, if anything is.</summary>
    public static DataFrame Marked(Provenance provenance, Caveat caveats, params DataFrameColumn[] columns) =>
        Of(
            provenance,
            caveats.Cell() is string words
                ? [.. columns, Text(Caveats.FitColumn, Enumerable.Repeat(words, (int)columns[0].Length))]
                : columns
        );

    public static DataFrameColumn Text(string name, IEnumerable<string?> values) =>
        new StringDataFrameColumn(name, values);

    /// <summary>NaN becomes an empty cell.</summary>
    public static DataFrameColumn Numbers(string name, IEnumerable<double> values) =>
        new DoubleDataFrameColumn(name, values.Select(value => double.IsNaN(value) ? (double?)null : value));

    public static DataFrameColumn Integers(string name, IEnumerable<int?> values) =>
        new Int32DataFrameColumn(name, values);

    public static DataFrameColumn Integers(string name, IEnumerable<int> values) =>
        new Int32DataFrameColumn(name, values);

    /// <summary>Numbers where every cell is one and none is a code; otherwise text.</summary>
    public static DataFrameColumn Infer(string name, IReadOnlyList<string> cells)
    {
        static bool IsNumber(string cell) =>
            Table.TryNumber(cell, out _) && !(cell.Length > 1 && cell[0] == '0' && char.IsAsciiDigit(cell[1]));

        if (CodeColumns.Contains(name) || !cells.All(cell => cell.Length == 0 || IsNumber(cell)))
        {
            return Text(name, cells);
        }

        double[] values = [.. cells.Select(cell => Table.TryNumber(cell, out double value) ? value : double.NaN)];
        return name == "year" && values.All(double.IsInteger)
            ? Integers(name, values.Select(year => (int)year))
            : Numbers(name, values);
    }
}
