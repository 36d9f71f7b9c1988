namespace TbNotebooks.Tables;

/// <summary>An area's counts in a year, which is 0 where there are no years. The registered ones are scaled by the death register's coverage.</summary>
internal sealed record AreaYear(
    string Area,
    int Year,
    double People,
    double Cases,
    double Deaths,
    double Unknown,
    double RegisteredDied,
    double RegisteredCases
)
{
    public Message Place => new Cell(Area, Year == 0 ? null : Year).InWords();

    /// <summary>The column that holds a table's cases.</summary>
    public static string CasesIn(Table table) =>
        table.Has("events") && !table.Has("notifications") ? "events" : "notifications";

    /// <summary>In the table's order, with ages and sexes summed, and NaN for whatever it lacks.</summary>
    public static AreaYear[] In(Table table)
    {
        double[] Column(params string[] names) =>
            names.Select(name => CellChecks.Lenient(table, name)).FirstOrDefault(values => values is not null)
            ?? [.. Enumerable.Repeat(double.NaN, table.RowCount)];
        double[] year = Column("year");
        double[] people = Column("population", "person_years");
        double[] cases = Column(CasesIn(table));
        double[] deaths = Column("deaths");
        double[] coverage = Column("death_coverage");
        double[] unknown = Column("unknown_outcome");
        double[] died = Column("died_on_treatment");
        double[] diedShare = Column("outcome_death_share");
        IReadOnlyList<string> areas = table.Text("area");
        IReadOnlyList<string> names = table.Text(table.Has("name") ? "name" : "area");
        AreaYear OfRow(int row) =>
            new(
                AreaCodes.Label(areas[row], names[row]),
                double.IsNaN(year[row]) ? 0 : (int)year[row],
                people[row],
                cases[row],
                deaths[row],
                unknown[row],
                (double.IsNaN(died[row]) ? diedShare[row] * cases[row] : died[row]) * Math.Min(1, coverage[row]),
                cases[row] * Math.Min(1, coverage[row])
            );
        return
        [
            .. Enumerable
                .Range(0, table.RowCount)
                .GroupBy(row => (areas[row], year[row]))
                .Select(rows => rows.Select(OfRow).Aggregate((a, b) => a.Plus(b))),
        ];
    }

    public AreaYear Plus(AreaYear other) =>
        new(
            Area,
            Year,
            People + other.People,
            Cases + other.Cases,
            Deaths + other.Deaths,
            Unknown + other.Unknown,
            RegisteredDied + other.RegisteredDied,
            RegisteredCases + other.RegisteredCases
        );
}
