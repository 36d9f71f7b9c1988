namespace TbNotebooks;

/// <summary>The reasons why a number cannot be taken as it stands. They travel with it into text, tables and figures.</summary>
[Flags]
internal enum Caveat
{
    None = 0,
    Simulated = 1,
    NotConverged = 2,

    /// <summary>It is from an approximation that can understate the uncertainty.</summary>
    TooNarrow = 4,

    /// <summary>Its differences between areas come from the priors.</summary>
    RanksAssumed = 8,
}

/// <summary>The words by which text and tables give a <see cref="Caveat"/>. Those of tables are a file format.</summary>
internal static class Caveats
{
    public const string FitColumn = "fit";

    private static readonly (Caveat Caveat, string Words)[] OfFits =
    [
        (Caveat.RanksAssumed, "ranks rest on assumptions"),
        (Caveat.TooNarrow, "approximate: intervals may be too narrow"),
        (Caveat.NotConverged, "not converged"),
    ];

    public static Caveat Of(bool simulated, bool converged) =>
        Caveat.Simulated.If(simulated) | Caveat.NotConverged.If(!converged);

    public static Caveat If(this Caveat caveat, bool applies) => applies ? caveat : Caveat.None;

    public static IEnumerable<Caveat> Each(this Caveat caveats) =>
        Enum.GetValues<Caveat>().Where(caveat => (caveats & caveat) != Caveat.None);

    /// <summary>What must follow any number that is shown as text.</summary>
    public static string Text(bool simulated, bool converged) => Of(simulated, converged).Text();

    /// <inheritdoc cref="Text(bool, bool)"/>
    public static string Text(this Caveat caveats) =>
        (caveats.HasFlag(Caveat.Simulated) ? $" [{Provenance.Mark}]" : "")
        + string.Concat(Among(caveats & ~Caveat.TooNarrow).Select(words => $" [{words}]"));

    /// <summary>A cell of the column <c>fit</c>; null if there is nothing to say. Simulated data have a column of their own.</summary>
    public static string? Cell(this Caveat caveats) =>
        Among(caveats) is [_, ..] words ? string.Join("; ", words) : null;

    public static Caveat InCell(string cell) =>
        OfFits.Aggregate(Caveat.None, (found, known) =>
            found | known.Caveat.If(cell.Contains(known.Words, StringComparison.Ordinal))
        );

    private static string[] Among(Caveat caveats) =>
        [.. OfFits.Where(known => caveats.HasFlag(known.Caveat)).Select(known => known.Words)];
}
