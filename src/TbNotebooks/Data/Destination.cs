namespace TbNotebooks;

/// <summary>Finds out before long work whether its results can be written, and changes nothing. Each fault is an <see cref="IOException"/> with a remedy.</summary>
internal static class Destination
{
    // Less than any report takes, so that no run is refused that would have had room.
    private const int ReportBytes = 3 << 20;

    /// <summary>For a folder of results, with the names of the files that it is to get.</summary>
    public static void RequireFolder(string folder, params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            RequireReplaceable(Path.Combine(folder, name));
        }

        RequireRoom(folder, ReportBytes);
    }

    public static void RequireFile(string path)
    {
        RequireReplaceable(path);
        RequireRoom(Path.GetDirectoryName(Path.GetFullPath(path))!, bytes: 1);
    }

    public static void RequireReplaceable(string path)
    {
        if (Directory.Exists(path))
        {
            throw new IOException($"{path}: a folder is in the way of this file. Rename it, or write elsewhere.");
        }

        try
        {
            if (File.Exists(path))
            {
                File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            }
        }
        catch (IOException failure) when (InputFile.IsHeld(failure))
        {
            throw new IOException(
                $"{path}: another program has it open, so it cannot be replaced. Close it there.",
                failure
            );
        }
    }

    public static bool IsWriteFailure(Exception failure) => failure is IOException or UnauthorizedAccessException;

    private static string NearestThatExists(string path) =>
        Path.Exists(path) || Path.GetDirectoryName(path) is not string parent ? path : NearestThatExists(parent);

    /// <summary>By writing, since the free space of a disk says nothing of quotas or rights.</summary>
    private static void RequireRoom(string folder, int bytes)
    {
        try
        {
            // In a folder of its own within the nearest that exists, so that no other thread's folder is made and removed.
            using var folders = new NewFolders();
            string probe = Path.Combine(NearestThatExists(Path.GetFullPath(folder)), $".{Guid.NewGuid():N}.partial");
            folders.Create(probe);
            using FileStream stream = File.Create(
                Path.Combine(probe, "probe"),
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
            stream.Write(new byte[bytes]);
        }
        catch (Exception failure) when (IsWriteFailure(failure))
        {
            throw new IOException(
                $"{folder}: nothing can be written here. Make room, or choose another folder. The cause: {failure.Message}",
                failure
            );
        }
    }
}
