namespace TbNotebooks.Tables;

/// <summary>A file's cells as they stand, titles and footnotes included. Equal texts share one string, which keeps a long table small.</summary>
internal sealed class Sheet(string file)
{
    private const int MostShared = 1 << 20;

    private readonly List<string> cells = [];
    private readonly List<int> starts = [];
    private readonly List<int> numbers = [];
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> texts =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public string File => file;

    public List<TableNote> Notes { get; } = [];

    /// <summary>What stood between the cells, if this was text.</summary>
    public char? Separator { get; init; }

    /// <summary>Whether the format names its columns and types its numbers, so that neither needs working out.</summary>
    public bool IsTyped { get; init; }

    /// <summary>The very strings that a workbook stored as numbers. Their point is a decimal point.</summary>
    public HashSet<string> StoredNumbers { get; } = new(ReferenceEqualityComparer.Instance);

    public int RowCount => starts.Count;

    /// <summary>A cell; empty beyond the end of its row.</summary>
    public string this[int row, int column]
    {
        get => column < Width(row) ? cells[starts[row] + column] : "";
        set => cells[starts[row] + column] = value;
    }

    public ReadOnlySpan<string> this[int row] =>
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(cells).Slice(starts[row], Width(row));

    public int Width(int row) => (row + 1 < starts.Count ? starts[row + 1] : cells.Count) - starts[row];

    public int Filled(int row) => Width(row) - this[row].Count("");

    /// <summary>The width without empty cells at the end.</summary>
    public int Extent(int row) => this[row].LastIndexOfAnyExcept("") + 1;

    /// <summary>The number that the user's editor shows for a row.</summary>
    public int Number(int row) => numbers[row];

    public void StartRow(int number)
    {
        TableLimits.Require(file, starts.Count + 1, TableLimits.Cells, "cells");
        starts.Add(cells.Count);
        numbers.Add(number);
    }

    public void Add(string cell)
    {
        TableLimits.Require(file, cells.Count + 1, TableLimits.Cells, "cells");
        cells.Add(cell);
    }

    public Sheet AddAll(RowReader rows)
    {
        while (rows.Read())
        {
            StartRow(rows.Row);
            for (int column = 0; column < rows.Count; column++)
            {
                Add(Share(rows[column]));
            }
        }

        Notes.AddRange(rows.Notes);
        return this;
    }

    public InputException Error(int row, string? column, string problem, string remedy) =>
        InputException.At(file, Number(row), column, problem, remedy);

    private string Share(ReadOnlySpan<char> cell)
    {
        if (!texts.TryGetValue(cell, out string? text))
        {
            text = cell.ToString();
            _ = texts.Set.Count < MostShared && texts.Set.Add(text);
        }

        return IsTyped ? text : Csv.Undefuse(text);
    }
}
