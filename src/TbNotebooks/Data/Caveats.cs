namespace TbNotebooks;

/// <summary>The words by which text and tables say that a number cannot be taken as it stands.</summary>
internal static class Caveats
{
    public const string FitColumn = "fit",
        NotConverged = "not converged",
        TooNarrow = "approximate: intervals may be too narrow",
        RanksAssumed = "no survey: ranks rest on assumptions";

    /// <summary>What must follow any number that is shown as text.</summary>
    public static string Text(bool simulated, bool converged) =>
        (simulated ? $" [{Provenance.Mark}]" : "") + (converged ? "" : $" [{NotConverged}]");
}
