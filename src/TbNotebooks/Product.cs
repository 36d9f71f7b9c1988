using System.Reflection;

namespace TbNotebooks;

/// <summary>What this build is, and the files that it carries.</summary>
internal static class Product
{
    private static readonly Assembly Library = typeof(Product).Assembly;

    public static string Version { get; } =
        Library.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Changes whenever the library's code does, so that nothing cached outlives a correction.</summary>
    public static Guid Build => Library.ManifestModule.ModuleVersionId;

    /// <summary>Opens a file of the repository's <c>data</c> folder, such as <c>published/states.csv</c>.</summary>
    public static Stream OpenData(string path) =>
        Library.GetManifestResourceStream($"data/{path}")
        ?? throw new FileNotFoundException($"data/{path} is not part of this build.");
}
