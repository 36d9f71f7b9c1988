using System.Globalization;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// An immutable table of text that remembers where each row came from, so that an error can name its place.
/// Numbers are held with a decimal point and no thousands mark; a missing value is empty.
/// </summary>
public sealed partial class Table
{
    private readonly OrderedDictionary<string, string[]> columns;
    private readonly int[] sourceRows;

    /// <param name="provenance">Where the cells came from.</param>
    /// <param name="columns">Names and cells. The arrays are kept, not copied.</param>
    /// <param name="sourceRows">Each row's number in its file; by default the header is row 1.</param>
    /// <param name="notes">What the reader decided.</param>
    internal Table(
        Provenance provenance,
        IEnumerable<(string Name, string[] Cells)> columns,
        int[]? sourceRows = null,
        IReadOnlyList<TableNote>? notes = null
    )
    {
        this.columns = [];
        RowCount = sourceRows?.Length ?? -1;
        foreach ((string name, string[] cells) in columns)
        {
            RowCount = RowCount < 0 ? cells.Length : RowCount;
            if (cells.Length != RowCount)
            {
                throw InputException.At(
                    provenance.Source,
                    null,
                    name,
                    $"it has {cells.Length} values for {RowCount} rows.",
                    "Give one value a row."
                );
            }

            if (!this.columns.TryAdd(name, cells))
            {
                throw InputException.At(
                    provenance.Source,
                    null,
                    name,
                    "two columns have this name.",
                    "Rename or remove one."
                );
            }
        }

        RowCount = Math.Max(RowCount, 0);
        this.sourceRows = sourceRows ?? [.. Enumerable.Range(2, RowCount)];
        bool marked =
            this.columns.TryGetValue(Provenance.MarkColumn, out string[]? marks)
            && marks.Contains(Provenance.Mark, StringComparer.OrdinalIgnoreCase);
        Provenance = marked ? provenance with { IsSimulated = true } : provenance;
        TypedNotes = notes ?? [];
    }

    /// <summary>Where the table came from.</summary>
    public Provenance Provenance { get; }

    /// <summary>What was decided in reading it, in plain words.</summary>
    public IReadOnlyList<string> Notes => [.. TypedNotes.Select(note => note.Text)];

    /// <summary>The names of the columns, in order.</summary>
    public IReadOnlyList<string> Columns => columns.Keys;

    /// <summary>The number of rows below the header.</summary>
    public int RowCount { get; }

    internal IReadOnlyList<TableNote> TypedNotes { get; }

    internal TableOrigin Origin { get; init; } = TableOrigin.None;

    /// <summary>What a check of the data should repeat.</summary>
    internal IEnumerable<Message> Warnings =>
        TypedNotes.Select(note => note.Doubt).OfType<Message>().Union(Origin.Warnings);

    /// <summary>A table from a data frame.</summary>
    public static Table From(DataFrame frame, string name = "the data frame") =>
        new(new Provenance(name), frame.Columns.Select(column => (column.Name, Cells(column))));

    /// <summary>A table from named lists of text or numbers.</summary>
    public static Table From(
        Provenance provenance,
        params IEnumerable<(string Name, System.Collections.IEnumerable Values)> columns
    ) => new(provenance, columns.Select(column => (column.Name, Cells(column.Values))));

    /// <summary>Whether a column has this name. Here and everywhere, case, spacing and accents make no difference to a name.</summary>
    public bool Has(string column) =>
        Find(column) is not null || (Fault(column) is not null && !Tables.ColumnNames.IsLabel(column));

    /// <summary>A column's cells as text.</summary>
    public IReadOnlyList<string> Text(string column) =>
        Find(column)
        ?? throw Fault(column)
            ?? Error(
                null,
                null,
                $"there is no column '{column}'.",
                $"Add it, or rename one of: {Words.List(Columns, 30)}."
            );

    /// <summary>The rows whose cell in a column passes a test.</summary>
    public Table Where(string column, Func<string, bool> keep)
    {
        IReadOnlyList<string> cells = Text(column);
        return Rows(Enumerable.Range(0, RowCount).Where(row => keep(cells[row])));
    }

