namespace TbNotebooks.Tables;

/// <summary>A line of the report of a <see cref="ModelInput"/>.</summary>
internal sealed record Remark(string Source, string Kind, string Detail)
{
    public const string Whole = "joined",
        NotJoined = "did not join",
        Missing = "missing",
        Suggestion = "suggestion",
        Filled = "filled in",
        Assumed = "assumed",
        Derived = "derived";

    public override string ToString() => $"{Source}, {Kind}: {Detail}";
}

/// <summary>A <see cref="ModelInput"/> while its steps are being run.</summary>
internal sealed class Joined
{
    public Joined(Part first, (int First, int Last) years)
    {
        Years = years;
        Table = first.Table.Has("year") ? first.Table.Where("year", Keeps) : first.Table;
        Sources = [first.Table.Provenance];
        int[] absent =
            years.Last - years.First < 200 && Table.Has("year")
                ?
                [
                    .. Enumerable
                        .Range(years.First, Math.Max(0, years.Last - years.First + 1))
                        .Except(Table.Years("year")),
                ]
                : [];
        if (Table.RowCount == 0 || absent.Length > 0)
        {
            throw first.Table.Error(
                null,
                "year",
                $"there are no rows for {(absent.Length > 0 ? Words.List(absent) : "these years")}.",
                $"Add them, or choose among {Words.List(first.Table.Years("year").Distinct().Order(), 30)}."
            );
        }

        _ = Join.RowsByKey(
            Table,
            [.. Part.AllKeys.Where(Table.Has).Select(Table.Codes)],
            "The first table needs one row for each area and year; start from the population."
        );
    }

    /// <summary>Its rows keep their numbers in the first table.</summary>
    public Table Table { get; set; }

    public (int First, int Last) Years { get; }

    public List<Provenance> Sources { get; }

    public List<Remark> Remarks { get; } = [];

    /// <summary>The columns that were added as counts.</summary>
    public HashSet<string> Counts { get; } = [];

    public Provenance Provenance =>
        new(
            string.Join(" + ", Sources.Select(source => source.Source).Distinct()),
            Sources.Any(source => source.IsSimulated)
        );

    public bool Keeps(string year) =>
        Table.TryNumber(year, out double value) && value >= Years.First && value <= Years.Last;

    public bool IsCount(string column) =>
        Counts.Contains(column)
        || ColumnNames.IsCount(column)
        || column is "events" or "person_years" or "all_deaths" or "ill_defined_deaths";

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
        );
}
