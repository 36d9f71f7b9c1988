using NetTopologySuite.Geometries;

namespace TbNotebooks.Papers;

/// <summary>Square areas for a stand-in that has no real outlines.</summary>
internal static class Lattice
{
    public static Boundaries Of(int columns, int rows, Provenance provenance) =>
        new(
            [
                .. Enumerable
                    .Range(0, columns * rows)
                    .Select(area => (Code: $"square {area + 1}", X: area % columns, Y: area / columns))
                    .Select(square => new Outline(
                        square.Code,
                        square.Code,
                        GeometryFactory.Default.ToGeometry(
                            new Envelope(square.X / 8.0, (square.X + 1) / 8.0, square.Y / 8.0, (square.Y + 1) / 8.0)
                        )
                    )),
            ],
            provenance
        );
}
