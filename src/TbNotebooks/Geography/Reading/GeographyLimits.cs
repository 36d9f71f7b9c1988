namespace TbNotebooks.Geography;

/// <summary>Bounds far above any real file of boundaries or R data, so that a damaged one is refused before it fills the memory.</summary>
internal static class GeographyLimits
{
    /// <summary>The size of a file, and of what it unpacks to.</summary>
    public const int Bytes = 1 << 30;

    /// <summary>How many times larger a file may become on unpacking, beyond <see cref="FreeBytes"/>.</summary>
    public const int Expansion = 300;

    public const int FreeBytes = 64 << 20;

    public const int Nesting = 200;

    public const int Areas = 500_000;

    public const int Points = 40_000_000;
}
