namespace TbNotebooks;

/// <summary>The environment variables that the product reads. They reach a notebook in any kernel, which options on a command line cannot.</summary>
internal static class Settings
{
    public const string Data = "TBNB_DATA";
    public const string Cache = "TBNB_CACHE";
    public const string Offline = "TBNB_OFFLINE";
    public const string Browser = "TBNB_BROWSER";
    public const string Effort = "TBNB_EFFORT";
    public const string Fits = "TBNB_FITS";
    public const string Solved = "TBNB_SOLVED";

    /// <summary>Anything but a plain no means offline, so that a misspelt yes opens no connection.</summary>
    public static bool IsOffline => Read(Offline)?.ToUpperInvariant() is not (null or "0" or "FALSE" or "NO");

    /// <summary>The user's cache, where the system keeps such things.</summary>
    public static string CacheFolder =>
        Read(Cache)
        ?? Path.Combine(
            OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
                : OperatingSystem.IsMacOS() ? Path.Combine(Home, "Library", "Caches")
                : Read("XDG_CACHE_HOME") ?? Path.Combine(Home, ".cache"),
            "tbnb"
        );

    private static string Home => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    public static string? Read(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;
}
