using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>Where data came from. It travels with them into every fit, table and figure.</summary>
public sealed record Provenance
{
    /// <summary>The column that marks a simulated table, so that the mark survives being saved.</summary>
    internal const string MarkColumn = "data";

    internal const string Mark = "simulated";

    /// <summary>The provenance of real data: a file name or a citation.</summary>
    public Provenance(string source)
        : this(source, isSimulated: false) { }

    [JsonConstructor]
    internal Provenance(string source, bool isSimulated, string? sha256 = null)
    {
        Source = source;
        IsSimulated = isSimulated;
        Sha256 = sha256;
    }

    /// <summary>A file name or a citation.</summary>
    public string Source { get; internal init; }

    /// <summary>Whether the data were simulated and describe no real place.</summary>
    public bool IsSimulated { get; internal init; }

    /// <summary>The hash of the file that was read, if there was one.</summary>
    public string? Sha256 { get; internal init; }

    /// <summary>The provenance of simulated data.</summary>
    public static Provenance Simulated(string source) => new(source, isSimulated: true);

    /// <summary>That of the first simulated table, or else of the first table.</summary>
    internal static Provenance Of(IEnumerable<Table> tables) =>
        (tables.FirstOrDefault(table => table.Provenance.IsSimulated) ?? tables.First()).Provenance;

    /// <inheritdoc/>
    public override string ToString() => IsSimulated ? $"simulated data ({Source})" : Source;
}
