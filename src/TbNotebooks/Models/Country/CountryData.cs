namespace TbNotebooks;

/// <summary>The checked input of the <see cref="CountryModel"/>: one year's notifications by area, and any survey, risk factors and neighbours.</summary>
public sealed record CountryData : ModelData
{
    private CountryData(
        Table table,
        Table? survey,
        Table? risks,
        NeighbourGraph? graph,
        Func<Areas, Boundaries?> boundaries
    )
    {
        table.Require("area", "population", "notifications");
        Year = OnlyYear(table);
        Cells = CellTable.ByArea(table, Areas.WithLazyBoundaries(table, boundaries));
        if (Areas.Count < 2)
        {
            throw table.Error(null, "area", "the country model compares areas, and needs at least two.", "Add more.");
        }

        Population = table.Positive("population");
        Notifications = table.NotificationsAmong(Population);
        if (!Notifications.Any(count => count > 0))
        {
            throw table.Error(null, "notifications", "no area has any.", "Check that this is the right column.");
        }

        Survey = survey;
        Groups = survey is null ? SurveyGroups.None : SurveyGroups.From(survey, table);
        Risks = risks;
        RiskFactors = risks is null ? [] : RiskFactor.From(risks, table);
        Graph = graph?.For(Areas);
    }

    /// <summary>The survey as it was given, if there is one.</summary>
    public Table? Survey { get; }

    /// <summary>The risk factors as they were given, if there are any.</summary>
    public Table? Risks { get; }

    /// <summary>The neighbours, in the order of <see cref="ModelData.Areas"/>. Without them, the areas are independent.</summary>
    public NeighbourGraph? Graph { get; }

    /// <summary>The columns that a model takes to predict completeness, unless it is told otherwise.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; } = [];

    internal override CellTable Cells { get; }

    /// <summary>The year of the data, if they say.</summary>
    internal int? Year { get; }

    /// <summary>By area, which is also by row.</summary>
    internal double[] Population { get; }

    /// <summary>NaN where they are missing.</summary>
    internal double[] Notifications { get; }

    internal SurveyGroups Groups { get; }

    internal IReadOnlyList<RiskFactor> RiskFactors { get; }

    internal double TotalNotified => Notifications.Where(double.IsFinite).Sum();

    /// <summary>Per 100,000, in the areas that have a count.</summary>
    internal double NotificationRate =>
        1e5 * TotalNotified / Population.Where((_, area) => double.IsFinite(Notifications[area])).Sum();

    private protected override IReadOnlyList<Table> Tables => [.. new[] { Cells.Table, Survey, Risks }.OfType<Table>()];

    /// <summary>Checks the tables. Groups with no survey, areas with no notifications, and missing covariates or shares are all valid.</summary>
    /// <param name="table">The columns <c>area, population, notifications</c>. Others can be groups, covariates or shares exposed.</param>
    /// <param name="survey">
    /// A column named as one of the table's, which is <c>area</c> or a grouping. Then <c>prevalence, lower, upper</c> per 100,000,
    /// or <c>participants, cases</c> with any <c>design_effect</c>.
    /// </param>
    /// <param name="risks">The columns <c>factor, relative_risk, lower, upper</c>. Each factor is a column of the table, with the share exposed.</param>
    /// <param name="graph">Which areas border which, if they are to inform each other.</param>
    /// <param name="boundaries">The outlines, for maps.</param>
    public static CountryData From(
        Table table,
        Table? survey = null,
        Table? risks = null,
        NeighbourGraph? graph = null,
        Boundaries? boundaries = null
    ) => WithOutlinesChecked(new CountryData(table, survey, risks, graph, areas => boundaries?.For(areas)));

    /// <summary>The same survey, risk factors, neighbours and covariates with a changed table.</summary>
    public CountryData With(Table table) => With(table, Survey);

    /// <summary>The same data with another survey, or with none.</summary>
    public CountryData WithSurvey(Table? survey) => With(Table, survey);

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Provenance}: {Areas.Count} areas, {(Survey is null ? "no survey" : $"a survey of {Groups.Rows.Count} groups")}";

    /// <summary>The data with simulated counts, by area.</summary>
    internal CountryData WithCounts(double[] notifications, double[]? surveyCases, Provenance provenance) =>
        With(
            Table.WithProvenance(provenance).With("notifications", notifications),
            surveyCases is null ? Survey : Groups.WithCases(surveyCases, provenance)
        );

    private static int? OnlyYear(Table table)
    {
        if (!table.Has("year") || table.Text("year").All(year => year.Length == 0))
        {
            return null;
        }

        int[] years = [.. table.Years("year").Distinct().Order()];
        return years is [int only]
            ? only
            : throw table.Error(
                null,
                "year",
                $"the country model covers one year, and there are {years.Length}.",
                $"Keep one, with --where year={years[^1]} (Where in a notebook)."
            );
    }

    private CountryData With(Table table, Table? survey) =>
        new(table, survey, Risks, Graph, _ => Areas.Boundaries)
        {
            Covariates = Covariates,
            DetectionCovariates = DetectionCovariates,
        };
}
