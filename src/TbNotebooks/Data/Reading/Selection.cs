namespace TbNotebooks.Tables;

/// <summary>The user's choice among the parts of a file: its sheets, layers, objects or members.</summary>
/// <param name="Option">The option that makes the choice, for messages.</param>
/// <param name="Wanted">What was chosen, if anything.</param>
/// <param name="Prefix">What must stand before a part's name: that of its file, in an archive of several.</param>
internal sealed record Selection(string Option, string? Wanted, string Prefix = "")
{
    public static Selection Sheet(string? wanted, string option = "--sheet") =>
        new($"{option} (Sheet in a notebook)", wanted);

    public static Selection Layer(string? wanted) => new("--layer (Layer in a notebook)", wanted);

    public string Offer(IEnumerable<string> names) =>
        $"Choose one with {Option}: {Words.List(names.Select(name => $"'{Prefix}{name}'"), 20)}.";

    /// <summary>The part that is wanted, or the only one.</summary>
    public string Among(IReadOnlyCollection<string> names, string kind, string file) =>
        (
            Wanted is not null ? ColumnNames.Find(names, Wanted)
            : names.Count == 1 ? names.First()
            : null
        ) ?? throw Refusal(names, kind, file);

    public InputException Refusal(IEnumerable<string> names, string kind, string file) =>
        InputException.At(
            file,
            null,
            null,
            Wanted is null ? $"it holds more than one {kind}." : $"it holds no {kind} '{Wanted}'.",
            Offer(names)
        );

    /// <summary>For a file that has no parts to choose from.</summary>
    public void RequireNone(string problem, string file)
    {
        if (Wanted is not null)
        {
            throw InputException.At(file, null, null, problem, $"Leave out {Option}.");
        }
    }
}
