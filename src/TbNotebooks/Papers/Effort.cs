namespace TbNotebooks.Papers;

/// <summary>
/// How hard a notebook should work: quick, default or full. <c>--quick</c> and <c>--full</c> choose it on the command line,
/// and the environment variable <c>TBNB_EFFORT</c> in any other kernel.
/// </summary>
public static class Effort
{
    internal const string Quick = "quick";
    internal const string Default = "default";
    internal const string Full = "full";

    internal const string QuickNotice =
        "QUICK RUN. Every cell runs on few draws and small subsets. The numbers are rough and get no verdicts: do not quote them.";

    /// <summary>Whether this is a first look, on few draws and small subsets.</summary>
    public static bool IsQuick => Name == Quick;

    /// <summary>Whether this is the longest run, at the papers' own sizes.</summary>
    public static bool IsFull => Name == Full;

    /// <summary>Fit options to match: a few draws; the model's defaults; or a longer warm-up and four iterations for each draw kept.</summary>
    public static FitOptions Options =>
        Choose(
            new FitOptions
            {
                Chains = 2,
                Warmup = 150,
                Draws = 100,
            },
            new FitOptions(),
            new FitOptions { Warmup = 1000, Thin = 4 }
        );

    private static string Name =>
        Settings.Read(Settings.Effort)?.ToLowerInvariant() switch
        {
            null => Default,
            (Quick or Default or Full) and string name => name,
            string other => throw new InputException(
                $"{Settings.Effort} cannot be '{other}'.",
                $"Set it to {Quick}, {Default} or {Full}."
            ),
        };

    /// <summary>The one of three values that suits this run.</summary>
    public static T Choose<T>(T quick, T usual, T full) =>
        IsQuick ? quick
        : IsFull ? full
        : usual;

    /// <summary>Where a notebook may keep a fit for its next run: in the folder <c>TBNB_FITS</c>, or else in the user's cache.</summary>
    public static string FitFile(string name) =>
        Path.Combine(
            Settings.Read(Settings.Fits) ?? Path.Combine(Settings.CacheFolder, "fits"),
            $"{name}-{Name}.tbfit"
        );
}
