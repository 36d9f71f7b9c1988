namespace TbNotebooks.Tables;

/// <summary>A line of the report of a <see cref="ModelInput"/>.</summary>
internal sealed record Remark(string Source, string Kind, string Detail)
{
    public const string Whole = "joined";
    public const string Missing = "missing";
    public const string Suggestion = "suggestion";
    public const string Filled = "filled in";
    public const string Assumed = "assumed";
    public const string Derived = "derived";
    public const string Reconciled = "reconciled";

    /// <summary>What a check of the data repeats, for the kinds that put the counts in doubt.</summary>
    public Message? Warning { get; private init; }

    public static Remark NotJoined(string source, Message detail) =>
        new(source, "did not join", detail.Text) { Warning = Message.Of("join.not_joined", new { source, detail }) };

    public static Remark Doubtful(string source, Message detail) =>
        new(source, "doubtful", detail.Text) { Warning = Message.Of("join.doubtful", new { source, detail }) };

    public override string ToString() => $"{Source}, {Kind}: {Detail}";
}

/// <summary>What the user said of all the tables of a <see cref="ModelInput"/>.</summary>
internal sealed record JoinOptions
{
    /// <summary>The area that each code in the added tables stands for.</summary>
    public Dictionary<string, string> Aliases { get; init; } = [];

    /// <summary>The group into which each area is merged.</summary>
    public Dictionary<string, string> Groups { get; init; } = [];

    /// <summary>The codes in the added tables that are none of the areas.</summary>
    public HashSet<string> Ignored { get; init; } = [];

    public (int First, int Last) Years { get; init; } = (1, 9999);

    /// <summary>What an absent row means in a table that was not read with an option for it.</summary>
    public Absent? Absent { get; init; }

    public bool KeepsThinYears { get; init; }

    public bool Keeps(string year) =>
        Table.TryNumber(year, out double value) && value >= Years.First && value <= Years.Last;
}

/// <summary>A <see cref="ModelInput"/> while its steps are being run.</summary>
internal sealed class Joined
{
    public Joined(Part first, JoinOptions options)
    {
        Options = options;
        first = WithoutBlankAreas(first);
        First = first.Rows([
            .. Enumerable
                .Range(0, first.Table.RowCount)
                .Where(row => first.When is null || options.Keeps(first.Table.Text("year")[row])),
        ]);
        Table = First.Table;
        RequireYears(first.Table);
        Array.ForEach([.. Part.AllKeys.Where(Table.Has)], key => Table.Codes(key));
        First.RequireDistinct(
            Table.Key(Part.AllKeys.Where(Table.Has)),
            canSum: true,
            "The first table needs one row for each area and year. Start from the population, and give counts after --counts."
        );
        Use(first);
        ShortYears.Report(this, first, first.Values.Keys.Where(MayBeCases), []);
        if (Table.Has(Part.SumOver))
        {
            NestedAges.Refuse(First, Part.SumOver);
            SumParts();
        }

        IsBrazilian = DecideBrazil();
        Groups = new AreaGroups(First.Table, options.Groups, first.Original.Origin.Options.IsBrazilian);
        Groups.Merge(this);
    }

    public JoinOptions Options { get; }

    /// <summary>The first table's rows in the years that are kept, before any merging.</summary>
    public Part First { get; }

    public AreaGroups Groups { get; }

    /// <summary>Whether Brazil's rules apply to the first table's areas.</summary>
    public bool IsBrazilian { get; }

    /// <summary>Its rows keep their numbers in the first table.</summary>
    public Table Table { get; set; }

    public List<Remark> Remarks { get; } = [];

    /// <summary>The columns that were added as counts.</summary>
    public HashSet<string> Counts { get; } = [];

    public Provenance Provenance =>
        new(
            string.Join(" + ", Sources.Select(source => source.Provenance.Source).Distinct()),
            Sources.Any(source => source.Provenance.IsSimulated)
        );

    private List<Table> Sources { get; } = [];

    /// <summary>Whether a column that was not given as counts may hold cases or deaths all the same.</summary>
    public static bool MayBeCases(string column) =>
        ColumnNames.Key(column) is "notifications" or "deaths" or "cases" or "events" or "value";

    public bool IsCount(string column) =>
        Counts.Contains(column)
        || ColumnNames.IsCount(column)
        || column is "events" or "person_years" or "all_deaths" or "ill_defined_deaths";

    /// <summary>Whether a column is summed, and not averaged, when the rows of different people become one.</summary>
    public bool AddsUp(string column) => IsCount(column) || ColumnNames.IsPeople(column);

    /// <summary>Records that the result rests on a table.</summary>
    public void Use(Part part)
    {
        Sources.Add(part.Original);
        if (part.When?.Reading is string reading)
        {
            Remarks.Add(new Remark(part.Source, Remark.Derived, reading));
        }
    }

    /// <summary>The code of the Brazilian state that a municipality, or a group of them, lies in; otherwise empty.</summary>
    public string StateOf(string area) =>
        IsBrazilian
        && Groups.Members(area).Select(member => BrazilianStates.OfMunicipality(member)?.Code).Distinct().ToArray()
            is [string state]
            ? state
            : "";

