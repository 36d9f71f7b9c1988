using System.Collections;

namespace TbNotebooks;

/// <summary>
/// The areas of a model, as a list of their codes, with what is known of each: its name, its outline, and the
/// groups (state, region) that it belongs to.
/// </summary>
public sealed class Areas : IReadOnlyList<string>
{
    private readonly IReadOnlyList<string> codes;
    private readonly Dictionary<string, int> indices;
    private readonly Lazy<Boundaries?> boundaries;

    /// <param name="attributes">One row an area, with its code in <c>area</c>.</param>
    /// <param name="boundaries">Called only when a map is wanted.</param>
    internal Areas(Table attributes, Func<Boundaries?>? boundaries = null)
    {
        Attributes = attributes;
        codes = attributes.Text("area");
        indices = codes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        Names = attributes.Has("name") ? attributes.Text("name") : codes;
        this.boundaries = new Lazy<Boundaries?>(boundaries ?? (() => null));
    }

    /// <summary>Each area's name; its code where it has none.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>One row an area: the columns of the input that do not change within an area. Any of them can group the areas.</summary>
    public Table Attributes { get; }

    /// <summary>The outlines, if they are known.</summary>
    public Boundaries? Boundaries => boundaries.Value;

    /// <inheritdoc/>
    public int Count => codes.Count;

    /// <inheritdoc/>
    public string this[int index] => codes[index];

    /// <summary>The distinct codes of a table's <c>area</c> column, in order of appearance. A <c>name</c> column names them.</summary>
    internal static Areas From(Table table, Boundaries? boundaries = null) =>
        new(OneRowEach(table, "area"), () => boundaries);

    /// <summary>The same, with outlines that are found only when they are wanted.</summary>
    internal static Areas WithLazyBoundaries(Table table, Func<Areas, Boundaries?> boundaries)
    {
        Areas areas = From(table);
        return areas.WithBoundaries(() => boundaries(areas));
    }

    /// <summary>The position of an area, given its code or its name.</summary>
    public int IndexOf(string area)
    {
        if (indices.TryGetValue(area, out int index))
        {
            return index;
        }

        int[] named = [.. Enumerable.Range(0, Count).Where(i => Names[i] == area)];
        return named.Length == 1 ? named[0]
            : named.Length > 1
                ? throw new InputException(
                    $"{named.Length} areas are named '{area}'.",
                    $"Give one of their codes: {Words.List(named.Select(i => codes[i]))}."
                )
            : throw new InputException(
                $"There is no area '{area}'.",
                $"Give a code or a name, such as: {Words.List(Names, 5)}."
            );
    }

    /// <inheritdoc/>
    public IEnumerator<string> GetEnumerator() => codes.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static Areas Single(string code, string name) =>
        new(Table.From(new Provenance(name), ("area", new[] { code }), ("name", new[] { name })));

    /// <summary>Refuses a list that has one municipality under both its codes.</summary>
    internal void RequireDistinct()
    {
        if (AreaCodes.LongForms(this) is { Count: > 0 } twice)
        {
            throw Attributes.Error(
                null,
                "area",
                $"one municipality has two codes: {Words.List(twice.Select(pair => $"'{pair.Key}' and '{pair.Value}'"), 3)}.",
                "Use one code for each, and add its rows together."
            );
        }
    }

    internal bool TryFind(string code, out int index) => indices.TryGetValue(code, out index);

    internal Areas WithBoundaries(Func<Boundaries?> outlines) => new(Attributes, outlines);

    internal Areas Subset(IEnumerable<int> kept) => new(Attributes.Rows(kept), () => Boundaries);

    /// <summary>The groups at a level, with each one's members. A column such as <c>state_name</c> names the groups, and areas with no label form one.</summary>
    internal (Areas Groups, int[][] Members) GroupBy(string level)
    {
        if (!Attributes.Has(level))
        {
            throw new InputException(
                $"The areas cannot be grouped by '{level}': no column of that name has one value for each area.",
                $"Add one to the data, or use one of: {Words.List(Attributes.Columns, 20)}."
            );
        }

        string[] labels = [.. Attributes.Text(level).Select(label => label.Length > 0 ? label : "(none)")];
        Table rows = Attributes.Without("name").With("area", labels);
        rows = rows.Has($"{level}_name") ? rows.With("name", rows.Text($"{level}_name")) : rows;
        var groups = new Areas(OneRowEach(rows, "area"), () =>
            Boundaries?.Merge(code => TryFind(code, out int area) ? labels[area] : null)
        );
        ILookup<string, int> members = Enumerable.Range(0, Count).ToLookup(area => labels[area]);
        return (groups, [.. groups.Select(group => members[group].ToArray())]);
    }

    private static Table OneRowEach(Table table, string key)
    {
        IReadOnlyList<string> keys = table.Codes(key);
        var firstRows = new OrderedDictionary<string, int>();
        int[] firstOfRow = new int[table.RowCount];
        for (int row = 0; row < table.RowCount; row++)
        {
            firstOfRow[row] = firstRows.TryAdd(keys[row], row) ? row : firstRows[keys[row]];
        }

        bool IsSteady(IReadOnlyList<string> cells) =>
            Enumerable.Range(0, cells.Count).All(row => cells[row] == cells[firstOfRow[row]]);
        return table.Select([.. table.Columns.Where(column => IsSteady(table.Text(column)))]).Rows(firstRows.Values);
    }
}
