namespace TbNotebooks;

/// <summary>Makes folders, and at its end removes those of them that are still empty, so that a failed write leaves none behind.</summary>
internal sealed class NewFolders : IDisposable
{
    private readonly Stack<string> made = new();

    public void Create(string folder)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (Directory.Exists(full))
        {
            return;
        }

        if (File.Exists(full))
        {
            throw new IOException($"{full}: a file is in the way of this folder. Rename it, or write elsewhere.");
        }

        if (Path.GetDirectoryName(full) is string parent)
        {
            Create(parent);
        }

        Directory.CreateDirectory(full);
        made.Push(full);
    }

    public void Dispose()
    {
        foreach (string folder in made)
        {
            try
            {
                Directory.Delete(folder);
            }
            catch (IOException)
            {
                // It holds something, or is gone already.
            }
        }
    }
}
