namespace TbNotebooks;

/// <summary>What to take from a file of boundaries.</summary>
/// <param name="IdField">The field that holds each area's code.</param>
public sealed record BoundaryOptions(string IdField)
{
    /// <summary>The field that holds each area's name; by default one with a usual title, such as <c>name</c> or <c>NM_MUN</c>.</summary>
    public string? NameField { get; init; }

    /// <summary>The layer of a GeoPackage or of TopoJSON, the file in a zip archive, or the object of an R data file.</summary>
    public string? Layer { get; init; }

    /// <summary>
    /// Features to leave out, each by its code or as <c>FIELD=VALUE</c>, such as <c>TYPE=Lake</c>. With nothing after the sign, those where the field is empty.
    /// </summary>
    public IReadOnlyList<string> Without { get; init; } = [];
}
