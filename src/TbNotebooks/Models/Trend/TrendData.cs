namespace TbNotebooks;

/// <summary>The checked input of the <see cref="TrendModel"/>: a row for each area and year.</summary>
public sealed record TrendData : SynthesisData
{
    private TrendData(Table table, Areas areas)
    {
        Cells = CellTable.ByAreaAndYear(table, areas);
        if (areas.Count < 2 || Years.Count < 2)
        {
            throw table.Error(
                null,
                areas.Count < 2 ? "area" : "year",
                "the trend model compares areas over years, and needs at least two of each.",
                "Add more; for a single period, use the spatial model."
            );
        }

        Counts = SynthesisCounts.From(Cells, "population");
        Outcomes = TreatmentOutcomes.From(Cells, Counts.Notifications);
    }

    internal static string[] RequiredColumns { get; } =
    [
        "area",
        "year",
        "population",
        "notifications",
        "deaths",
        "died_on_treatment",
        "lost_to_follow_up",
        "unknown_outcome",
        "death_coverage",
        "ill_defined",
    ];

    internal override CellTable Cells { get; }

    internal SynthesisCounts Counts { get; }

    internal TreatmentOutcomes Outcomes { get; }

    /// <summary>Reads and checks a file.</summary>
    public static TrendData Read(string path, Boundaries? boundaries = null) => From(Table.Read(path), boundaries);

    /// <summary>
    /// Checks a table with the columns <c>area, year, population, notifications, deaths, died_on_treatment,
    /// lost_to_follow_up, unknown_outcome, death_coverage, ill_defined</c>. Other columns can be covariates or groups.
    /// </summary>
    public static TrendData From(Table table, Boundaries? boundaries = null)
    {
        table.Require(RequiredColumns);
        return new TrendData(table, Areas.From(table, boundaries?.For(Areas.From(table))));
    }

    /// <summary>The same areas and covariates with a changed table, such as fewer years or a corrected column.</summary>
    public TrendData With(Table table)
    {
        table.Require(RequiredColumns);
        return new TrendData(table, Areas.From(table).WithBoundaries(() => Areas.Boundaries))
        {
            Covariates = Covariates,
            DetectionCovariates = DetectionCovariates,
        };
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Provenance}: {Areas.Count} areas, {Years[0]}–{Years[^1]}";
}
