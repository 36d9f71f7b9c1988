namespace TbNotebooks.Tables;

/// <summary>What adding counts and adding other values share: finding each row's place in a model's input, and reporting on it.</summary>
internal abstract class Join
{
    public const int MostListed = 12;

    private readonly int remarksBefore;

    protected Join(Joined input, Part part)
    {
        Input = input;
        Whole = part with
        {
            Table = part.Table.With(
                "area",
                part.Table.Text("area").Select(code => code.Length == 0 ? Part.NoArea : code)
            ),
        };
        Ours = input.Table;
        remarksBefore = input.Remarks.Count;
        Keys = [.. Part.AllKeys.Where(key => Ours.Has(key) && part.Table.Has(key))];
        Part = Whole.Rows([
            .. Enumerable.Range(0, part.Table.RowCount).Where(row => !IsOtherYear(row) && !IsIgnored(row)),
        ]);
        input.Use(part);
    }

    public Joined Input { get; }

    /// <summary>The added table, without the years and areas that the user left out.</summary>
    public Part Part { get; }

    /// <summary>The added table with them.</summary>
    public Part Whole { get; }

    public Table Ours { get; }

    public Table Theirs => Part.Table;

    /// <summary>The keys that both have, of which the first is the area.</summary>
    public string[] Keys { get; }

    /// <summary>What the user said of either table's country.</summary>
    protected bool? StatedBrazilian =>
        Part.Original.Origin.Options.IsBrazilian ?? Input.First.Original.Origin.Options.IsBrazilian;

    public bool IsBrazilian => StatedBrazilian ?? Input.IsBrazilian;

    /// <summary>Each area's name, or else its code.</summary>
    public static Dictionary<string, string> Names(Table table, IReadOnlyList<string> areas) =>
        areas.Zip(table.Text(table.Has("name") ? "name" : "area")).DistinctBy(pair => pair.First).ToDictionary();

    public void Say(string kind, string detail) => Input.Remarks.Add(new Remark(Part.Source, kind, detail));

    public void SayNotJoined(Message detail) => Input.Remarks.Add(Remark.NotJoined(Part.Source, detail));

    /// <summary>Names some of our rows as briefly as it can: by whole years, then by areas.</summary>
    public void Say(string kind, string lead, Func<int, bool> concerns, string advice = "")
    {
        IReadOnlyList<string> areas = Ours.Text("area");
        IReadOnlyList<string> years = Ours.Has("year") ? Ours.Text("year") : [.. areas.Select(_ => "")];
        int[] all = [.. Enumerable.Range(0, Ours.RowCount)];
        int[] rows = [.. all.Where(concerns)];
        if (rows.Length > 0)
        {
            string[] wholeYears =
            [
                .. all.GroupBy(row => years[row])
                    .Where(year => year.Key.Length > 0 && year.All(concerns))
                    .Select(year => year.Key),
            ];
            Dictionary<string, string> names = Names(Ours, areas);
            IEnumerable<string> places = rows.Where(row => !wholeYears.Contains(years[row]))
                .Select(row => areas[row])
                .Distinct()
                .Select(area => AreaCodes.Label(area, names[area]));
            Say(
                kind,
                $"{lead} {AreaCodes.Count(rows.Length, "row", "rows")}: {Words.List(wholeYears.Select(year => $"all of {year}").Concat(places), MostListed)}. {advice}".TrimEnd()
            );
        }
    }

    protected bool IsOtherYear(int wholeRow) =>
        Whole.When is not null && !Input.Options.Keeps(Whole.Table.Text("year")[wholeRow]);

    protected bool IsIgnored(int wholeRow) => Input.Options.Ignored.Contains(Whole.Table.Text("area")[wholeRow]);

    /// <summary>Of the columns that could be taken, those that are new. One that was named, or is a count, must be.</summary>
    protected string[] NewColumns(string[] columns)
    {
        string[] values =
        [
            .. columns.Where(column =>
                Part.AreNamed || !Ours.Has(column) || Input.IsCount(column) || column == "value"
            ),
        ];
        if (values.Length < columns.Length)
        {
            SayNotJoined(Message.Of("join.repeated_columns", new { columns = Message.List(columns.Except(values)) }));
        }

        if ((values.Length == 0 ? columns.FirstOrDefault() : values.FirstOrDefault(Ours.Has)) is string twice)
        {
            string free =
                twice == "value" && !Ours.Has("deaths")
                    ? "deaths"
                    : Enumerable
                        .Range(2, Ours.Columns.Count)
                        .Select(number => Words.Plain($"{twice}_{number}"))
                        .First(name => !Ours.Has(name));
            throw Theirs.Error(
                null,
                null,
                $"an earlier table already gave '{twice}'.",
                $"Name the columns to take, as in \"{free}={Part.Values[twice]}\"."
            );
        }

        return values.Length > 0
            ? values
            : throw Theirs.Error(null, null, "it has no column of values.", "Check that this is the right file.");
    }

    /// <summary>The area of each of their rows, as the first table or a group spells it where either does.</summary>
    protected string[] Members()
    {
        string[] areas = [.. Theirs.Text("area").Select(code => Input.Options.Aliases.GetValueOrDefault(code, code))];
        string[] wanted = [.. areas.Distinct()];
        string[] offered = Input.Groups.Known;
        Dictionary<string, string> common = wanted
            .Zip(AreaCodes.Match(wanted, offered, StatedBrazilian), (code, match) =>
                (code, match < 0 ? code : offered[match])
            )
            .ToDictionary();

        // A spreadsheet drops the zeros with which a code begins.
        static bool IsDigits(string code) => code.All(char.IsAsciiDigit);
        ILookup<string, string> unjoined = offered
            .Except(common.Values)
            .Where(IsDigits)
            .ToLookup(code => code.TrimStart('0'));
        string[] padded =
        [
            .. common
                .Values.Except(offered)
                .Where(code => IsDigits(code) && unjoined[code.TrimStart('0')].Count() == 1),
        ];
        foreach (string code in padded)
        {
            common[code] = unjoined[code.TrimStart('0')].Single();
        }

        if (padded is [string example, ..])
        {
            Say(
                Remark.Derived,
                $"codes are joined whatever zeros they begin with: '{example}' is '{common[example]}'."
            );
        }

        Input.Groups.See(common.Values);
        return Array.ConvertAll(areas, code => common[code]);
    }

    /// <summary>For each of our rows, those of theirs that have its keys.</summary>
    protected int[][] Partners(IReadOnlyList<string> ourAreas, IReadOnlyList<string> theirAreas)
    {
        Func<int, string> ourRest = Ours.Key(Keys.Skip(1));
        Func<int, string> theirRest = Theirs.Key(Keys.Skip(1));
        ILookup<(string, string), int> rows = Enumerable
            .Range(0, Theirs.RowCount)
            .ToLookup(row => (theirAreas[row], theirRest(row)));
        return [.. ourAreas.Select((area, row) => rows[(area, ourRest(row))].ToArray())];
    }

    protected void SayIfWhole(string[] values)
    {
        if (Input.Remarks.Skip(remarksBefore).All(remark => remark.Kind == Remark.Derived))
        {
            Say(Remark.Whole, $"every row has its {Words.List(values)}.");
        }
    }
}