    public void Assume(string column, double value, string reason)
    {
        Table = Table.Has(column)
            ? throw new InputException($"'{column}' is already among the data.", "Assume only what the tables lack.")
            : Table.With(column, Enumerable.Repeat(value, Table.RowCount));
        Remarks.Add(new Remark(column, Remark.Assumed, $"{Words.Exact(value)} everywhere. {reason}".TrimEnd()));
    }

    public void Scale(string column, double factor, string reason)
    {
        bool rounds = IsCount(column);
        Table = Table.With(
            column,
            Table
                .Numbers(column, allowMissing: true)
                .Select(value => rounds ? Math.Round(value * factor) : value * factor)
        );
        Remarks.Add(
            new Remark(
                column,
                Remark.Assumed,
                $"multiplied by {Words.Exact(factor)}{(rounds ? " and rounded" : "")}. {reason}".TrimEnd()
            )
        );
    }

    /// <summary>The result, with its rows numbered as they would be once saved.</summary>
    public Table ToTable() =>
        new(
            Provenance,
            Table.Columns.Select(name => (name, (string[])Table.Text(name))),
            notes: [.. Remarks.Select(remark => remark.ToString())]
        )
        {
            Origin = new TableOrigin
            {
                Options = new ReadOptions { IsBrazilian = First.Original.Origin.Options.IsBrazilian },
                Warnings =
                [
                    .. Sources.SelectMany(source =>
                        source.Warnings.Select(warning => warning.About(source.Provenance.Source))
                    ),
                    .. Remarks.Select(remark => remark.Warning).OfType<Message>(),
                ],
            },
        };

    /// <summary>Such a row may be a heading or a total, or hold the people of an area whose code is lost, so the user must say.</summary>
    private Part WithoutBlankAreas(Part first)
    {
        IReadOnlyList<string> areas = first.Table.Text("area");
        int[] all = [.. Enumerable.Range(0, areas.Count)];
        int[] blank = Array.FindAll(all, row =>
            areas[row].Length == 0 && (first.When is null || Options.Keeps(first.Table.Text("year")[row]))
        );
        if (blank.Length == 0)
        {
            return first;
        }

        string rows =
            $"{(blank.Length == 1 ? "row" : "rows")} {Words.List(blank.Select(first.Table.SourceRow).Distinct())}";
        if (!Options.Ignored.Contains(Part.NoArea))
        {
            throw first.Table.Error(
                blank[0],
                "area",
                "the cell is empty.",
                $"Fill it in. To leave out {rows}, with no area, give --ignore-area \"{Part.NoArea}\" (IgnoreArea in a notebook)."
            );
        }

        Remarks.Add(new Remark(first.Source, Remark.Derived, $"left out {rows}, with no area."));
        return first.Rows([.. all.Except(blank)]);
    }

    private void RequireYears(Table all)
    {
        (int first, int last) = Options.Years;
        int[] absent =
            last - first < 200 && Table.Has("year")
                ? [.. Enumerable.Range(first, Math.Max(0, last - first + 1)).Except(Table.Years("year"))]
                : [];
        if (Table.RowCount == 0 || absent.Length > 0)
        {
            throw all.Error(
                null,
                "year",
                $"there are no rows for {(absent.Length > 0 ? Words.List(absent) : "these years")}.",
                $"Add them, or choose among {Words.List(all.Years("year").Distinct().Order(), 30)}."
            );
        }
    }

    /// <summary>Adds up the first table's rows over a column such as sex, of which every area must have the same values.</summary>
    private void SumParts()
    {
        Table rest = Table.Without(Part.SumOver);
        int[][] pools = rest.RowsAlikeIn(Part.AllKeys.Where(rest.Has));
        string[] parts = [.. Table.Text(Part.SumOver).Distinct()];
        Table = RowPools.Pool(this, rest, pools, AddsUp);
        Remarks.Add(
            new Remark(
                First.Source,
                Remark.Derived,
                $"summed over {AreaCodes.Quote(parts)}. Numbers other than counts are averaged by population."
            )
        );
        string[] lacking =
        [
            .. pools.Where(rows => rows.Length < parts.Length).Select(rows => rest.Text("area")[rows[0]]).Distinct(),
        ];
        if (lacking.Length > 0 && pools.Any(rows => rows.Length == parts.Length))
        {
            Remarks.Add(
                Remark.NotJoined(
                    First.Source,
                    Message.Of("join.lacking_from_sums", new { areas = Message.Quoted(lacking) })
                )
            );
        }
    }

    private bool DecideBrazil()
    {
        if (First.Original.Origin.Options.IsBrazilian is bool given)
        {
            return given;
        }

        string[] areas = [.. Table.Text("area").Distinct()];
        bool isBrazilian = BrazilianCodes.AreMunicipalities(areas) || BrazilianCodes.AreStates(areas);
        if (isBrazilian || areas.Any(area => BrazilianStates.OfMunicipality(area) is not null))
        {
            string decision = isBrazilian
                ? "the areas are Brazil's, by their codes, so its rules apply. If they are not, give --brazil no"
                : "the codes as a whole are not Brazil's, so its rules do not apply. If they are, give --brazil yes";
            Remarks.Add(
                new Remark(First.Source, Remark.Derived, $"{decision} (IsBrazilian in a notebook's ReadOptions).")
            );
        }

        return isBrazilian;
    }
}
