namespace TbNotebooks;

/// <summary>Where data came from. It travels with them into every fit, table and figure.</summary>
/// <param name="Source">A file name or a citation.</param>
/// <param name="IsSimulated">Whether the data were simulated and describe no real place.</param>
/// <param name="Sha256">The hash of the file that was read, if there was one.</param>
public sealed record Provenance(string Source, bool IsSimulated = false, string? Sha256 = null)
{
    /// <summary>The column that marks a simulated table, so that the mark survives being saved.</summary>
    internal const string MarkColumn = "data";

    internal const string Mark = "simulated";

    /// <summary>The provenance of simulated data.</summary>
    public static Provenance Simulated(string source) => new(source, IsSimulated: true);

    /// <inheritdoc/>
    public override string ToString() => IsSimulated ? $"simulated data ({Source})" : Source;
}
