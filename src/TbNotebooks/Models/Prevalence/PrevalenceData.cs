namespace TbNotebooks;

/// <summary>The checked input of the <see cref="PrevalenceModel"/>: notifications by area and year, a survey of some areas, and their neighbours.</summary>
public sealed record PrevalenceData : ModelData
{
    // For each cell, its row, or else the area's row that is nearest in time.
    private readonly int[] nearestRows;

    private PrevalenceData(Table table, Table survey, NeighbourGraph graph, Func<Areas, Boundaries?> boundaries)
    {
        table.Require("area", "year", "population", "notifications");
        Areas areas = Areas.WithLazyBoundaries(table, boundaries);
        Cells = CellTable.ByAreaAndYear(table, areas, allowGaps: true);
        Graph = graph.For(Areas);
        Surveyed = SurveyCounts.From(survey, Areas);
        nearestRows = [.. Enumerable.Range(0, Cells.Grid.Count).Select(NearestRow)];
        double[] people = table.Positive("population");
        Population = InCells(people);
        Notifications = Cells.InCells(table.NotificationsAmong(people));
    }

    /// <summary>The survey as it was given.</summary>
    public Table Survey => Surveyed.Table;

    /// <summary>The neighbours, with the areas in the order of <see cref="Areas"/>.</summary>
    public NeighbourGraph Graph { get; }

    /// <summary>The codes of the areas that the survey reached.</summary>
    public IReadOnlyList<string> SurveyedAreas => [.. Areas.Where((_, area) => !double.IsNaN(Surveyed.Cases[area]))];

    /// <summary>The columns that a model takes to predict completeness, unless it is told otherwise.</summary>
    public IReadOnlyList<string> DetectionCovariates { get; init; } = [];

    internal override CellTable Cells { get; }

    internal SurveyCounts Surveyed { get; }

    internal double[] Population { get; }

    /// <summary>NaN where they are missing.</summary>
    internal double[] Notifications { get; }

    private protected override IReadOnlyList<Table> Tables => [Cells.Table, Survey];

    /// <summary>Reads and checks three files.</summary>
    public static PrevalenceData Read(
        string path,
        string surveyPath,
        string neighboursPath,
        Boundaries? boundaries = null
    ) => From(Table.Read(path), Table.Read(surveyPath), NeighbourGraph.From(Table.Read(neighboursPath)), boundaries);

    /// <summary>Checks the tables. Areas without a survey, islands and years without notifications are all valid.</summary>
    /// <param name="table">The columns <c>area, year, population, notifications</c>. Others can be covariates or groups.</param>
    /// <param name="survey">The columns <c>area, participants, cases</c>.</param>
    /// <param name="graph">Which areas border which.</param>
    /// <param name="boundaries">The outlines, for maps.</param>
    public static PrevalenceData From(Table table, Table survey, NeighbourGraph graph, Boundaries? boundaries = null) =>
        WithOutlinesChecked(new PrevalenceData(table, survey, graph, areas => boundaries?.For(areas)));

    /// <summary>The same survey, neighbours and covariates with changed notifications.</summary>
    public PrevalenceData With(Table table) => With(table, Survey);

    /// <summary>The same notifications, neighbours and covariates with a changed survey.</summary>
    public PrevalenceData WithSurvey(Table survey) => With(Table, survey);

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Provenance}: {Areas.Count} areas, {SurveyedAreas.Count} of them surveyed, {Years[0]}–{Years[^1]}";

    internal PrevalenceData With(Table table, Table survey) =>
        new(table, survey, Graph, _ => Areas.Boundaries)
        {
            Covariates = Covariates,
            DetectionCovariates = DetectionCovariates,
        };

    /// <summary>Values in the table's order, put in the grid's. A cell without a row takes the nearest year's.</summary>
    internal double[] InCells(double[] byRow) => Array.ConvertAll(nearestRows, row => byRow[row]);

    internal IEnumerable<Message> Gaps()
    {
        Cell[] Where(Func<int, bool> holds) =>
            [.. Enumerable.Range(0, Cells.Grid.Count).Where(holds).Select(cell => Cells.Grid[cell])];
        if (Where(cell => Cells.Rows[cell] < 0) is [_, ..] absent)
        {
            yield return Message.Of("prevalence.no_row", new { cells = Cell.List(absent) });
        }

        if (Where(cell => Cells.Rows[cell] >= 0 && double.IsNaN(Notifications[cell])) is [_, ..] empty)
        {
            yield return Message.Of("prevalence.missing_notifications", new { cells = Cell.List(empty) });
        }
    }

    private int NearestRow(int cell) =>
        Cells.Rows[cell] >= 0
            ? Cells.Rows[cell]
            : Cells.Rows[
                Enumerable
                    .Range(0, Years.Count)
                    .Select(year => (year * Areas.Count) + (cell % Areas.Count))
                    .Where(other => Cells.Rows[other] >= 0)
                    .MinBy(other => Math.Abs(other - cell))
            ];
}
