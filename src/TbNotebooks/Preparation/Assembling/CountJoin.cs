namespace TbNotebooks.Tables;

/// <summary>Adds counts, which are summed into whole years of whole areas or else left empty, and accounts for every one.</summary>
internal sealed class CountJoin(Joined input, Part part) : Join(input, part)
{
    // Where a count went, if not into the result.
    private const string OtherYears = "in the years not asked for";
    private const string Ignored = "in the areas to be ignored";
    private const string Unjoined = "in rows that did not join";
    private const string Coarser = "in periods that finer ones repeat";
    private const string PartYears = "in years that are not whole";
    private const string ThinYears = "in years with too few to be covered";
    private const string Incomplete = "of areas with rows lacking";
    private const string BesideEmpty = "in sums with an empty cell";

    private string?[] fates = [];

    public void Run()
    {
        string[] values = NewColumns(CountColumns());
        RequireKeys();
        fates = new string?[Theirs.RowCount];
        string[] members = Members();
        string[] places = Array.ConvertAll(members, Input.Groups.Of);
        int[][] partners = Partners(Ours.Text("area"), places);
        Dictionary<string, double[]> counts = values
            .Where(column => !IsShare(column))
            .ToDictionary(column => column, column => Counts(column, partners));

        // The largest counts show best what the table covers. Open outcomes do not, since they pile up in the last year.
        string? largest = counts
            .Keys.Except(["unknown_outcome"])
            .MaxBy(column => counts[column].Where(double.IsFinite).Sum());
        double[] lead = largest is null ? new double[Theirs.RowCount] : counts[largest];
        Dictionary<int, YearCoverage> years = WholeYears(largest);
        var strangers = new Strangers(this, Ours.Text("area"), places, partners);
        strangers.Report(counts.Keys.FirstOrDefault());
        Array.ForEach(strangers.Rows, row => fates[row] = Unjoined);
        partners = [.. partners.Select(rows => Array.FindAll(rows, row => fates[row] is null))];

        var gaps = new Gaps(this, members, lead, years, partners);
        bool HasCases(int row) => counts.Values.Any(column => column[row] != 0);
        bool[] isKnown = new Zeros(this, gaps, strangers.Rivals(HasCases)).Settle();
        foreach (int source in partners.Where((_, row) => !isKnown[row]).SelectMany(rows => rows))
        {
            fates[source] = Incomplete;
        }

        foreach (string column in values)
        {
            Func<int[], string> sum = IsShare(column)
                ? PooledShare(column, partners)
                : rows => Words.Exact(rows.Sum(row => counts[column][row]));
            string[] cells = [.. partners.Select((rows, row) => isKnown[row] ? sum(rows) : "")];
            Input.Table = Input.Table.With(column, cells);
            string advice =
                IsShare(column) || Part.Original.Origin.Options is not { Blank: null, Suppressed: null }
                    ? ""
                    : "If an empty cell means none, give --blank zero after the file's name.";
            Say(Remark.Missing, $"{column} is empty for", row => cells[row].Length == 0 && isKnown[row], advice);
        }

        SayIfWhole(values);
        ShortYears.Report(
            Input,
            Whole,
            counts.Keys,
            Part.When?.Periods.Select(period => period.Year).Except(years.Keys) ?? []
        );
        foreach (string column in counts.Keys)
        {
            Reconcile(column, partners);
        }

        Input.Counts.UnionWith(counts.Keys);
    }

    /// <summary>The counts of death records come with this one share.</summary>
    private static bool IsShare(string column) => column == "ill_defined";

    /// <summary>Where the user named none, a column of anything else is left out, so that it cannot refuse the file.</summary>
    private string[] CountColumns()
    {
        bool isLong = Whole.When?.Periods.Distinct().Skip(1).Any() == true;
        bool IsRepeated(string column) =>
            isLong
            && Part.Values[column]
                .Split('+')
                .Any(old => ColumnNames.Find(Part.Original.Origin.Undated, old) is not null);
        bool AreCounts(string column) =>
            !IsRepeated(column)
            && (
                Input.IsCount(column)
                || IsShare(column)
                || ColumnNames.IsPeople(column)
                || (
                    !ColumnNames.IsLabel(column)
                    && !column.StartsWith("period", StringComparison.Ordinal)
                    && Whole.Table.Text(column).Any(cell => cell.Length > 0)
                    && Whole
                        .Table.Text(column)
                        .All(cell =>
                            cell.Length == 0
                            || Spelling.IsDash(cell)
                            || Spelling.IsSuppressed(cell)
                            || (Table.NumberOrNaN(cell) is >= 0 and var count && double.IsInteger(count))
                        )
                )
            );
        string[] columns = [.. Part.Values.Keys];
        if (!Part.AreNamed && columns.Where(AreCounts).ToArray() is [_, ..] counts && counts.Length < columns.Length)
        {
            Say(Remark.Derived, $"columns that are not counts are left out: {Words.List(columns.Except(counts))}.");
            columns = counts;
        }

        return columns.FirstOrDefault(IsRepeated) is string repeated
            ? throw Theirs.Error(
                null,
                Part.Values[repeated],
                "it belongs to none of the periods across the top, and would be counted in each.",
                $"Take the periods' own counts, as in \"{repeated}={Part.Original.Columns[^1]}\", or give --keep-wide."
            )
            : columns;
    }

