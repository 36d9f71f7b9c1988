namespace TbNotebooks;

/// <summary>Areas whose borders changed, merged into units that did not. One value merges tables, graphs and outlines alike.</summary>
public sealed class StableUnits
{
    private static readonly string[] Keys = ["area", "year", "age", "sex", "cause"];
    private static readonly string[] KnownCounts =
    [
        "population",
        "person_years",
        "events",
        "notifications",
        "deaths",
        "died_on_treatment",
        "lost_to_follow_up",
        "unknown_outcome",
        "participants",
        "cases",
    ];

    private static readonly Lazy<StableUnits> RossUnits = new(() =>
        From(Csv.ReadBundled("published/ross-2018-table-s4.csv"))
    );

    private readonly Dictionary<string, string> units = [];

    private StableUnits(Table table)
    {
        Table = table;
        foreach ((int row, (string area, string unit)) in table.Codes("area").Zip(table.Codes("unit")).Index())
        {
            if (!units.TryAdd(area, unit) && units[area] != unit)
            {
                throw table.Error(
                    row,
                    "area",
                    $"area {area} is in both unit {units[area]} and unit {unit}.",
                    "Give all the areas of both the same unit."
                );
            }
        }

        foreach (
            (int row, string unit) in table
                .Text("unit")
                .Index()
                .Where(pair => units.GetValueOrDefault(pair.Item, pair.Item) != pair.Item)
        )
        {
            throw table.Error(
                row,
                "unit",
                $"{unit} is itself merged into {units[unit]}.",
                $"Write {units[unit]} here."
            );
        }
    }

    /// <summary>Brazil's municipalities over 2001–2015 (Ross et al. 2018, Table S4). A unit's code is its first member's, followed by <c>+</c>.</summary>
    public static StableUnits Ross => RossUnits.Value;

    /// <summary>The areas that are merged, each with its unit.</summary>
    public Table Table { get; }

    /// <summary>From a table of <c>area, unit</c>. An area that it does not list stays as it is.</summary>
    public static StableUnits From(Table table)
    {
        table.Require("area", "unit");
        return new StableUnits(table);
    }

    /// <summary>The unit that an area is in.</summary>
    public string UnitOf(string area) =>
        units.GetValueOrDefault(area)
        ?? (
            area.Length == 7 && area.All(char.IsAsciiDigit) && this == Ross
                ? units.GetValueOrDefault(area[..6], area)
                : area
        );

    /// <summary>Merges the rows of each unit that share a year, age, sex and cause. A cell that is empty for one member is empty for the unit.</summary>
    /// <param name="table">A table with an <c>area</c> column.</param>
    /// <param name="sums">Columns to add up, besides the populations and counts that the models know by name.</param>
    /// <param name="means">Columns to average, weighted by population.</param>
    /// <param name="labels">Columns of numbers, such as a state's code, that a unit's members share. Text needs no listing.</param>
    public Table Merge(
        Table table,
        IEnumerable<string>? sums = null,
        IEnumerable<string>? means = null,
        IEnumerable<string>? labels = null
    )
    {
        string[] added = [.. sums ?? []];
        string[] averaged = [.. means ?? []];
        string[] shared = [.. labels ?? []];
        table.Require(["area", .. added, .. averaged, .. shared]);
        IReadOnlyList<string> areas = table.Codes("area");
        CheckCodes(areas);
        Table relabelled = table.With("area", areas.Select(UnitOf));
        int[][] groups = relabelled.RowsAlikeIn(Keys.Where(table.Has));
        foreach (
            int[] repeats in groups
                .Where(rows => rows.Length > 1)
                .SelectMany(rows => rows.GroupBy(row => areas[row]))
                .Where(rows => rows.Count() > 1)
                .Select(rows => rows.ToArray())
        )
        {
            throw table.Error(
                repeats[1],
                "area",
                $"area {areas[repeats[1]]} is already in row {table.SourceRow(repeats[0])}.",
                $"Rows may differ only in {Words.List(Keys)}: merge each other kind of row by itself."
            );
        }

        Table merged = relabelled.Rows(groups.Select(rows => rows[0]));
        foreach (string column in table.Columns.Except(Keys))
        {
            merged = merged.With(
                column,
                averaged.Contains(column) ? Means(table, column, groups)
                    : added.Contains(column) || KnownCounts.Contains(column) ? Sums(table, column, groups)
                    : column == "name" ? Names(relabelled, groups)
                    : Labels(table, column, groups, shared.Contains(column))
            );
        }

        string[] members = [.. areas.Distinct().Where(area => UnitOf(area) != area || units.ContainsKey(area))];
        return merged.WithNotes(
            $"{members.Length} areas were merged into {members.Select(UnitOf).Distinct().Count()} stable units."
        );
    }

