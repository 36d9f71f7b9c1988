namespace TbNotebooks.Tables;

/// <summary>Adds values such as shares and covariates, of which each row of a model's input takes one.</summary>
internal sealed class ValueJoin(Joined input, Part part) : Join(input, part)
{
    public void Run()
    {
        string[] values = NewColumns([.. Part.Values.Keys]);
        string[] members = Members();
        IReadOnlyList<string> ourAreas = Ours.Text("area");
        string[] theirAreas = Array.ConvertAll(members, Input.Groups.Of);
        if (AreStatesOfOurs([.. members.Distinct()]))
        {
            Say(Remark.Derived, "each municipality has its state's values.");
            ourAreas = [.. ourAreas.Select(Input.StateOf)];
            members = Array.ConvertAll(members, code => BrazilianStates.Find(code)?.Code ?? code);
            theirAreas = members;
        }

        Func<int, string> rest = Theirs.Key(Keys.Skip(1));
        Part.RequireDistinct(
            row => $"{members[row]}\0{rest(row)}",
            canSum: false,
            "Keep one row for each. If they are counts to be summed, give the table after --counts (AddCounts in a notebook)."
        );
        int[][] partners = Partners(ourAreas, theirAreas);
        new Strangers(this, ourAreas, theirAreas, partners).Report(counts: null);
        bool[] isWhole = [.. partners.Select((rows, row) => rows.Length > 0 && Covers(row, rows, members))];
        foreach (string column in values)
        {
            string[] cells = Cells(column, [.. partners.Select((rows, row) => isWhole[row] ? rows : [])], members);
            Input.Table = Input.Table.With(column, cells);
            Say(Remark.Missing, $"{column} is empty for", row => cells[row].Length == 0 && isWhole[row]);
        }

        Say(Remark.Missing, "there is no row for", row => partners[row].Length == 0);
        Say(Remark.Missing, "only some of the group's areas have a row, for", row =>
            partners[row].Length > 0 && !isWhole[row]
        );
        SayIfWhole(values);
        ShortYears.Report(Input, Whole, values.Where(Joined.MayBeCases), []);
    }

    private bool AreStatesOfOurs(string[] theirs) =>
        IsBrazilian
        && Ours.Text("area").Distinct().All(area => Input.StateOf(area).Length > 0)
        && 2 * theirs.Count(code => BrazilianStates.Find(code) is not null) > theirs.Length;

    /// <summary>Whether some rows speak for all of an area of ours, which may be a group.</summary>
    private bool Covers(int row, int[] rows, string[] members) =>
        rows.Any(source => Input.Groups.IsWhole(members[source]))
        || Input
            .Groups.Members(Ours.Text("area")[row])
            .All(member => Input.Groups.IsWhole(member) || rows.Any(source => members[source] == member));

    /// <summary>A group has its own row's value, or else the sum or the average of its areas'.</summary>
    private string[] Cells(string column, int[][] partners, string[] members)
    {
        IReadOnlyList<string> text = Theirs.Text(column);
        var people = new Lazy<Func<int, int, double>>(() => People(column, members));
        string Cell(int[] rows, int row)
        {
            if (rows.Length < 2 || rows.Any(source => Input.Groups.IsWhole(members[source])))
            {
                return rows.Length == 0
                    ? ""
                    : text[rows.FirstOrDefault(source => Input.Groups.IsWhole(members[source]), rows[0])];
            }

            double[] numbers = Array.ConvertAll(rows, source => Table.NumberOrNaN(text[source]));
            return Input.AddsUp(column) ? Words.Exact(numbers.Sum())
                : rows.All(source => text[source] == text[rows[0]]) ? text[rows[0]]
                : Words.Exact(RowPools.Mean(numbers.Zip(rows.Select(source => people.Value(row, source)))));
        }

        return [.. partners.Select(Cell)];
    }

    /// <summary>The population behind a row of theirs within a row of ours; NaN where the first table does not give it.</summary>
    private Func<int, int, double> People(string column, string[] members)
    {
        Table first = Input.First.Table;
        string[] keys = [.. Part.AllKeys.Skip(1).Where(Ours.Has)];
        Func<int, string> ourKey = Ours.Key(keys);
        Func<int, string> firstKey = first.Key(keys);
        Dictionary<(string, string), double> people = RowPools
            .People(first, column)
            .Index()
            .AggregateBy(row => (first.Text("area")[row.Index], firstKey(row.Index)), 0.0, (sum, row) => sum + row.Item)
            .ToDictionary();
        return (row, source) => people.GetValueOrDefault((members[source], ourKey(row)), double.NaN);
    }
}
