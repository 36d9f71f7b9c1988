namespace TbNotebooks.Cli;

/// <summary>The file that lets a folder's notebooks and programs find the packages in its <c>packages</c>.</summary>
internal static class NuGetConfig
{
    public const string Packages = "packages";

    /// <summary>Adds the packages to the user's sources.</summary>
    public static void WriteAdding(string folder) => Write(folder, $"""<add key="TbNotebooks" value="{Packages}" />""");

    /// <summary>Makes them the only source, since NuGet fails on one that it cannot reach.</summary>
    public static void WriteOffline(string folder) =>
        Write(folder, $"""<clear /><add key="TbNotebooks bundle" value="{Packages}" />""");

    private static void Write(string folder, string sources) =>
        AtomicFile.WriteText(
            Path.Combine(folder, "nuget.config"),
            $"""
            <?xml version="1.0" encoding="utf-8"?>
            <configuration>
              <packageSources>
                {sources}
              </packageSources>
            </configuration>

            """
        );
}