    /// <summary>The graph of the units: two are neighbours if any of their members are.</summary>
    public NeighbourGraph Merge(NeighbourGraph graph)
    {
        CheckCodes(graph.Codes);
        string[] codes = [.. graph.Codes.Select(UnitOf).Distinct()];
        Dictionary<string, int> places = codes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        int Place(int area) => places[UnitOf(graph.Codes[area])];
        return new NeighbourGraph(
            codes,
            graph.Edges.Select(edge => (A: Place(edge.A), B: Place(edge.B))).Where(edge => edge.A != edge.B),
            graph.Provenance
        );
    }

    /// <summary>The outlines of the units.</summary>
    public Boundaries Merge(Boundaries boundaries)
    {
        CheckCodes([.. boundaries.Outlines.Select(outline => outline.Code)]);
        return new Boundaries(
            [
                .. boundaries
                    .Outlines.GroupBy(outline => UnitOf(outline.Code))
                    .Select(members => new Outline(
                        members.Key,
                        string.Join(" + ", members.Select(member => member.Name)),
                        members.Count() == 1
                            ? members.First().Shape
                            : NetTopologySuite.Operation.OverlayNG.OverlayNGRobust.Union(
                                members.Select(member => member.Shape)
                            )
                    )),
            ],
            boundaries.Provenance,
            boundaries.Notes
        );
    }

    /// <summary>A unit named like an area outside it would swallow that area unasked.</summary>
    private void CheckCodes(IReadOnlyList<string> areas)
    {
        if (
            units.Values.Intersect(areas).FirstOrDefault(unit => !units.ContainsKey(unit)) is string clash
            && areas.Any(area => area != clash && UnitOf(area) == clash)
        )
        {
            throw Table.Error(
                null,
                "unit",
                $"{clash} is also the code of an area that is not listed.",
                "List that area in the unit, or give the unit another code."
            );
        }
    }

    private static IEnumerable<double> Sums(Table table, string column, int[][] groups)
    {
        double[] values = table.Numbers(column, allowMissing: true);
        return groups.Select(rows => rows.Sum(row => values[row]));
    }

    private static IEnumerable<double> Means(Table table, string column, int[][] groups)
    {
        double[] values = table.Numbers(column, allowMissing: true);
        double[] people = table.Counts(table.Has("person_years") ? "person_years" : "population", allowFractions: true);
        return groups.Select(rows =>
            rows.Length == 1 ? values[rows[0]]
            : rows.All(row => people[row] == 0) ? rows.Average(row => values[row])
            : rows.Where(row => people[row] > 0).Sum(row => people[row] * values[row]) / rows.Sum(row => people[row])
        );
    }

    private static IEnumerable<string> Names(Table relabelled, int[][] groups)
    {
        IReadOnlyList<string> codes = relabelled.Text("area");
        IReadOnlyList<string> names = relabelled.Text("name");
        Dictionary<string, string> ofUnit = codes
            .Zip(names)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .ToDictionary(unit => unit.Key, unit => string.Join(" + ", unit.Distinct()));
        return groups.Select(rows => ofUnit[codes[rows[0]]]);
    }

    private static IEnumerable<string> Labels(Table table, string column, int[][] groups, bool isLabel)
    {
        IReadOnlyList<string> cells = table.Text(column);

        // Two members with one death each agree, yet the unit has two: agreement proves nothing of numbers.
        if (!isLabel && column != "state" && cells.Any(cell => Table.TryNumber(cell, out _)))
        {
            throw table.Error(
                null,
                column,
                "it is not clear how these numbers merge.",
                "List the column in sums, means or labels, or leave it out."
            );
        }

        foreach (int[] rows in groups.Where(rows => rows.Any(row => cells[row] != cells[rows[0]])))
        {
            throw table.Error(
                rows[0],
                column,
                $"the members of one unit differ: {Words.List(rows.Select(row => cells[row]).Distinct())}.",
                "Give them one value, or leave the column out."
            );
        }

        return groups.Select(rows => cells[rows[0]]);
    }
}
