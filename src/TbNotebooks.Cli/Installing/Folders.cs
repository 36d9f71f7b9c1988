namespace TbNotebooks.Cli;

/// <summary>What the commands that hand out folders share.</summary>
internal static class Folders
{
    /// <summary>A folder in full, then each that holds it.</summary>
    public static IEnumerable<string> Upwards(string start)
    {
        for (string? folder = Path.GetFullPath(start); folder is not null; folder = Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }

    /// <summary>Whether a folder of a PATH holds a program, under any system's name for it.</summary>
    public static bool OnPath(string searchPath, string program) =>
        searchPath
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program))
            .Any(path => File.Exists(path) || File.Exists($"{path}.exe") || File.Exists($"{path}.cmd"));

    public static void RequireEmpty(string folder)
    {
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw InputException.At(
                folder,
                null,
                null,
                "it already holds something, which is left as it is.",
                "Give a new or empty folder with --out."
            );
        }
    }

    public static void CopyInto(string folder, IEnumerable<string> files)
    {
        Directory.CreateDirectory(folder);
        foreach (string file in files)
        {
            // By content, so that the copy of a read-only file is not read-only.
            using FileStream from = InputFile.Open(file);
            using FileStream to = File.Create(Path.Combine(folder, Path.GetFileName(file)));
            from.CopyTo(to);
        }
    }

    public static void CopyTree(string from, string to)
    {
        CopyInto(to, Directory.GetFiles(from));
        Array.ForEach(Directory.GetDirectories(from), inner =>
            CopyTree(inner, Path.Combine(to, Path.GetFileName(inner)))
        );
    }
}
