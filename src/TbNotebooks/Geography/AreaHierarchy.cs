namespace TbNotebooks;

/// <summary>Adds to a table the larger areas that its areas lie in, so that estimates can be summed to any of them.</summary>
public static class AreaHierarchy
{
    /// <summary>Adds the columns <c>state</c>, <c>state_name</c> and <c>region</c> to a table of Brazilian municipalities or states.</summary>
    public static Table Brazil(Table table)
    {
        BrazilianState[] states =
        [
            .. table
                .Codes("area")
                .Select(
                    (code, row) =>
                        BrazilianStates.OfMunicipality(code)
                        ?? BrazilianStates.Find(code)
                        ?? throw table.Error(
                            row,
                            "area",
                            $"'{code}' is not the code of a Brazilian municipality or state.",
                            "Give IBGE's code, of 7, 6 or 2 digits."
                        )
                ),
        ];
        return table
            .With("state", states.Select(state => state.Code))
            .With("state_name", states.Select(state => state.Name))
            .With("region", states.Select(state => state.Region));
    }

    /// <summary>Adds levels from a table that lists each area's groups, checking that every unit lies in exactly one of the next level.</summary>
    /// <param name="table">A table with the column <c>area</c>.</param>
    /// <param name="hierarchy">The column <c>area</c>, one for each level, and optionally names such as <c>district_name</c>.</param>
    /// <param name="levels">The levels, from the smallest to the largest.</param>
    public static Table Add(Table table, Table hierarchy, params IReadOnlyList<string> levels)
    {
        hierarchy.Require(["area", .. levels]);
        string[] named = [.. levels.Where(level => hierarchy.Has($"{level}_name"))];
        foreach (
            (string smaller, string larger) in levels
                .Prepend("area")
                .Zip(levels)
                .Concat(named.Select(level => (level, $"{level}_name")))
        )
        {
            RequireOneEach(hierarchy, smaller, larger);
        }

        Areas areas = Areas.From(table);
        Areas listed = Areas.From(hierarchy);
        int[] matches = AreaCodes.Match(areas, listed);
        string[] unknown = [.. areas.Where((_, area) => matches[area] < 0)];
        if (unknown.Length > 0)
        {
            throw hierarchy.Error(
                null,
                "area",
                $"there is no row for {AreaCodes.Quote(unknown)}.{AreaCodes.NearMisses(unknown, listed, hierarchy.Provenance.Source)}",
                "Add the rows, or make the codes agree."
            );
        }

        int[] rows = [.. table.Text("area").Select(code => matches[areas.IndexOf(code)])];
        return levels
            .Concat(named.Select(level => $"{level}_name"))
            .Aggregate(table, (sofar, column) =>
                sofar.With(column, rows.Select(row => listed.Attributes.Text(column)[row]))
            );
    }

    private static void RequireOneEach(Table table, string smaller, string larger)
    {
        IReadOnlyList<string> units = table.Codes(smaller);
        IReadOnlyList<string> groups = table.Codes(larger);
        var firstRows = new Dictionary<string, int>();
        for (int row = 0; row < table.RowCount; row++)
        {
            if (
                !firstRows.TryAdd(units[row], row)
                && firstRows[units[row]] is int first
                && groups[first] != groups[row]
            )
            {
                throw table.Error(
                    row,
                    larger,
                    Words.Plain(
                        $"the {smaller} '{units[row]}' has '{groups[row]}' here, but '{groups[first]}' in row {table.SourceRow(first)}."
                    ),
                    $"Give each {smaller} one {larger}."
                );
            }
        }
    }
}
