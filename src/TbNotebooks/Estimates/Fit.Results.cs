using System.Text.Json;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

// The result files, whose columns are a contract with other programs.
public sealed partial class Fit
{
    /// <summary>The rows of <c>estimates.csv</c>: each reported quantity for each area and year, and for the area <c>total</c>.</summary>
    public DataFrame Estimates()
    {
        (Estimate Estimate, int Cell)[] rows =
        [
            .. Reported.SelectMany(estimate =>
                SummaryColumns.AreaByArea(estimate.Grid).Select(cell => (estimate, cell))
            ),
        ];
        string?[] marks =
        [
            .. rows.Select(row => (OfApproximation | Caveat.RanksAssumed.If(row.Estimate.Info.RanksAreAssumed)).Cell()),
        ];
        DataFrameColumn[] marked = marks.Any(mark => mark is not null)
            ? [Frames.Text(TbNotebooks.Caveats.FitColumn, marks)]
            : [];
        return Frames.Of(
            Provenance,
            [
                Frames.Text("area", rows.Select(row => row.Estimate.Grid[row.Cell].Area)),
                Frames.Integers("year", rows.Select(row => row.Estimate.Grid[row.Cell].Year)),
                Frames.Text("quantity", rows.Select(row => row.Estimate.Name)),
                .. SummaryColumns.Of([.. rows.Select(row => row.Estimate.Summaries[row.Cell])]),
                .. SummaryColumns.Projected(this, rows.Select(row => row.Estimate.Grid[row.Cell].Year)),
                Frames.Numbers("ess_tail", rows.Select(row => row.Estimate.Summaries[row.Cell].EssTail)),
                .. marked,
            ]
        );
    }

    /// <summary>Writes <c>estimates.csv</c>, <c>parameters.csv</c> and <c>run.json</c> into a folder: all or none.</summary>
    public void SaveResults(string folder) =>
        AtomicFolder.Write(folder, staging => SaveResults(staging, RunFile.Of(this)));

    internal void SaveResults(string folder, RunFile record)
    {
        DataFrame estimateRows = Estimates();
        DataFrame parameterRows = Summary();
        parameterRows.Columns.Remove("mcse");
        AtomicFile.WriteText(Path.Combine(folder, "estimates.csv"), writer => Csv.Write(writer, Rounded(estimateRows)));
        AtomicFile.WriteText(Path.Combine(folder, "parameters.csv"), writer =>
            Csv.Write(writer, Rounded(parameterRows))
        );
        AtomicFile.Write(Path.Combine(folder, RunFile.Name), stream =>
            JsonSerializer.Serialize(stream, record, Json.Options)
        );
    }

    /// <summary>Draws are kept in single precision, so further digits would be noise.</summary>
    internal static DataFrame Rounded(DataFrame frame) =>
        new(
            frame.Columns.Select(column =>
                column is DoubleDataFrameColumn numbers
                    ? Frames.Text(column.Name, numbers.Select(value => Words.Plain($"{value:G7}")))
                    : column
            )
        );
}
