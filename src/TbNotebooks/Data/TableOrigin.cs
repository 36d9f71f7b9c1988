namespace TbNotebooks;

/// <summary>What is known of a table beyond its cells. It follows the table through its changes.</summary>
internal sealed record TableOrigin
{
    public static TableOrigin None { get; } = new();

    /// <summary>What the user said of the file.</summary>
    public ReadOptions Options { get; init; } = new();

    /// <summary>Each column's header, as the file spells it.</summary>
    public Dictionary<string, string> Headings { get; init; } = [];

    /// <summary>What an absent row means in its publisher's exports, where the publisher is known.</summary>
    public Absent? Absent { get; init; }

    /// <summary>The cells of Total columns, which are left out unless they are named.</summary>
    public Dictionary<string, string[]> Totals { get; init; } = [];

    /// <summary>The names that cannot be used, each with the error for whoever tries.</summary>
    public Dictionary<string, InputException> Faults { get; init; } = [];

    /// <summary>Those of the faults that cost the table a column.</summary>
    public IReadOnlyList<string> Unreadable { get; init; } = [];

    /// <summary>The columns whose values were repeated in each year when the years across were made long.</summary>
    public IReadOnlyList<string> Undated { get; init; } = [];

    /// <summary>What went amiss in assembling it, for a check of the data to repeat.</summary>
    public IReadOnlyList<Message> Warnings { get; init; } = [];
}