    /// <summary>The table with a column added or replaced.</summary>
    public Table With(string column, System.Collections.IEnumerable values) =>
        WithColumns(
            new OrderedDictionary<string, string[]>(columns) { [Spelt(column)] = Cells(values) }.Select(pair =>
                (pair.Key, pair.Value)
            )
        );

    /// <summary>The table without some columns.</summary>
    public Table Without(params IEnumerable<string> columns) => Select(Columns.Except(columns.Select(Spelt)));

    /// <summary>The table with a column renamed.</summary>
    public Table Rename(string column, string name)
    {
        string[] cells = (string[])Text(column);
        string spelt = Spelt(column);
        return WithColumns(Columns.Union([spelt]).Select(old => old == spelt ? (name, cells) : (old, columns[old])));
    }

    /// <summary>Only these columns, in this order.</summary>
    public Table Select(params IEnumerable<string> columns) =>
        WithColumns(columns.Select(name => (name, (string[])Text(name))));

    /// <summary>The table as a data frame. Codes stay text; a simulated table is marked in a column.</summary>
    public DataFrame ToDataFrame() =>
        Frames.Of(Provenance, [.. Columns.Select(name => Frames.Infer(name, columns[name]))]);

    /// <summary>Writes the table as UTF-8 CSV, whole or not at all.</summary>
    public void Save(string path) => AtomicFile.WriteText(path, writer => Csv.Write(writer, this));

    /// <inheritdoc/>
    public override string ToString() => $"{Provenance}: {RowCount} rows of {Words.List(Columns, 30)}";

    internal Table Rows(IEnumerable<int> rows)
    {
        int[] kept = [.. rows];
        return new(
            Provenance,
            columns.Select(column => (column.Key, Array.ConvertAll(kept, row => column.Value[row]))),
            Array.ConvertAll(kept, SourceRow),
            TypedNotes
        )
        {
            Origin = Origin with
            {
                Totals = Origin.Totals.ToDictionary(
                    total => total.Key,
                    total => Array.ConvertAll(kept, row => total.Value[row])
                ),
            },
        };
    }

    internal Table WithProvenance(Provenance provenance) =>
        new(provenance, Columns.Select(name => (name, columns[name])), sourceRows, TypedNotes) { Origin = Origin };

    internal Table WithOrigin(TableOrigin origin) =>
        new(Provenance, Columns.Select(name => (name, columns[name])), sourceRows, TypedNotes) { Origin = origin };

    internal Table WithNotes(params IEnumerable<TableNote> notes) =>
        new(Provenance, Columns.Select(name => (name, columns[name])), sourceRows, [.. TypedNotes, .. notes])
        {
            Origin = Origin,
        };

    /// <summary>The number that the user's editor shows for a row.</summary>
    internal int SourceRow(int row) => sourceRows[row];

    internal InputException Error(int? row, string? column, string problem, string remedy) =>
        InputException.At(Provenance.Source, row is int index ? SourceRow(index) : null, column, problem, remedy);

    /// <summary>A column's name as this table spells it.</summary>
    private string Spelt(string column) =>
        columns.ContainsKey(column) ? column : Tables.ColumnNames.Find(columns.Keys, column) ?? column;

    private string[]? Find(string column) =>
        columns.GetValueOrDefault(Spelt(column))
        ?? (Tables.ColumnNames.Find(Origin.Totals.Keys, column) is string total ? Origin.Totals[total] : null);

    private InputException? Fault(string column) =>
        Tables.ColumnNames.Find(Origin.Faults.Keys, column) is string name ? Origin.Faults[name] : null;

    private Table WithColumns(IEnumerable<(string, string[])> replaced) =>
        new(Provenance, replaced, sourceRows, TypedNotes) { Origin = Origin };

    private static string[] Cells(System.Collections.IEnumerable values) =>
        [
            .. values
                .Cast<object?>()
                .Select(value =>
                    value is double number
                        ? Words.Exact(number)
                        : Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""
                ),
        ];
}
