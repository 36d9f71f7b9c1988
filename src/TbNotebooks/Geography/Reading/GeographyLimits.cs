namespace TbNotebooks.Geography;

/// <summary>Bounds far above any real set of boundaries, so that a damaged file is refused before it fills the memory.</summary>
internal static class GeographyLimits
{
    public const int Areas = 500_000;
    public const int Points = 40_000_000;

    public static void Require(long areas, long points, string file)
    {
        if (areas > Areas || points > Points)
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"it has over {Areas:N0} areas or {Points:N0} points."),
                "Use a coarser or simplified map."
            );
        }
    }
}
