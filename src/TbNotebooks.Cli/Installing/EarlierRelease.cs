using System.IO.Compression;
using System.Xml.Linq;

namespace TbNotebooks.Cli;

/// <summary>
/// A version that users' notebooks still name. It is on no server, so where NuGet's cache lacks it, the cache gets an alias:
/// today's adapter under that number, which depends on today's library. The release itself is never replaced.
/// </summary>
internal sealed record EarlierRelease(string Version, NuGetCache Cache)
{
    private const string Mark = "alias.txt";

    private string Package => Cache.FileOf(OwnPackages.Adapter, Version);

    public Diagnosis Examine(OwnPackages? own, CancellationToken cancellation)
    {
        bool isCached = Cache.Has(OwnPackages.Adapter, Version);
        if (isCached && !IsAlias())
        {
            return new(
                Condition.Note,
                Version,
                $"Notebooks that name {Version} run that release, which NuGet still holds.",
                $"To bring one up to date, change {Version} to {Product.Version} in its first cell."
            );
        }

        if (isCached && OwnPackages.IsThisBuild(Package))
        {
            return new(Condition.Ok, Version, $"Notebooks that name {Version} run {Product.Version}.");
        }

        return new(
            Condition.Note,
            Version,
            $"Notebooks that name {Version} may not find their package, or get an outdated one.",
            OwnPackages.HowToMake,
            own is null ? null : () => Install(own, cancellation)
        );
    }

    private bool IsAlias() => File.Exists(Path.Combine(Cache.FolderOf(OwnPackages.Adapter, Version), Mark));

    private void Install(OwnPackages own, CancellationToken cancellation)
    {
        using var source = new TemporaryFolder();
        string alias = Path.Combine(source.Path, $"{OwnPackages.Adapter}.{Version}.nupkg");
        File.WriteAllBytes(
            alias,
            File.ReadAllBytes(Path.Combine(own.Folder, OwnPackages.FileName(OwnPackages.Adapter)))
        );
        Renumber(alias);
        if (Cache.Has(OwnPackages.Adapter, Version))
        {
            Cache.Remove(OwnPackages.Adapter, Version);
        }

        Cache.Unpack(OwnPackages.Adapter, Version, source.Path, cancellation);
    }

    private void Renumber(string package)
    {
        using ZipArchive zip = ZipFile.Open(package, ZipArchiveMode.Update);
        using (Stream entry = zip.GetEntry($"{OwnPackages.Adapter}.nuspec")!.Open())
        {
            var specification = XDocument.Load(entry);
            specification.Descendants().First(element => element.Name.LocalName == "version").Value = Version;
            entry.SetLength(0);
            specification.Save(entry);
        }

        using var mark = new StreamWriter(zip.CreateEntry(Mark).Open());
        mark.WriteLine(
            $"This is {Product.Version}. `tbnb doctor --fix` put it here for notebooks that name {Version}."
        );
    }
}
