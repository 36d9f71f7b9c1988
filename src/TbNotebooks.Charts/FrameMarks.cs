using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>What a data frame's own columns tell of the fit that it came from.</summary>
internal static class FrameMarks
{
    /// <summary>Those that any row is marked with. Chains that disagree count as not converged.</summary>
    public static Caveat Marks(this DataFrame frame)
    {
        bool simulated = Cells(frame, Provenance.MarkColumn).Contains(Provenance.Mark);
        bool mixed = !Cells(frame, "rhat").Any(cell => cell is > ChainVerdict.MostRhat);
        return Cells(frame, Caveats.FitColumn)
            .OfType<string>()
            .Distinct()
            .Aggregate(Caveats.Of(simulated, mixed), (found, cell) => found | Caveats.InCell(cell));
    }

    private static IEnumerable<object?> Cells(DataFrame frame, string name) =>
        frame.Columns.Where(column => column.Name == name).SelectMany(column => column.Cast<object?>());
}
