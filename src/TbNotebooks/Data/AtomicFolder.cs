namespace TbNotebooks;

/// <summary>Adds several files to a folder, all or none, so that one run's results never lie among another's.</summary>
internal static class AtomicFolder
{
    /// <param name="folder">Where the files end up. Its other files are left alone.</param>
    /// <param name="write">Writes the files into the folder that it is given.</param>
    /// <param name="superseded">Files that are to go even if no new one takes their name.</param>
    public static void Write(string folder, Action<string> write, IEnumerable<string>? superseded = null)
    {
        string work = Path.Combine(folder, $".{Guid.NewGuid():N}.partial");
        string fresh = Path.Combine(work, "new");
        string old = Path.Combine(work, "old");
        using var folders = new NewFolders();
        var moves = new Stack<(string From, string To)>();
        void Move(string from, string to)
        {
            folders.Create(Path.GetDirectoryName(to)!);
            File.Move(from, to);
            moves.Push((from, to));
        }

        folders.Create(fresh);
        string[] names = [];
        try
        {
            write(fresh);
            names =
            [
                .. Directory
                    .GetFiles(fresh, "*", SearchOption.AllDirectories)
                    .Select(path => Path.GetRelativePath(fresh, path)),
            ];
            foreach (
                string name in names
                    .Union((superseded ?? []).Select(path => Path.GetRelativePath(folder, path)))
                    .Where(name => File.Exists(Path.Combine(folder, name)))
            )
            {
                Move(Path.Combine(folder, name), Path.Combine(old, name));
            }

            foreach (string name in names)
            {
                Move(Path.Combine(fresh, name), Path.Combine(folder, name));
            }
        }
        catch
        {
            // Should this fail too, the earlier files stay in the working folder.
            foreach ((string from, string to) in moves)
            {
                File.Move(to, from);
            }

            Directory.Delete(work, recursive: true);

            // The system's own message seldom names the file that is in the way.
            foreach (string name in names)
            {
                Destination.RequireReplaceable(Path.Combine(folder, name));
            }

            throw;
        }

        Directory.Delete(work, recursive: true);
    }
}
