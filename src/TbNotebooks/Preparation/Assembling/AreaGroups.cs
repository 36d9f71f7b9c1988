namespace TbNotebooks.Tables;

/// <summary>The groups into which areas are merged. A group's members may be rows of the first table, or only of those added to it.</summary>
internal sealed class AreaGroups
{
    private readonly Dictionary<string, string> groups = [];
    private readonly ILookup<string, string> members;
    private readonly HashSet<string> unseen;

    public AreaGroups(Table first, Dictionary<string, string> given, bool? areBrazilian)
    {
        string[] areas = [.. first.Text("area").Distinct()];
        foreach ((string member, int match) in given.Keys.Zip(AreaCodes.Match([.. given.Keys], areas, areBrazilian)))
        {
            groups[match < 0 ? member : areas[match]] = given[member];
        }

        if (groups.Values.FirstOrDefault(group => Of(group) != group) is string nested)
        {
            throw new InputException(
                $"The group '{nested}' is itself merged into '{Of(nested)}'.",
                $"Merge its areas straight into '{Of(nested)}'."
            );
        }

        members = areas.ToLookup(Of);
        unseen = [.. groups.Keys.Except(areas)];
        Known = [.. areas.Union(groups.Keys).Union(groups.Values)];
    }

    /// <summary>Every code that has a place: the first table's areas, the groups and their members.</summary>
    public string[] Known { get; }

    public string Of(string area) => groups.GetValueOrDefault(area, area);

    /// <summary>Whether a code stands for a whole group, and is not also that of one of its parts.</summary>
    public bool IsWhole(string code) => Of(code) == code && !groups.ContainsKey(code);

    /// <summary>The first table's areas that make up a row of the result.</summary>
    public IEnumerable<string> Members(string area) => members[area];

    public void See(IEnumerable<string> codes) => unseen.ExceptWith(codes);

    public void Merge(Joined input)
    {
        Table table = input.Table;
        IReadOnlyList<string> areas = table.Text("area");
        string[] merged =
        [
            .. members.Where(group => group.Any(member => member != group.Key)).Select(group => group.Key),
        ];
        if (merged.Length == 0)
        {
            return;
        }

        table = table.With("area", areas.Select(Of));
        if (table.Has("name"))
        {
            HashSet<string> renamed = [.. merged];
            table = table.With(
                "name",
                areas.Select(Of).Zip(table.Text("name"), (area, name) => renamed.Contains(area) ? area : name)
            );
        }

        int[][] pools = table.RowsAlikeIn(Part.AllKeys.Where(table.Has));
        Array.ForEach(pools, rows => RefuseWholeWithParts(table, rows, row => areas[row]));
        string[] summed = [.. input.First.Values.Keys.Where(input.AddsUp)];
        input.Table = RowPools.Pool(input, table, pools, input.AddsUp);
        input.Remarks.Add(
            new Remark(
                input.First.Source,
                Remark.Derived,
                $"areas are merged into {AreaCodes.Quote(merged)}. {(summed.Length > 0 ? $"Summed: {Words.List(summed)}. " : "")}Any other numbers are averaged by population."
            )
        );
        string[] partial =
        [
            .. pools
                .Where(rows => rows.Length < members[Of(areas[rows[0]])].Count())
                .Select(rows => Of(areas[rows[0]]))
                .Distinct(),
        ];
        if (partial.Length > 0)
        {
            input.Remarks.Add(
                new Remark(
                    input.First.Source,
                    Remark.Missing,
                    $"some rows of {AreaCodes.Quote(partial)} lack one of the group's areas, and are the sum of the rest."
                )
            );
        }
    }

    /// <summary>Refuses to add a group's own row to those of its members.</summary>
    public void RefuseWholeWithParts(Table table, int[] rows, Func<int, string> member)
    {
        if (rows.Where(row => IsWhole(member(row))).ToArray() is [int whole, ..] wholes && wholes.Length < rows.Length)
        {
            throw table.Error(
                whole,
                "area",
                $"'{member(whole)}' is here beside the areas that are merged into it, so they would be counted twice.",
                "If it is their total, remove its rows. If it is one more of them, list it among the group's areas."
            );
        }
    }

    /// <summary>A member that no table has is most likely mistyped.</summary>
    public void ReportUnseen(Joined input)
    {
        if (unseen.Count > 0)
        {
            Message? hint = AreaCodes.NearMissHint(unseen, input.First.Table.Text("area"), input.First.Source);
            input.Remarks.Add(
                Remark.NotJoined("groups", Message.Of("join.unseen", new { areas = Message.Quoted(unseen) }).Then(hint))
            );
        }
    }
}
