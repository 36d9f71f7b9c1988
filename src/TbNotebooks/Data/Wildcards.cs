namespace TbNotebooks;

/// <summary>Expands <c>*</c> and <c>?</c> in a path, which Windows' shells leave to the program.</summary>
internal static class Wildcards
{
    // DATASUS names some files .dbc and others .DBC, and a pattern that missed either would drop records in silence.
    private static readonly EnumerationOptions Matching = new()
    {
        MatchCasing = MatchCasing.CaseInsensitive,
        IgnoreInaccessible = false,
    };

    /// <summary>The files that match, in order of name. A path with no wildcard, or of a file that has that very name, is given back as it is.</summary>
    public static string[] Files(string path)
    {
        if (!HasWildcard(path) || File.Exists(path))
        {
            return [path];
        }

        string[] found = [.. Matches(path).Where(File.Exists).Order(StringComparer.Ordinal)];
        return found.Length > 0
            ? found
            : throw InputException.At(path, null, null, "no file matches this.", "Check the name and the folder.");
    }

    /// <summary>For a place that takes a single file.</summary>
    public static string OneFile(string path)
    {
        string[] found = Files(path);
        return found.Length == 1
            ? found[0]
            : throw InputException.At(
                path,
                null,
                null,
                $"this matches {found.Length} files ({Words.List(found, 4)}), where one is wanted.",
                "Name that one."
            );
    }

    // The root is passed over, since Windows begins a long path with \\?\.
    private static bool HasWildcard(string path) =>
        path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string path)
    {
        if (!HasWildcard(path))
        {
            return [path];
        }

        string name = Path.GetFileName(path);
        return Matches(Path.GetDirectoryName(path) ?? "")
            .SelectMany(folder => Names(folder, name).Select(found => Path.Combine(folder, found)));
    }

    private static IEnumerable<string> Names(string folder, string pattern)
    {
        var place = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        return place.Exists ? place.EnumerateFileSystemInfos(pattern, Matching).Select(entry => entry.Name) : [];
    }
}
