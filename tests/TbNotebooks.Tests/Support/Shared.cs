using TbNotebooks.Benchmarks;

namespace TbNotebooks.Tests;

/// <summary>The checkout, and the folder of other people's files that may lie beside it.</summary>
public static class Shared
{
    public static string Repository => ReferenceFolders.Repository;

    public static string? Folder => ReferenceFolders.Shared;

    internal static string? SkipReason => Folder is null ? "Needs the sample files in ../shared." : null;

    public static string File(string path) => Path.Combine(Folder!, path);
}

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Shared.SkipReason;
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Shared.SkipReason;
}
