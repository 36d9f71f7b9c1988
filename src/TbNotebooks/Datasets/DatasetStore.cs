using System.Security.Cryptography;

namespace TbNotebooks;

/// <summary>The cause of an <see cref="InputException"/> when a file is nowhere to be had. It alone lets a notebook turn to a stand-in.</summary>
internal sealed class DatasetUnavailableException(string message) : Exception(message);

/// <summary>Finds a catalogued file in the user's folder, then in the cache, and otherwise downloads it. What it returns has the catalogue's hash.</summary>
internal sealed record DatasetStore(string? Folder, string Cache, bool IsOffline, Action<string> Say)
{
    public static DatasetStore Current =>
        new(
            Settings.Read(Settings.Data),
            Path.Combine(Settings.CacheFolder, "datasets"),
            Settings.IsOffline,
            Notices.Say
        );

    public Downloader Downloader { get; init; } = new(Say);

    public string Fetch(CatalogueEntry entry)
    {
        if (Folder is not null && Path.Combine(Folder, entry.Name) is string own && File.Exists(own))
        {
            return Matches(InputFile.ReadBytes(own), entry)
                ? own
                : throw InputException.At(
                    own,
                    null,
                    null,
                    "this is not the published file: its SHA-256 differs, as it does once a file is edited or saved again.",
                    $"Move it away, or replace it with {entry.Address.AbsoluteUri}"
                );
        }

        string cached = Path.Combine(Cache, entry.Name);
        if (File.Exists(cached) && Matches(InputFile.ReadBytes(cached), entry))
        {
            return cached;
        }

        byte[] bytes = IsOffline
            ? throw Unavailable(entry, $"downloading is switched off (--offline or {Settings.Offline})")
            : Download(entry);
        try
        {
            AtomicFile.Write(cached, stream => stream.Write(bytes));
            return cached;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw InputException.At(
                cached,
                null,
                null,
                "the download cannot be saved here.",
                $"Set {Settings.Cache} to a folder that you can write to.",
                failure
            );
        }
    }

    private static bool Matches(byte[] bytes, CatalogueEntry entry) =>
        Convert.ToHexStringLower(SHA256.HashData(bytes)) == entry.Sha256;

    private byte[] Download(CatalogueEntry entry)
    {
        Say($"Downloading {entry.Name} ({entry.Citation}) from {entry.Address.Host} into {Cache}.");
        try
        {
            byte[] bytes = Downloader.Get(entry.Address);
            return Matches(bytes, entry)
                ? bytes
                : throw Unavailable(entry, "what was downloaded is not the published file (its SHA-256 differs)");
        }
        catch (HttpRequestException failure)
        {
            throw Unavailable(entry, $"the download failed ({failure.Message})");
        }
    }

    private InputException Unavailable(CatalogueEntry entry, string reason)
    {
        string problem = $"{entry.Name} is not in {(Folder is null ? "" : $"{Folder} or ")}the cache, and {reason}.";
        return new InputException(
            problem,
            $"Run this again online, or save {entry.Address.AbsoluteUri} under that name in a folder, and set the environment variable {Settings.Data} to that folder.",
            new DatasetUnavailableException(problem)
        );
    }
}
