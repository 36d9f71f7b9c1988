using System.Security.Cryptography;
using System.Text.Json;

namespace TbNotebooks.Cli;

/// <summary>A folder with all that a laptop needs besides the SDK and an editor.</summary>
internal sealed record Bundle(string Folder)
{
    /// <summary>Marks a bundle, in the format of <c>sha256sum</c>. It leaves out the notebooks, which are there to be changed.</summary>
    private const string Checksums = "bundle.sha256";

    public string Packages => Path.Combine(Folder, NuGetConfig.Packages);

    public string Data => Path.Combine(Folder, "data");

    /// <summary>The bundle that a folder lies in, if any.</summary>
    public static Bundle? Around(string folder) =>
        Folders
            .Upwards(folder)
            .Where(above => File.Exists(Path.Combine(above, Checksums)))
            .Select(above => new Bundle(above))
            .FirstOrDefault();

    /// <summary>Writes it whole or not at all.</summary>
    public void Write(IEnumerable<string> packages, string notebooks, IReadOnlyDictionary<string, string> data) =>
        AtomicFolder.Write(Folder, fresh =>
        {
            var bundle = new Bundle(fresh);
            void Save(string name, string text) => AtomicFile.WriteText(Path.Combine(fresh, name), $"{text}\n");

            Folders.CopyInto(bundle.Packages, packages);
            Folders.CopyInto(bundle.Data, data.Values);
            CatalogueEntry.Catalogue.Where("name", data.ContainsKey).Save(Path.Combine(bundle.Data, "SOURCES.csv"));
            NuGetConfig.WriteOffline(fresh);
            Save(
                "dotnet-tools.json",
                JsonSerializer.Serialize(
                    new Dictionary<string, object>
                    {
                        ["version"] = 1,
                        ["isRoot"] = true,
                        ["tools"] = new Dictionary<string, object>
                        {
                            [OwnPackages.ToolId.ToLowerInvariant()] = new
                            {
                                Product.Version,
                                Commands = (string[])["tbnb"],
                            },
                        },
                    },
                    Json.Options
                )
            );
            Save(
                Checksums,
                string.Join(
                    '\n',
                    Directory
                        .GetFiles(fresh, "*", SearchOption.AllDirectories)
                        .Select(file => Path.GetRelativePath(fresh, file).Replace('\\', '/'))
                        .Order(StringComparer.Ordinal)
                        .Select(name => $"{bundle.Hash(name)}  {name}")
                )
            );
            Folders.CopyTree(notebooks, Path.Combine(fresh, "notebooks"));
            Save("README.txt", Instructions);
        });

    /// <summary>The files that a copy has lost or changed.</summary>
    public IReadOnlyList<string> Damaged()
    {
        string[][] listed =
        [
            .. File.ReadLines(Path.Combine(Folder, Checksums))
                .Where(line => line.Length > 0)
                .Select(line => line.Split("  ", 2)),
        ];
        return listed.Length == 0 || listed.Any(line => line.Length != 2)
            ? [Checksums]
            : [.. listed.Where(line => Hash(line[1]) != line[0]).Select(line => line[1])];
    }

    private string? Hash(string name)
    {
        string path = Path.Combine(Folder, name);
        return File.Exists(path) ? Convert.ToHexStringLower(SHA256.HashData(InputFile.ReadBytes(path))) : null;
    }

    private static string Instructions =>
        $"""
            TbNotebooks {Product.Version}, for a computer with no network

            You need the .NET {Dotnet.Version} SDK, and JupyterLab to work in the notebooks. Your teacher has the installers.

            1. Copy this whole folder to your computer.
            2. Open a terminal in your copy, and run:

                   dotnet tool restore
                   dotnet tbnb doctor --fix

               The second command ends with "Ready", or says what to do.
            3. Open the notebooks, and begin with 00-start-here or with the folder workshop:

                   jupyter lab notebooks

            Without JupyterLab, this runs a notebook and writes it as a web page:

                   dotnet tbnb run notebooks/00-start-here.ipynb

            Where a notebook says `tbnb`, type `dotnet tbnb`, anywhere within this folder.

            The files in data belong to their authors and publishers: data/SOURCES.csv credits each, and gives its licence.
            Each package carries its own licence.
            """;
}
