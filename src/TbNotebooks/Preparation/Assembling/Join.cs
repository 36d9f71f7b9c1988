namespace TbNotebooks.Tables;

/// <summary>Adds one table's columns to a model's input, and reports every row on either side that found no partner.</summary>
internal sealed class Join(Joined input, Part part, Dictionary<string, string> aliases, bool areCounts)
{
    private const int MostListed = 12,
        MostSuggested = 200;

    private readonly Table ours = input.Table;
    private readonly string[] keys = [.. Part.AllKeys.Where(key => input.Table.Has(key) && part.Table.Has(key))];

    /// <summary>The row of each combination of keys, none of which may occur twice.</summary>
    public static Dictionary<string, int> RowsByKey(Table table, IReadOnlyList<string>[] keys, string remedy)
    {
        Dictionary<string, int> rows = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!rows.TryAdd(Key(keys, row), row))
            {
                throw table.Error(
                    row,
                    "area",
                    $"{Key(keys, row).Replace("\0", ", ", StringComparison.Ordinal)} is already in row {table.SourceRow(rows[Key(keys, row)])}.",
                    remedy
                );
            }
        }

        return rows;
    }

    public void Run()
    {
        int before = input.Remarks.Count;
        string[] values = Values();
        int[] used =
        [
            .. Enumerable
                .Range(0, part.Table.RowCount)
                .Where(row => !part.Table.Has("year") || input.Keeps(part.Table.Text("year")[row])),
        ];
        (Table theirs, DateOnly[]? dates) = (
            part.Table.Rows(used),
            part.Dates is null ? null : Array.ConvertAll(used, row => part.Dates[row])
        );
        (string[] ourAreas, string[] theirAreas) = CommonCodes(theirs);
        IReadOnlyList<string>[] ourKeys = [ourAreas, .. keys.Skip(1).Select(ours.Text)],
            theirKeys = [theirAreas, .. keys.Skip(1).Select(theirs.Text)];

        // An alias may well merge two areas' counts, so it is their own codes that must not repeat.
        string[] finer = [.. Part.AllKeys.Except(keys).Where(theirs.Has)];
        _ = areCounts
            ? RowsByKey(
                theirs,
                [
                    .. keys.Concat(finer).Select(theirs.Text),
                    .. dates is null ? [] : new[] { dates.Select(date => Words.Plain($"{date:O}")).ToArray() },
                ],
                "Remove one of the rows, or add them together."
            )
            : RowsByKey(
                theirs,
                theirKeys,
                "Keep one row for each. If they are counts to be summed, add the table as counts."
            );
        if (finer.Length > 0 || dates is not null)
        {
            Say(
                Remark.Derived,
                $"summed over {Words.List(dates is null ? finer : ["the dates of each year", .. finer])}.",
                when: areCounts
            );
        }

        ILookup<string, int> partners = Enumerable.Range(0, theirs.RowCount).ToLookup(row => Key(theirKeys, row));
        HashSet<string> doubtful = ReportStrangers(theirs, ourKeys, theirKeys, values);
        HashSet<string>[] covered = [.. theirKeys.Select(key => key.ToHashSet())];
        covered.ElementAtOrDefault(Array.IndexOf(keys, "year"))?.ExceptWith(PartYears(dates));
        bool IsCovered(int row) =>
            Enumerable.Range(1, keys.Length - 1).All(key => covered[key].Contains(ourKeys[key][row]));
        int[][] sources =
        [
            .. Enumerable
                .Range(0, ours.RowCount)
                .Select(row => IsCovered(row) ? partners[Key(ourKeys, row)].ToArray() : []),
        ];
        bool[] zero =
        [
            .. sources.Select(
                (rows, row) => areCounts && rows.Length == 0 && IsCovered(row) && !doubtful.Contains(ourAreas[row])
            ),
        ];
        foreach (string column in values)
        {
            string[] cells = Cells(theirs, column, sources, zero);
            input.Table = input.Table.With(column, cells);
            Say(Remark.Missing, $"{column} is empty for", row =>
                cells[row].Length == 0 && (sources[row].Length > 0 || zero[row])
            );
        }

        Say(Remark.Filled, "counts are 0, for want of a row, in", row => zero[row]);
        Say(Remark.Missing, "there is no row for", row => sources[row].Length == 0 && !zero[row]);
        Say(
            Remark.Whole,
            $"every row has its {Words.List(values)}.",
            when: input.Remarks.Skip(before).All(remark => remark.Kind == Remark.Derived)
        );
        input.Sources.Add(part.Table.Provenance);
        input.Counts.UnionWith(areCounts ? values.Where(column => !IsShare(column)) : []);
    }

    private static string Key(IReadOnlyList<string>[] keys, int row) => string.Join('\0', keys.Select(key => key[row]));

    private static bool IsShare(string column) => column == "ill_defined";

    private static Dictionary<string, string> Names(Table table, IReadOnlyList<string> areas) =>
        areas.Zip(table.Text(table.Has("name") ? "name" : "area")).DistinctBy(pair => pair.First).ToDictionary();

    private string[] Values()
    {
        string[] values =
        [
            .. part.Values.Where(column =>
                part.AreNamed || !ours.Has(column) || input.IsCount(column) || column == "value"
            ),
        ];
        Say(
            Remark.NotJoined,
            $"columns that an earlier table gave are left out: {Words.List(part.Values.Except(values))}.",
            when: values.Length < part.Values.Length
        );
        (string Problem, string Remedy)? fault =
            values.FirstOrDefault(ours.Has) is string twice
                ? ($"an earlier table already gave '{twice}'.", $"Name the columns to take, as in \"deaths={twice}\".")
            : values.Length == 0
                ? ("it has no column that is new.", "Name the columns to take, as in \"deaths=value\".")
            : areCounts && Part.AllKeys.FirstOrDefault(key => ours.Has(key) && !keys.Contains(key)) is string key
                ? (
                    $"it has no column '{key}', so its counts would be repeated for each.",
                    $"Say which column holds it, as in \"{key}=…\"."
                )
            : null;
        return fault is (string problem, string remedy) ? throw part.Table.Error(null, null, problem, remedy) : values;
    }

    /// <summary>The area of each row on both sides, in codes that are equal where the areas are.</summary>
    private (string[] Ours, string[] Theirs) CommonCodes(Table theirs)
    {
        string[] ourAreas = [.. ours.Codes("area")],
            theirAreas = [.. theirs.Codes("area").Select(code => aliases.GetValueOrDefault(code, code))];
        string[] wanted = [.. theirAreas.Distinct()],
            offered = [.. ourAreas.Distinct()];
        if (
            !areCounts
            && offered.All(code => BrazilianStates.OfMunicipality(code) is not null)
            && 2 * wanted.Count(code => BrazilianStates.Find(code) is not null) > wanted.Length
        )
        {
            Say(Remark.Derived, "each municipality has its state's values.");
            return (
                Array.ConvertAll(ourAreas, code => code[..2]),
                Array.ConvertAll(theirAreas, code => BrazilianStates.Find(code)?.Code ?? code)
            );
        }

        Dictionary<string, string> common = wanted
            .Zip(AreaCodes.Match(wanted, offered), (code, match) => (code, match < 0 ? code : offered[match]))
            .ToDictionary();
        return (ourAreas, Array.ConvertAll(theirAreas, code => common[code]));
    }

    /// <summary>Reports their rows that have no place in ours. Gives our areas that may be among those under another name.</summary>
    private HashSet<string> ReportStrangers(
        Table theirs,
        IReadOnlyList<string>[] ourKeys,
        IReadOnlyList<string>[] theirKeys,
        string[] values
    )
    {
        (Dictionary<string, string> ourNames, Dictionary<string, string> theirNames) = (
            Names(ours, ourKeys[0]),
            Names(theirs, theirKeys[0])
        );
        string[] strangers = [.. theirNames.Keys.Except(ourNames.Keys)],
            alone = [.. ourNames.Keys.Except(theirNames.Keys)];
        HashSet<string> known = [.. Enumerable.Range(0, ours.RowCount).Select(row => Key(ourKeys, row))];
        int[] lost = [.. Enumerable.Range(0, theirs.RowCount).Where(row => !known.Contains(Key(theirKeys, row)))];
        if (lost.Length > 0)
        {
            IEnumerable<string> labels = keys.Index()
                .Skip(1)
                .SelectMany(key =>
                    theirKeys[key.Index].Except(ourKeys[key.Index]).Select(value => $"{key.Item} {value}")
                )
                .Concat(strangers.Select(code => AreaCodes.Label(code, theirNames[code])));
            string amount = areCounts
                ? Words.Plain(
                    $", with {lost.Sum(row => Table.TryNumber(theirs.Text(values[0])[row], out double count) ? count : 0):N0} {values[0]}"
                )
                : "";
            Say(
                Remark.NotJoined,
                $"{AreaCodes.Count(lost.Length, "row", "rows")} left out{amount}: {Words.List(labels.Any() ? labels : lost.Select(row => $"row {theirs.SourceRow(row)}"), MostListed)}."
            );
        }

        // Where most codes differ, or one of theirs is a name that we lack, an area without a row cannot be taken to have had none.
        HashSet<string> doubtful =
            strangers.Length > theirNames.Count - strangers.Length
            && strangers.Length > 0
            && 2 * alone.Length > ourNames.Count
                ? [.. alone]
                : [];
        foreach (string code in strangers.Take(MostSuggested))
        {
            foreach (
                string match in alone
                    .Where(other =>
                        NearNames.AreAlike(code, other) || NearNames.AreAlike(theirNames[code], ourNames[other])
                    )
                    .Take(3)
            )
            {
                doubtful.Add(match);
                Say(
                    Remark.Suggestion,
                    $"{AreaCodes.Label(code, theirNames[code])} may be {AreaCodes.Label(match, ourNames[match])}. If so, give SameArea(\"{code}\", \"{match}\"), or --same-area \"{code}={match}\"."
                );
            }
        }

        return strangers.Length > MostSuggested && strangers.Any(code => !code.All(char.IsAsciiDigit))
            ? [.. alone]
            : doubtful;
    }

    /// <summary>The years of monthly counts that lack a month, and would pass for a fall in cases.</summary>
    private string[] PartYears(DateOnly[]? dates)
    {
        (int Year, int Months)[] years =
        [
            .. (dates ?? []).GroupBy(
                date => date.Year,
                (year, within) => (year, within.DistinctBy(date => date.Month).Count())
            ),
        ];
        (int Year, int Months)[] partial =
        [
            .. years.Where(year =>
                year.Months < (years.Max(other => other.Months) > 4 ? 12 : years.Max(other => other.Months))
            ),
        ];
        Say(
            Remark.NotJoined,
            $"years that are not whole are left out: {Words.List(partial.Select(year => $"{year.Year} ({year.Months} months)"))}.",
            when: partial.Length > 0
        );
        return [.. partial.Select(year => Words.Plain($"{year.Year}"))];
    }

    private string[] Cells(Table theirs, string column, int[][] sources, bool[] zero)
    {
        IReadOnlyList<string> text = theirs.Text(column);
        if (!areCounts)
        {
            return [.. sources.Select(rows => rows.Length == 0 ? "" : text[rows[0]])];
        }

        // The counts of death records come with this one share, which is pooled by the deaths behind it.
        if (IsShare(column))
        {
            double[] shares = theirs.Shares(column);
            double[]? deaths = sources.Any(rows => rows.Length > 1) ? theirs.Counts("all_deaths") : null;
            return
            [
                .. sources.Select(rows =>
                    rows.Length == 0 ? ""
                    : rows.Length == 1 ? text[rows[0]]
                    : Words.Exact(rows.Sum(row => shares[row] * deaths![row]) / rows.Sum(row => deaths![row]))
                ),
            ];
        }

        double[] counts = theirs.Counts(column, allowMissing: true, allowFractions: column == "events");
        return
        [
            .. sources.Select(
                (rows, row) => rows.Length > 0 || zero[row] ? Words.Exact(rows.Sum(source => counts[source])) : ""
            ),
        ];
    }

    private void Say(string kind, string detail, bool when = true) =>
        input.Remarks.AddRange(when ? [new Remark(part.Source, kind, detail)] : []);

    /// <summary>Names some of our rows as briefly as it can: by whole years, then by areas.</summary>
    private void Say(string kind, string lead, Func<int, bool> concerns)
    {
        IReadOnlyList<string> areas = ours.Text("area"),
            years = ours.Has("year") ? ours.Text("year") : [.. areas.Select(_ => "")];
        int[] all = [.. Enumerable.Range(0, ours.RowCount)],
            rows = [.. all.Where(concerns)];
        if (rows.Length > 0)
        {
            string[] wholeYears =
            [
                .. all.GroupBy(row => years[row])
                    .Where(year => year.Key.Length > 0 && year.All(concerns))
                    .Select(year => year.Key),
            ];
            Dictionary<string, string> names = Names(ours, areas);
            IEnumerable<string> places = rows.Where(row => !wholeYears.Contains(years[row]))
                .Select(row => areas[row])
                .Distinct()
                .Select(area => AreaCodes.Label(area, names[area]));
            Say(
                kind,
                $"{lead} {AreaCodes.Count(rows.Length, "row", "rows")}: {Words.List(wholeYears.Select(year => $"all of {year}").Concat(places), MostListed)}."
            );
        }
    }
}
