namespace TbNotebooks.Tables;

/// <summary>One of the tables of a <see cref="ModelInput"/>, under the model's names.</summary>
/// <param name="Table">Its keys, its names and its values.</param>
/// <param name="Original">The same rows as they were read.</param>
/// <param name="Values">The columns that it brings, each with its name in the original.</param>
/// <param name="AreNamed">Whether the user asked for those columns by name.</param>
/// <param name="When">Each row's period, if it has years.</param>
internal sealed record Part(
    Table Table,
    Table Original,
    OrderedDictionary<string, string> Values,
    bool AreNamed,
    PeriodColumn? When
)
{
    /// <summary>The name for a column, such as the clinic or the sector, whose rows are to be added up.</summary>
    public const string SumOver = "sum_over";

    /// <summary>Stands for an empty area. In an added table, its rows do not join.</summary>
    public const string NoArea = "(blank)";

    private static readonly string[] Labels = ["area", "name", "year", "age", "sex", SumOver];
    private static readonly string[] WithinYear = ["month", "quarter", "week", "semester"];

    public static string[] AllKeys { get; } = ["area", "year", "age", "sex", SumOver];

    public string Source => Table.Provenance.Source;

    /// <summary>Whether a new name is that of a value, and not of something that says which row it is in.</summary>
    public static bool IsValue(string name) => !Labels.Contains(name) && !WithinYear.Contains(name);

    public static Part Of(Table table, string[] columns, bool areCounts)
    {
        if (table.RowCount == 0)
        {
            throw table.Error(null, null, "there are no rows below the header.", "Check that this is the right file.");
        }

        OrderedDictionary<string, string> names = Names(table, columns);
        table = areCounts ? MonthsAcross.MakeLong(table, names) : table;
        bool areNamed = names.Keys.Any(IsValue);
        if (!areNamed)
        {
            table.RequireCounts();
        }

        string[] free =
        [
            .. table.Columns.Except(
                names.Keys.Concat(names.Values).Select(name => ColumnNames.Find(table.Columns, name) ?? name)
            ),
        ];
        foreach (string label in Labels)
        {
            if (
                !names.ContainsKey(label)
                && (
                    ColumnNames.Find(free, label) is not null
                    || (label != "name" && table.Origin.Faults.ContainsKey(label))
                )
            )
            {
                names[label] = label;
            }
        }

        if (!names.ContainsKey("area"))
        {
            throw table.Error(
                null,
                null,
                "there is no column 'area'.",
                $"{AreaRemedy(table)} The columns are: {Words.List(table.Columns, 30)}."
            );
        }

        free =
        [
            .. free.Where(name =>
                !Labels.Contains(ColumnNames.Key(name))
                && !(name == Provenance.MarkColumn && table.Provenance.IsSimulated)
            ),
        ];
        PeriodColumn? when = names.ContainsKey("year") ? Periods(table, names, areCounts ? free : []) : null;
        OrderedDictionary<string, string> values = new(
            areNamed
                ? names.Where(pair => IsValue(pair.Key))
                : free.Where(name => name != when?.Beside).Select(name => KeyValuePair.Create(name, name))
        );
        string[] Cells(string name, string old) =>
            name == "year"
                ? Array.ConvertAll(when!.Periods, period => Words.Plain($"{period.Year}"))
                : ColumnSums.Cells(table, old, IsValue(name));
        var mapped = new Table(
            table.Provenance,
            Labels
                .Where(names.ContainsKey)
                .Select(label => KeyValuePair.Create(label, names[label]))
                .Concat(values)
                .Select(pair => (pair.Key, Cells(pair.Key, pair.Value))),
            [.. Enumerable.Range(0, table.RowCount).Select(table.SourceRow)]
        );
        var part = new Part(mapped, table, values, areNamed, when);
        if (!areCounts)
        {
            part.RefusePartCounts();
        }

        return part;
    }

    public static bool HoldsPeriods(Table table, string column) =>
        table.Text(column).Distinct().All(cell => PeriodReader.IsPeriod(cell) || DateColumns.IsOpen(cell));

    public Part Rows(int[] rows) =>
        this with
        {
            Table = Table.Rows(rows),
            Original = Original.Rows(rows),
            When = When is null ? null : When with { Periods = Array.ConvertAll(rows, row => When.Periods[row]) },
        };

    /// <summary>Refuses two rows with one key, with a remedy that suits whatever tells them apart.</summary>
    public void RequireDistinct(Func<int, string> key, bool canSum, string otherwise)
    {
        Dictionary<string, int> rows = [];
        for (int row = 0; row < Table.RowCount; row++)
        {
            if (Table.Text("area")[row] != NoArea && !rows.TryAdd(key(row), row))
            {
                int first = rows[key(row)];
                string place = string.Join(", ", AllKeys.Where(Table.Has).Select(name => Table.Text(name)[row]));
                throw Table.Error(
                    row,
                    "area",
                    $"{place} is already in row {Table.SourceRow(first)}.",
                    Distinction(first, row, canSum) ?? otherwise
                );
            }
        }
    }

    private static string AreaRemedy(Table table)
    {
        if (AreasAcross.Likely(table) is string pattern)
        {
            return $"If the areas run across the top, give --areas-across \"{pattern}\" after the file's name, where * stands for the area (AreasAcross in a notebook's ReadOptions).";
        }

        string likely = table.Columns.FirstOrDefault(
            name => table.Text(name)[0].Any(char.IsLetter) && !HoldsPeriods(table, name),
            table.Columns[0]
        );
        return $"Say which holds the areas' codes, as in \"area={likely}\".";
    }

    private static OrderedDictionary<string, string> Names(Table table, string[] columns)
    {
        OrderedDictionary<string, string> names = [];
        foreach ((string name, string old) in columns.Select(ColumnNames.Mapping))
        {
            if (!names.TryAdd(name, old))
            {
                throw table.Error(
                    null,
                    null,
                    $"{name} is named twice.",
                    $"Name it once. To add columns up, write \"{name}={names[name]}+{old}\"."
                );
            }
        }

        return names;
    }

    private static PeriodColumn Periods(Table table, OrderedDictionary<string, string> names, string[] candidates)
    {
        string year = names["year"];
        if (WithinYear.FirstOrDefault(names.ContainsKey) is string kind)
        {
            return PeriodColumn.Of(table, year, names[kind], kind);
        }

        // "year=month", where the months have their year beside them.
        if (
            table.Has("year")
            && PeriodWords.KindIn(year) is string named
            && !PeriodReader.IsPeriod(table.Text(year)[0])
        )
        {
            return PeriodColumn.Of(table, "year", year, named);
        }

        bool RowsRepeat() =>
            table
                .RowsAlikeIn(AllKeys.Where(key => key != SumOver && names.ContainsKey(key)).Select(key => names[key]))
                .Length < table.RowCount;
        return PeriodColumn.Find(table, year, candidates, new Lazy<bool>(RowsRepeat));
    }

    private string? Distinction(int first, int second, bool canSum)
    {
        string[] differing =
        [
            .. Original.Columns.Where(name => Original.Text(name)[first] != Original.Text(name)[second]),
        ];
        if (differing.FirstOrDefault(name => HoldsPeriods(Original, name)) is string period)
        {
            return When is null || When.Periods[first] == When.Periods[second]
                ? $"If {period} holds the rows' periods, give \"year={period}\" after the file's name."
                : null;
        }

        if (canSum && When is not null && differing.FirstOrDefault(IsNumberedPeriod) is string numbered)
        {
            return $"Say what {numbered} counts. After the file's name, give {string.Join(" or ", WithinYear.Select(kind => $"\"{kind}={numbered}\""))}.";
        }

        if (
            differing.FirstOrDefault(name => ColumnNames.IsLabel(name) || !Original.Text(name).Any(Spelling.IsNumber))
            is not string label
        )
        {
            return null;
        }

        return $"They differ in {label}. After the file's name, give --where \"{label}={Original.Text(label)[first]}\" to keep some rows"
            + (canSum && !Table.Has(SumOver) ? $", or \"{SumOver}={label}\" to add them up." : ".");
    }

    private bool IsNumberedPeriod(string column) =>
        ColumnNames.Key(column).StartsWith("period", StringComparison.Ordinal)
        && Original.Text(column).All(Spelling.IsNumber);

    private void RefusePartCounts()
    {
        if (
            When?.Periods.FirstOrDefault(period => !period.IsYear, new Period(0)) is { IsYear: false } part
            && Values.Keys.FirstOrDefault(name => name != "population" && ColumnNames.IsCount(name)) is string counts
        )
        {
            throw Table.Error(
                null,
                counts,
                $"these are counts of {part.Kind}, which would pass for those of years.",
                "Start from the population, and give this table after --counts (AddCounts in a notebook)."
            );
        }
    }
}
