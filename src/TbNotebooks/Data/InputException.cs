namespace TbNotebooks;

/// <summary>Something that the user supplied cannot be used. The message names the place, the problem and the remedy.</summary>
public sealed class InputException : Exception
{
    /// <summary>A problem that belongs to no one place in a file.</summary>
    public InputException(string problem, string remedy, Exception? cause = null)
        : base($"{problem} {remedy}", cause) { }

    /// <summary>A problem in a file, at a row and column where those are known.</summary>
    internal static InputException At(
        string file,
        int? row,
        string? column,
        string problem,
        string remedy,
        Exception? cause = null
    )
    {
        string place = file + (row is null ? "" : $", row {row}") + (column is null ? "" : $", column '{column}'");
        return new InputException($"{place}: {problem}", remedy, cause);
    }

    internal static InputException NoSuchFile(string path) =>
        At(
            path,
            null,
            null,
            Directory.Exists(path) ? "this is a folder." : "there is no such file.",
            "Check the name and the folder."
        );
}
