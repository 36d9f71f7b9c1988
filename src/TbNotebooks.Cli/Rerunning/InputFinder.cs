namespace TbNotebooks.Cli;

/// <summary>Finds a result's inputs again, by their hashes.</summary>
/// <param name="result">The result's folder.</param>
/// <param name="offered">Files and folders that the user has pointed to.</param>
/// <param name="allowChanged">Whether a file of the right name will do, with a warning.</param>
/// <param name="terminal">Told which files were taken.</param>
internal sealed class InputFinder(string result, IReadOnlyList<string> offered, bool allowChanged, Terminal terminal)
{
    public bool TookChanged { get; private set; }

    /// <param name="path">Where it was, as seen from the result.</param>
    /// <param name="sha256">Its hash.</param>
    public string Find(string path, string sha256)
    {
        string name = Path.GetFileName(path);
        string recorded = Path.GetFullPath(Path.Combine(result, path));
        string[] others =
        [
            .. offered.SelectMany(place =>
                Directory.Exists(place) ? Directory.GetFiles(place).Order(StringComparer.Ordinal).ToArray() : [place]
            ),
        ];
        string[] namesakes =
        [
            .. others
                .Where(other => Path.GetFileName(other) == name)
                .Concat([recorded, Path.Combine(result, name), Path.Combine(result, "..", name), name])
                .Where(File.Exists)
                .Select(Path.GetFullPath),
        ];
        IEnumerable<string> renamed = others.Where(other =>
            Path.GetExtension(other).Equals(Path.GetExtension(name), StringComparison.OrdinalIgnoreCase)
        );

        // The library records a shapefile by its .shp alone.
        if (
            namesakes
                .Concat(renamed)
                .FirstOrDefault(found => InputFiles.HashOfOne(found) == sha256 || InputFiles.Hash(found) == sha256)
            is string same
        )
        {
            terminal.Output.WriteLine($"{same} has the recorded hash.");
            return same;
        }

        if (namesakes is not [string changed, ..])
        {
            throw InputException.At(
                recorded,
                null,
                null,
                "this input is no longer there.",
                "Add --inputs with the file, or the folder that now holds it. It is known by its hash, so it may have another name."
            );
        }

        string problem =
            $"this input has changed since the result was made: its SHA-256 is {InputFiles.Hash(changed)}, not {sha256}.";
        if (!allowChanged)
        {
            throw InputException.At(
                changed,
                null,
                null,
                problem,
                "Add --inputs with the original, or --allow-changed to see whether this one gives the same result."
            );
        }

        terminal.Warn($"{changed}: {problem}");
        TookChanged = true;
        return changed;
    }
}
