using System.IO.Compression;

namespace TbNotebooks.Cli;

/// <summary>The packages of this very build. One version may be packed many times, so a package is known by its assembly and not by its name.</summary>
/// <param name="Folder">Holds the three libraries' packages.</param>
/// <param name="Tool">The tool's package, which may be absent.</param>
internal sealed record OwnPackages(string Folder, string Tool)
{
    public const string Adapter = "TbNotebooks.Interactive";
    public const string ToolId = "TbNotebooks.Cli";
    public const string FirstNotebook = "00-start-here.ipynb";

    public const string HowToMake = "Run `dotnet pack -c Release` in the checkout, and use the tbnb that it builds.";

    public static IReadOnlyList<string> Libraries { get; } = ["TbNotebooks", "TbNotebooks.Charts", Adapter];

    /// <summary>The notebooks that the build puts beside the program.</summary>
    public static string Notebooks { get; } = Path.Combine(AppContext.BaseDirectory, "notebooks");

    public IEnumerable<string> LibraryFiles => Libraries.Select(id => Path.Combine(Folder, FileName(id)));

    /// <summary>An installed tool carries them, and lies in <c>tools/net10.0/any</c> beside its own package. A checkout has them in <c>artifacts</c>.</summary>
    /// <param name="program">The folder of the running program.</param>
    public static OwnPackages? Find(string program) =>
        Folders
            .Upwards(program)
            .Select(folder => Path.Combine(folder, "artifacts", "packages"))
            .Select(folder => new OwnPackages(folder, Path.Combine(folder, FileName(ToolId))))
            .Prepend(
                new OwnPackages(
                    Path.Combine(program, "packages"),
                    Path.GetFullPath(Path.Combine(program, "..", "..", "..", FileName(ToolId).ToLowerInvariant()))
                )
            )
            .FirstOrDefault(found => found.LibraryFiles.All(IsThisBuild));

    public static string FileName(string id) => $"{id}.{Product.Version}.nupkg";

    /// <summary>Whether a package exists, and has assemblies of ours, and each is the one that is running.</summary>
    public static bool IsThisBuild(string package)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(package);
            ZipArchiveEntry[] ours =
            [
                .. zip.Entries.Where(entry => Libraries.Append("tbnb").Any(name => entry.Name == $"{name}.dll")),
            ];
            return ours.Length > 0
                && ours.All(entry =>
                    Bytes(entry).SequenceEqual(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, entry.Name)))
                );
        }
        catch (Exception absent)
            when (absent is FileNotFoundException or DirectoryNotFoundException or InvalidDataException)
        {
            return false;
        }
    }

    private static byte[] Bytes(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }
}
