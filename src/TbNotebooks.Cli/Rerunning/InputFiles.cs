using System.Security.Cryptography;

namespace TbNotebooks.Cli;

/// <summary>An input on disk. A shapefile is one input in several files.</summary>
internal static class InputFiles
{
    private static readonly string[] ShapefileParts = [".shp", ".dbf", ".prj", ".cpg"];
    private static readonly string OfNothing = Convert.ToHexStringLower(SHA256.HashData([]));

    public static string[] Parts(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is not (".shp" or ".dbf")
            ? [path]
            :
            [
                .. Directory
                    .GetFiles(Path.GetDirectoryName(Path.GetFullPath(path))!)
                    .Where(sibling =>
                        ShapefileParts.Any(part =>
                            Path.GetFileName(sibling)
                                .Equals(
                                    Path.GetFileName(Path.ChangeExtension(path, part)),
                                    StringComparison.OrdinalIgnoreCase
                                )
                        )
                    )
                    .Order(StringComparer.OrdinalIgnoreCase),
            ];

    public static string Hash(string path) =>
        !File.Exists(path)
            ? throw InputException.At(path, null, null, "there is no such file.", "Check the name and the folder.")
        : Parts(path) is [_, _, ..] parts
            ? Convert.ToHexStringLower(
                SHA256.HashData([.. parts.SelectMany(part => Convert.FromHexString(HashOfOne(part)))])
            )
        : HashOfOne(path);

    public static string HashOfOne(string path)
    {
        // A pipe is left unread: reading would drain it, and opening a named one a second time would wait for ever.
        using Stream stream = new FileInfo(path) is { Length: 0, LinkTarget: null }
            ? Stream.Null
            : InputFile.Open(path);
        return stream.CanSeek ? Convert.ToHexStringLower(SHA256.HashData(stream)) : OfNothing;
    }

    /// <summary>The command, if each of its inputs can be read again.</summary>
    public static RecordedCommand Repeatable(this RecordedCommand command) =>
        command.Files.FirstOrDefault(file => file.Sha256 == OfNothing) is RecordedFile pipe
            ? throw InputException.At(
                pipe.Path,
                null,
                null,
                "this input was empty or a pipe, so it cannot be read again.",
                "Save it as a file, and start from that."
            )
            : command;
}
