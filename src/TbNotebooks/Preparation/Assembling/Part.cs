using System.Globalization;

namespace TbNotebooks.Tables;

/// <summary>One of the tables of a <see cref="ModelInput"/>, under the model's names.</summary>
/// <param name="Table">Its keys, its names and its values.</param>
/// <param name="Values">The columns that it brings.</param>
/// <param name="AreNamed">Whether the user asked for those columns by name.</param>
/// <param name="Dates">Each row's date, where the years came from dates.</param>
internal sealed record Part(Table Table, string[] Values, bool AreNamed, DateOnly[]? Dates)
{
    public static string[] AllKeys { get; } = ["area", "year", "age", "sex"];

    public string Source => Table.Provenance.Source;

    public static Part Of(Table table, string[] columns)
    {
        (string New, string Old)[] mappings = [.. columns.Select(ColumnNames.Mapping)];
        static bool IsValue(string name) => !AllKeys.Contains(name) && name != "name";
        bool named = mappings.Any(mapping => IsValue(mapping.New));
        IEnumerable<string> kept = table
            .Without([.. mappings.SelectMany(mapping => new[] { mapping.New, mapping.Old })])
            .Columns.Where(name =>
                (!named || !IsValue(name)) && !(name == Provenance.MarkColumn && table.Provenance.IsSimulated)
            );
        var mapped = new Table(
            table.Provenance,
            mappings
                .Concat(kept.Select(name => (New: name, Old: name)))
                .OrderBy(pair => Array.IndexOf(["sex", "age", "year", "name", "area"], pair.New) * -1)
                .Select(pair => (pair.New, table.Text(pair.Old).ToArray())),
            [.. Enumerable.Range(0, table.RowCount).Select(table.SourceRow)]
        );
        if (!mapped.Has("area") || table.RowCount == 0)
        {
            throw table.RowCount == 0
                ? table.Error(null, null, "there are no rows below the header.", "Check that this is the right file.")
                : table.Error(
                    null,
                    null,
                    "there is no column 'area'.",
                    $"Say which holds the areas' codes, as in \"area={table.Columns[0]}\". The columns are: {Words.List(table.Columns, 30)}."
                );
        }

        DateOnly[]? dates =
            mapped.Has("year") && !Table.TryNumber(mapped.Codes("year")[0], out _)
                ? [.. mapped.Text("year").Select((text, row) => Date(mapped, row, text))]
                : null;
        mapped = mapped.Has("year")
            ? mapped.With("year", dates?.Select(date => date.Year).ToArray() ?? mapped.Years("year"))
            : mapped;
        return new Part(mapped, [.. mapped.Columns.Where(IsValue)], named, dates);
    }

    private static DateOnly Date(Table table, int row, string text) =>
        DateOnly.TryParseExact(
            text,
            ["yyyy-MM-dd", "yyyy/MM/dd", "yyyy-MM", "yyyy/MM"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date
        )
            ? date
            : throw table.Error(
                row,
                "year",
                $"'{text}' is neither a year nor a date that can be read.",
                "If day and month could be in either order, say which with --dates (Dates in a notebook's ReadOptions)."
            );
}
