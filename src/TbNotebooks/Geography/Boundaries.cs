using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace TbNotebooks;

/// <summary>One area's outline, in degrees of longitude and latitude.</summary>
public sealed record Outline
{
    internal Outline(string code, string name, Geometry shape)
    {
        Code = code;
        Name = name;
        Shape = shape;
    }

    /// <summary>The area's code.</summary>
    public string Code { get; internal init; }

    /// <summary>Its name, or its code where it has none.</summary>
    public string Name { get; internal init; }

    /// <summary>A polygon or several.</summary>
    public Geometry Shape { get; internal init; }
}

/// <summary>The outlines of a set of areas.</summary>
public sealed partial class Boundaries
{
    internal Boundaries(IReadOnlyList<Outline> outlines, Provenance provenance, IReadOnlyList<string>? notes = null)
    {
        Outlines = outlines;
        Provenance = provenance;
        Notes = notes ?? [];
    }

    /// <summary>One outline an area.</summary>
    public IReadOnlyList<Outline> Outlines { get; }

    /// <summary>Where they came from.</summary>
    public Provenance Provenance { get; }

    /// <summary>What was repaired or decided in reading them.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Unites the outlines that share a group. An area whose group is null is left out.</summary>
    public Boundaries Merge(Func<string, string?> groupOfCode) =>
        new(
            [
                .. Outlines
                    .GroupBy(outline => groupOfCode(outline.Code))
                    .Where(group => group.Key is not null)
                    .Select(group => new Outline(
                        group.Key!,
                        group.Key!,
                        OverlayNGRobust.Union(group.Select(outline => outline.Shape))
                    )),
            ],
            Provenance,
            Notes
        );
}
