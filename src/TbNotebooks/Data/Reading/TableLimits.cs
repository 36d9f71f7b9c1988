namespace TbNotebooks.Tables;

/// <summary>Far above any real table, so that a damaged file is refused before it can use up the memory.</summary>
internal static class TableLimits
{
    public const int Bytes = 512 << 20;
    public const int Cells = 50_000_000;
    public const int Columns = 16_384;
    public const int RowLength = 4 << 20;
    public const int Nesting = 64;

    public static void Require(string file, long found, long most, string unit)
    {
        if (found > most)
        {
            throw InputException.At(
                file,
                null,
                null,
                Words.Plain($"it is beyond the limit of {most:N0} {unit}."),
                "Check that the file is sound, and keep only the rows and columns that you need. Case and death records go to `tbnb count`."
            );
        }
    }

    public static InputException Incomplete(string file, Exception? cause = null) =>
        new($"{file}: The file is incomplete;", "download it again.", cause);

    public static InputException Damaged(string file, string format, Exception? cause = null) =>
        InputException.At(file, null, null, $"it is damaged, or is not {format}.", "Download or save it again.", cause);
}
