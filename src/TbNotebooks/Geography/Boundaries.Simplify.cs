using TbNotebooks.Geography;

namespace TbNotebooks;

public sealed partial class Boundaries
{
    /// <summary>
    /// The outlines with about this many points in all, for a lighter map. Neighbours lose the same points, so no gap opens
    /// between them. Every junction and island stays, so a very small number may not be reached.
    /// </summary>
    public Boundaries Simplify(int points) =>
        Outlines.Sum(outline => (long)outline.Shape.NumPoints) <= points
            ? this
            : new(new Simplifier(Outlines).Keep(points), Provenance, Notes);
}
