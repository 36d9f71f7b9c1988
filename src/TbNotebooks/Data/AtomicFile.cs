namespace TbNotebooks;

/// <summary>Writes a file whole or not at all, so that an interruption never costs the earlier version.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        using var folders = new NewFolders();
        folders.Create(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string partial = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            using (FileStream stream = File.Create(partial))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch (Exception failure) when (Destination.IsWriteFailure(failure))
        {
            // Windows says only "access is denied", of no file, so a plainer cause is looked for first.
            Destination.RequireReplaceable(path);
            throw;
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });

    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));
}
