using System.Xml.Linq;

namespace TbNotebooks.Cli;

/// <summary>A folder into which NuGet unpacks packages. What is in the user's own needs no source and no network again.</summary>
internal sealed record NuGetCache(string Folder)
{
    public static NuGetCache OfUser() =>
        new(Dotnet.Run(["nuget", "locals", "global-packages", "--list"]).Split("global-packages:", 2)[^1].Trim());

    public string FolderOf(string id, string version) => Path.Combine(Folder, id.ToLowerInvariant(), version);

    /// <summary>Where a package is kept whole.</summary>
    public string FileOf(string id, string version) =>
        Path.Combine(FolderOf(id, version), $"{id.ToLowerInvariant()}.{version}.nupkg");

    /// <summary>NuGet writes this file last.</summary>
    public bool Has(string id, string version) => File.Exists(Path.Combine(FolderOf(id, version), ".nupkg.metadata"));

    public IEnumerable<string> Files() =>
        Directory
            .GetDirectories(Folder)
            .SelectMany(Directory.GetDirectories)
            .Select(version => FileOf(Path.GetFileName(Path.GetDirectoryName(version)!), Path.GetFileName(version)));

    public void Remove(string id, string version)
    {
        // Renamed first, so that files which a running kernel holds open on Windows leave no half of a package.
        string folder = FolderOf(id, version);
        string doomed = $"{folder}.{Guid.NewGuid():N}";
        Directory.Move(folder, doomed);
        Directory.Delete(doomed, recursive: true);
    }

    /// <summary>Brings in the library, the kernel and all that they depend on.</summary>
    /// <param name="own">The folder of our own packages.</param>
    /// <param name="bundle">The one source of the rest; if null, they come from the user's NuGet sources.</param>
    /// <param name="cancellation">Stops the download.</param>
    public void Restore(string own, Bundle? bundle, CancellationToken cancellation)
    {
        try
        {
            RunRestore(LibraryAndKernel, own, bundle?.Packages, cancellation);
        }
        catch (IOException failure)
        {
            throw new IOException(
                $"{failure.Message}\n{(bundle is null ? "Getting the packages needs a network, or a folder from `tbnb bundle`." : "Copy the bundle again, whole.")}",
                failure
            );
        }
    }

    /// <summary>Whether a restore needs no source at all. One that was cut short leaves some packages without their dependencies.</summary>
    public bool IsComplete(CancellationToken cancellation)
    {
        using var empty = new TemporaryFolder();
        try
        {
            RunRestore(LibraryAndKernel, empty.Path, empty.Path, cancellation);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>Brings in one package from a folder, without what it depends on.</summary>
    public void Unpack(string id, string version, string source, CancellationToken cancellation) =>
        RunRestore([Item("PackageDownload", id, version)], source, source, cancellation);

    private static XElement[] LibraryAndKernel =>
        [
            Item("PackageReference", OwnPackages.Adapter, Product.Version),
            Item("PackageDownload", JupyterKernel.Package, JupyterKernel.Version),
        ];

    private static XElement Item(string kind, string id, string version) =>
        new(kind, new XAttribute("Include", id), new XAttribute("Version", $"[{version}]"));

    private void RunRestore(XElement[] items, string own, string? onlySource, CancellationToken cancellation)
    {
        var project = new XElement(
            "Project",
            new XAttribute("Sdk", "Microsoft.NET.Sdk"),
            new XElement(
                "PropertyGroup",
                new XElement("TargetFramework", $"net{Dotnet.Version}.0"),
                new XElement("NuGetAudit", false),
                new XElement("RestorePackagesPath", Literal(Folder)),
                new XElement("RestoreAdditionalProjectSources", Literal(own)),
                onlySource is null ? null : new XElement("RestoreSources", Literal(onlySource))
            ),
            new XElement("ItemGroup", items)
        );
        using var scratch = new TemporaryFolder();
        string path = Path.Combine(scratch.Path, "restore.csproj");
        project.Save(path);
        Dotnet.Run(
            [
                "restore",
                path,
                "-p:ImportDirectoryBuildProps=false",
                "-p:ImportDirectoryBuildTargets=false",
                "-p:ImportDirectoryPackagesProps=false",
            ],
            cancellation
        );
    }

    /// <summary>A path that MSBuild will not read as a list, a property or a pattern.</summary>
    private static string Literal(string path) =>
        string.Concat(
            Path.GetFullPath(path).Select(letter => "%$@;'*?".Contains(letter) ? $"%{(int)letter:X2}" : $"{letter}")
        );
}
