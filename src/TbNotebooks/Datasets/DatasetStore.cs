using System.Security.Cryptography;

namespace TbNotebooks;

/// <summary>The cause of an <see cref="InputException"/> when a file is nowhere to be had. It alone lets a notebook turn to a stand-in.</summary>
internal sealed class DatasetUnavailableException(string message) : Exception(message);

/// <summary>Finds a catalogued file in the user's folder, then in the cache, and otherwise downloads it. What it returns has the catalogue's hash.</summary>
internal sealed record DatasetStore(string? Folder, string Cache, bool IsOffline, Action<string> Say)
{
    // Far above any catalogued file, so that a wrong answer cannot fill the memory.
    private const int MostBytes = 64 << 20;

    public static DatasetStore Current =>
        new(
            Settings.Read(Settings.Data),
            Path.Combine(Settings.CacheFolder, "datasets"),
            Settings.IsOffline,
            Notices.Say
        );

    /// <summary>The longest silence from the server. A slow download that keeps moving is never cut off.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(10);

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
            // On the pool, so that a caller's synchronisation context cannot deadlock the wait.
            byte[] bytes = Task.Run(() => Receive(entry.Address)).GetAwaiter().GetResult();
            return Matches(bytes, entry)
                ? bytes
                : throw Unavailable(entry, "what was downloaded is not the published file (its SHA-256 differs)");
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or OperationCanceledException)
        {
            throw Unavailable(
                entry,
                failure is OperationCanceledException
                    ? "the download timed out"
                    : $"the download failed ({failure.Message.TrimEnd('.')})"
            );
        }
    }

    private async Task<byte[]> Receive(Uri address)
    {
        using var client = new HttpClient();
        using var silence = new CancellationTokenSource(Patience);
        using HttpResponseMessage response = await client.GetAsync(
            address,
            HttpCompletionOption.ResponseHeadersRead,
            silence.Token
        );
        using Stream body = await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(silence.Token);
        using var received = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (received.Length < MostBytes && await body.ReadAsync(buffer, silence.Token) is int count and > 0)
        {
            received.Write(buffer, 0, count);
            silence.CancelAfter(Patience);
        }

        return received.ToArray();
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