    private void RequireKeys()
    {
        if (Part.AllKeys.FirstOrDefault(key => Ours.Has(key) && !Keys.Contains(key)) is string lacking)
        {
            string? likely = Part.Original.Columns.FirstOrDefault(column =>
                lacking == "year" && Part.HoldsPeriods(Whole.Original, column)
            );
            throw Theirs.Error(
                null,
                null,
                $"it has no column '{lacking}', so its counts would be repeated for each.",
                likely is not null
                    ? $"Say which column holds it, as in \"{lacking}={likely}\"."
                    : $"If it has one under another name, give {lacking}= and that name after the file's. Or add up the first table's rows, with \"{Part.SumOver}={lacking}\" after its name."
            );
        }

        // An alias may well merge two areas' counts, so it is their own codes that must not repeat.
        Func<int, string> key = Theirs.Key(Part.AllKeys.Where(Theirs.Has));
        Part.RequireDistinct(
            row =>
                Part.When?.Periods[row] is Period period
                    ? Words.Plain($"{key(row)}\0{period.InYear}\0{period.Index}")
                    : key(row),
            canSum: true,
            "Remove one of the rows, or add them together."
        );
        foreach (string ages in new[] { "age", Part.SumOver }.Except(Keys).Where(Theirs.Has))
        {
            NestedAges.Refuse(Part, ages);
        }

        string[] finer =
        [
            .. Part
                .AllKeys.Except(Keys)
                .Where(Theirs.Has)
                .Select(name => name == Part.SumOver ? "the column named" : name),
        ];
        string[] summed =
        [
            .. Part.When?.Periods.Where(period => !period.IsYear)
                .Select(period => $"the {period.Kind} of each year")
                .Take(1)
                ?? [],
            .. finer,
        ];
        if (summed.Length > 0)
        {
            Say(Remark.Derived, $"summed over {Words.List(summed)}.");
        }
    }

    /// <summary>A cell is checked only if it is used.</summary>
    private double[] Counts(string column, int[][] partners)
    {
        (Table table, string name) = Part.Original.Has(Part.Values[column])
            ? (Part.Original, Part.Values[column])
            : (Theirs, column);
        _ = table
            .Select(name)
            .Rows(partners.SelectMany(rows => rows).Order())
            .Counts(name, allowMissing: true, allowFractions: column == "events");
        return [.. Theirs.Text(column).Select(Table.NumberOrNaN)];
    }

    /// <summary>The years that the table covers. The rows of any other are left out, since they would pass for a fall in cases.</summary>
    private Dictionary<int, YearCoverage> WholeYears(string? counts)
    {
        if (Part.When?.Periods is not Period[] periods)
        {
            return [];
        }

        Dictionary<int, YearCoverage> years = YearCoverage.Of(periods);
        YearCoverage[] partial = [.. years.Values.Where(year => !year.IsWhole).OrderBy(year => year.Year)];
        if (partial.Length > 0)
        {
            SayNotJoined(
                Message.Of("join.part_years", new { years = Message.List(partial.Select(year => year.InWords())) })
            );
        }

        int[] thin = counts is null || Input.Options.KeepsThinYears ? [] : ThinYear.Find(this, counts);
        int[] hollow = counts is null || Input.Options.KeepsThinYears ? [] : EmptyPeriods.Find(this, counts);
        foreach ((int row, Period period) in periods.Index())
        {
            fates[row] =
                !years[period.Year].Uses(period) ? Coarser
                : !years[period.Year].IsWhole || hollow.Contains(period.Year) ? PartYears
                : thin.Contains(period.Year) ? ThinYears
                : null;
        }

        return years
            .Where(year => year.Value.IsWhole && !thin.Contains(year.Key) && !hollow.Contains(year.Key))
            .ToDictionary();
    }

    /// <summary>Pools a share by the deaths behind it.</summary>
    private Func<int[], string> PooledShare(string column, int[][] partners)
    {
        double[] shares = Theirs.Shares(column);
        double[] deaths = partners.Any(rows => rows.Length > 1) ? Part.Original.Counts("all_deaths") : [];
        return rows =>
            rows switch
            {
                [] => "",
                [int only] => Theirs.Text(column)[only],
                _ => Words.Exact(RowPools.Mean(rows.Select(row => (shares[row], deaths[row])))),
            };
    }

    private void Reconcile(string column, int[][] partners)
    {
        static double[] Known(IEnumerable<string> cells) =>
            [.. cells.Select(Table.NumberOrNaN).Select(count => double.IsNaN(count) ? 0 : count)];
        IReadOnlyList<string> result = Input.Table.Text(column);
        double[] all = Known(Whole.Table.Text(column));
        double[] kept = Known(Theirs.Text(column));
        IEnumerable<(string? Fate, double Count)> lost =
        [
            .. all.Select(
                (count, row) =>
                    (
                        IsOtherYear(row) ? OtherYears
                        : IsIgnored(row) ? Ignored
                        : null,
                        count
                    )
            ),
            .. fates.Zip(kept),
            .. partners
                .Where((_, row) => result[row].Length == 0)
                .SelectMany(rows => rows)
                .Where(row => fates[row] is null)
                .Select(row => (BesideEmpty, kept[row])),
        ];
        IEnumerable<string> rest = lost.Where(row => row.Fate is not null && row.Count != 0)
            .AggregateBy(row => row.Fate!, 0.0, (sum, row) => sum + row.Count)
            .Select(fate => Words.Plain($"; {fate.Value:#,0.##} {fate.Key}"));
        Say(
            Remark.Reconciled,
            Words.Plain($"{column}: {all.Sum():#,0.##} in, {Known(result).Sum():#,0.##} out{string.Concat(rest)}.")
        );
    }
}
