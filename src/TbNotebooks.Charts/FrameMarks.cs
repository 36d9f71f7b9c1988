using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>What a data frame's own columns tell of the fit that it came from.</summary>
internal static class FrameMarks
{
    public static bool IsSimulated(this DataFrame frame) =>
        Cells(frame, Provenance.MarkColumn).Contains(Provenance.Mark);

    /// <summary>False if any row is marked as not converged, or is from chains that disagree.</summary>
    public static bool Converged(this DataFrame frame) =>
        !Cells(frame, Caveats.FitColumn)
            .OfType<string>()
            .Any(cell => cell.EndsWith(Caveats.NotConverged, StringComparison.Ordinal))
        && !Cells(frame, "rhat").Any(cell => cell is > ChainVerdict.MostRhat);

    private static IEnumerable<object?> Cells(DataFrame frame, string name) =>
        frame.Columns.Where(column => column.Name == name).SelectMany(column => column.Cast<object?>());
}
