using System.Security.Cryptography;

namespace TbNotebooks.Inference;

/// <summary>Keeps each chain's state in a folder, so that a killed run resumes as if it had been left alone.</summary>
/// <param name="folder">Where the files go.</param>
/// <param name="fingerprint">Stands for the model, data, settings and build. It names the files, so that no other run picks them up.</param>
internal sealed class Checkpoints(string folder, string fingerprint)
{
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(20);

    public void Save(Chain chain, int number) => AtomicFile.Write(PathOf(number), stream =>
        {
            stream.Position = SHA256.HashSizeInBytes;
            chain.Transfer(new StateTransfer(stream, restoring: false));
            byte[] hash = HashOfState(stream);
            stream.Position = 0;
            stream.Write(hash);
        });

    public void Restore(Chain chain, int number)
    {
        if (!File.Exists(PathOf(number)))
        {
            return;
        }

        using FileStream stream = File.OpenRead(PathOf(number));
        byte[] expected = new byte[SHA256.HashSizeInBytes];
        if (
            stream.ReadAtLeast(expected, expected.Length, throwOnEndOfStream: false) < expected.Length
            || !expected.SequenceEqual(HashOfState(stream))
        )
        {
            throw InputException.At(
                PathOf(number),
                null,
                null,
                "this checkpoint is damaged.",
                "Delete it, and that chain starts again."
            );
        }

        stream.Position = SHA256.HashSizeInBytes;
        chain.Transfer(new StateTransfer(stream, restoring: true));
    }

    /// <summary>Removes this run's files, and the folder if nothing else is in it.</summary>
    public void Clear()
    {
        try
        {
            Array.ForEach(Directory.GetFiles(folder, $"{fingerprint}-*"), File.Delete);
            if (!Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // No folder was made, or another program holds a file in it. Neither may cost a finished fit.
        }
    }

    private static byte[] HashOfState(Stream stream)
    {
        stream.Position = SHA256.HashSizeInBytes;
        return SHA256.HashData(stream);
    }

    private string PathOf(int number) => Path.Combine(folder, $"{fingerprint}-chain{number + 1}.checkpoint");
}
