namespace TbNotebooks.Tables;

/// <summary>A table on its way from a sheet to a <see cref="Table"/>. Each step of the reader changes it in place, and notes what it did.</summary>
internal sealed class Draft(Sheet sheet, int[] sourceRows)
{
    public Sheet Sheet => sheet;

    public OrderedDictionary<string, string[]> Columns { get; } = [];

    public int[] SourceRows { get; private set; } = sourceRows;

    /// <summary>Whether TabNet or SIDRA wrote it. They write decimal commas, and a dash for zero.</summary>
    public bool IsExport { get; set; }

    public IEnumerable<int> Rows => Enumerable.Range(0, SourceRows.Length);

    public string? Find(string name) => ColumnNames.Find(Columns.Keys, name);

    public void Note(FormattableString note) => sheet.Notes.Add(Words.Plain(note));

    public void Add(string name, string[] cells) => Insert(Columns.Count, name, cells);

    public void Insert(int index, string name, string[] cells) =>
        Columns.Insert(
            index,
            Columns.ContainsKey(name)
                ? throw Error(null, name, "two columns have this name.", "Rename or remove one.")
                : name,
            cells
        );

    public void Rename(string old, string name)
    {
        int index = Columns.IndexOf(old);
        Columns.Remove(old, out string[]? cells);
        Insert(index, name, cells!);
    }

    /// <summary>Keeps these rows, in this order and as often as they are listed.</summary>
    public void Take(int[] rows)
    {
        SourceRows = Array.ConvertAll(rows, row => SourceRows[row]);
        foreach ((string name, string[] cells) in Columns.ToArray())
        {
            Columns[name] = Array.ConvertAll(rows, row => cells[row]);
        }
    }

    public InputException Error(int? row, string? column, string problem, string remedy) =>
        InputException.At(sheet.File, row is int index ? SourceRows[index] : null, column, problem, remedy);
}
