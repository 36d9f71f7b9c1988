namespace TbNotebooks.Tables;

/// <summary>A table on its way from a sheet to a <see cref="Table"/>. Each step of the reader changes it in place, and notes what it did.</summary>
internal sealed class Draft(Sheet sheet, int[] sourceRows, ReadOptions options)
{
    public Sheet Sheet => sheet;

    public ReadOptions Options => options;

    public OrderedDictionary<string, string[]> Columns { get; } = [];

    /// <summary>Each column's header, as the file spells it.</summary>
    public Dictionary<string, string> Headings { get; } = [];

    public int[] SourceRows { get; private set; } = sourceRows;

    /// <summary>Whether TabNet or SIDRA wrote it. They write decimal commas, and a dash for zero.</summary>
    public bool IsExport { get; set; }

    /// <summary>What an absent row means, where the file itself says.</summary>
    public Absent? Absent { get; set; }

    /// <summary>The columns that cannot be read, and why. That matters only if they are used.</summary>
    public Dictionary<string, InputException> Unreadable { get; } = [];

    /// <summary>The names that are no column's any more, with the error for whoever asks for them.</summary>
    public Dictionary<string, InputException> Withdrawn { get; } = [];

    /// <summary>The columns that are the sum of others, and are given only to whoever names them.</summary>
    public HashSet<string> Totals { get; } = [];

    /// <summary>The columns whose values are repeated in each year.</summary>
    public HashSet<string> Undated { get; } = [];

    public IEnumerable<int> Rows => Enumerable.Range(0, SourceRows.Length);

    public string? Find(string name) => ColumnNames.Find(Columns.Keys, name);

    public void Note(FormattableString note) => sheet.Notes.Add(Words.Plain(note));

    public void Doubt(Message doubt) => sheet.Notes.Add(TableNote.Doubting(doubt));

    public void Add(string name, string[] cells) => Insert(Columns.Count, name, cells);

    /// <summary>A column that already has the name makes way, since it may be of no use to anyone.</summary>
    public void Insert(int index, string name, string[] cells)
    {
        if (Columns.ContainsKey(name))
        {
            Note($"The file's own column {name} is now {name}_in_file.");
            Rename(name, $"{name}_in_file");
        }

        Columns.Insert(index, name, cells);
    }

    public void Rename(string old, string name)
    {
        int index = Columns.IndexOf(old);
        Columns.Remove(old, out string[]? cells);
        Unreadable.Remove(old, out InputException? fault);
        bool isUndated = Undated.Remove(old);
        Totals.Remove(old);
        Insert(index, name, cells!);
        if (fault is not null)
        {
            Unreadable[name] = fault;
        }

        if (isUndated)
        {
            Undated.Add(name);
        }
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

    public Table ToTable(Provenance provenance)
    {
        foreach ((string name, InputException fault) in Unreadable)
        {
            if (ColumnNames.MayBeCount(name))
            {
                Doubt(Message.Of("doubt.unreadable", new { column = name }).Then(Message.Untyped(fault.Message)));
            }
            else
            {
                Note($"Left out the column {name}, which cannot be read. {fault.Message}");
            }
        }

        return new Table(
            provenance,
            Columns.Keys.Except(Totals).Except(Unreadable.Keys).Select(name => (name, Columns[name])),
            SourceRows,
            sheet.Notes
        )
        {
            Origin = new TableOrigin
            {
                Options = options,
                Headings = Headings,
                Absent = Absent ?? (IsExport ? TbNotebooks.Absent.Zero : null),
                Totals = Totals.ToDictionary(name => name, name => Columns[name]),
                Faults = Unreadable.UnionBy(Withdrawn, fault => fault.Key).ToDictionary(),
                Unreadable = [.. Unreadable.Keys],
                Undated = [.. Undated],
            },
        };
    }
}
