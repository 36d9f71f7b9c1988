using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;

namespace TbNotebooks;

/// <summary>A zip file with the SHA-256 of each entry, since .NET does not check a zip's own checksums and damaged draws would look like any others.</summary>
internal sealed class CheckedArchive : IDisposable
{
    private const string HashesEntry = "sha256.json";
    private readonly ZipArchive zip;
    private Dictionary<string, string>? hashes;

    public CheckedArchive(Stream stream, ZipArchiveMode mode) => zip = new ZipArchive(stream, mode, leaveOpen: true);

    public void Write(string name, Action<Stream> write, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var hash = SHA256.Create();
        using (var hashed = new CryptoStream(zip.CreateEntry(name, level).Open(), hash, CryptoStreamMode.Write))
        {
            write(hashed);
        }

        (hashes ??= [])[name] = Convert.ToHexStringLower(hash.Hash!);
    }

    public void WriteJson<T>(string name, T value) =>
        Write(name, stream => JsonSerializer.Serialize(stream, value, Json.Options));

    /// <summary>Ends an archive that is being written.</summary>
    public void Seal() => WriteJson(HashesEntry, new Dictionary<string, string>(hashes!));

    public long LengthOf(string name) => Entry(name).Length;

    /// <summary>Opens an entry without checking it.</summary>
    public Stream Peek(string name) => Entry(name).Open();

    /// <summary>Opens an entry, once it is known to be whole.</summary>
    public Stream Open(string name)
    {
        hashes ??= Parse<Dictionary<string, string>>(Peek(HashesEntry));
        using (Stream whole = Peek(name))
        {
            if (Convert.ToHexStringLower(SHA256.HashData(whole)) != hashes.GetValueOrDefault(name))
            {
                throw new InvalidDataException($"{name} does not match its checksum.");
            }
        }

        return Peek(name);
    }

    public T ReadJson<T>(string name) => Parse<T>(Open(name));

    public void Dispose() => zip.Dispose();

    private static T Parse<T>(Stream stream)
    {
        using (stream)
        {
            return JsonSerializer.Deserialize<T>(stream, Json.Options)
                ?? throw new InvalidDataException("An entry is empty.");
        }
    }

    private ZipArchiveEntry Entry(string name) =>
        zip.GetEntry(name) ?? throw new InvalidDataException($"It has no {name}.");
}
