namespace TbNotebooks;

/// <summary>One area in one year.</summary>
/// <param name="Area">The area's code.</param>
/// <param name="Year">The year; null in a model that has no years.</param>
public readonly record struct Cell(string Area, int? Year = null)
{
    /// <inheritdoc/>
    public override string ToString() => Year is null ? Area : $"{Area} in {Year}";

    internal static Message List(IEnumerable<Cell> cells) => Message.List(cells.Select(cell => cell.InWords()), 5);

    internal Message InWords() => Year is int year ? Message.Verbatim(Area).During(year) : Message.Verbatim(Area);
}
