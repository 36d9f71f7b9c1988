namespace TbNotebooks.Tables;

/// <summary>A file read one row at a time, header included. Its errors never quote a cell, which may be part of a patient's record.</summary>
internal abstract class RowReader
{
    /// <summary>The number that the user's editor shows for this row.</summary>
    public int Row { get; protected set; }

    /// <summary>The number of cells in this row.</summary>
    public int Count { get; protected set; }

    /// <summary>How many rows the file says that it has; 0 if it does not say.</summary>
    public virtual long StatedRows => 0;

    /// <summary>What was decided so far.</summary>
    public List<TableNote> Notes { get; } = [];

    /// <summary>A cell without the padding around it. It lasts until the next cell or row is asked for.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool Read();
}
