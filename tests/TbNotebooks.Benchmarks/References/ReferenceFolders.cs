namespace TbNotebooks.Benchmarks;

/// <summary>Where the references are: a folder for each case, with its inputs and other software's results.</summary>
internal static class ReferenceFolders
{
    public const string Variable = "TBNB_REFERENCES";

    /// <summary>The cases whose names begin so are small and simulated, and are committed.</summary>
    public const string Tiny = "tiny";

    private const string Command = "dotnet run -c Release --project tests/TbNotebooks.Benchmarks -- references";

    public static string Repository { get; } = FindRepository();

    /// <summary>The parent of TBNB_DATA, or else ../shared; null where neither has a folder named reference.</summary>
    public static string? Shared { get; } =
        new[]
        {
            Setting("TBNB_DATA") is string data ? Path.Combine(data, "..") : null,
            Path.Combine(Repository, "..", "shared"),
        }
            .OfType<string>()
            .Select(folder => Path.GetFullPath(folder))
            .FirstOrDefault(folder => Directory.Exists(Path.Combine(folder, "reference")));

    /// <summary>Where the command puts the cases that are not committed.</summary>
    public static string Made => Path.GetFullPath(Setting(Variable) ?? "references", Repository);

    public static bool IsCommitted(string name) => name.StartsWith(Tiny, StringComparison.Ordinal);

    /// <summary>The folder that a case is written to.</summary>
    public static string ToWrite(string name) =>
        IsCommitted(name)
            ? Path.Combine(Repository, "tests", "TbNotebooks.Tests", "References", "Fixtures", name)
            : Path.Combine(Made, name);

    /// <summary>Where a case, or a file such as case/data.csv, is read from. It may not exist.</summary>
    public static string ToRead(string name) =>
        IsCommitted(name) || Setting(Variable) is not null || Shared is null
            ? ToWrite(name)
            : Path.Combine(Shared, "reference", name);

    /// <summary>What to tell someone who lacks a case; null where it is there.</summary>
    public static string? Absence(string name) =>
        Path.Exists(ToRead(name)) ? null : $"There is no {ToRead(name)}. See docs/checks.md, and run: {Command}";

    private static string? Setting(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value ? value : null;

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TbNotebooks.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("This must run within the checkout.");
        }

        return folder.FullName;
    }
}
