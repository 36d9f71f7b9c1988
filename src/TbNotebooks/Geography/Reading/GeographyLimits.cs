namespace TbNotebooks.Geography;

/// <summary>Bounds far above any real set of boundaries, so that a damaged file is refused before it fills the memory.</summary>
internal static class GeographyLimits
{
    public const int Areas = 500_000,
        Points = 40_000_000;
}
