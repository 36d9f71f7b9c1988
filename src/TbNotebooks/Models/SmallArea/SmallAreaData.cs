using System.Collections.Concurrent;

namespace TbNotebooks;

/// <summary>The checked input of the <see cref="SmallAreaModel"/>: events and people by area, year and age, for one sex, and the areas' neighbours.</summary>
public sealed record SmallAreaData : ModelData
{
    private readonly ConcurrentDictionary<string, Covariate> read = new();
    private readonly CellTable? covariateCells;

    private SmallAreaData(Table table, NeighbourGraph graph, Func<Areas, Boundaries?> boundaries, Table? covariates)
    {
        table.Require("area", "year", "age", "population", "events");
        if (table.Has("sex") && table.Text("sex").Distinct().ToArray() is [_, _, ..] sexes)
        {
            throw table.Error(
                null,
                "sex",
                $"it holds {Words.List(sexes)}, and each sex is fitted separately.",
                "Use SmallAreaData.BySex, or keep the rows of one."
            );
        }

        Areas areas = Areas.WithLazyBoundaries(table, boundaries);
        Counts = new AgeCounts(table, areas);
        Graph = graph.For(areas);
        covariateCells = covariates is null ? null : Matching(covariates);
    }

    /// <summary>The neighbours, with the areas in the order of <see cref="Areas"/>.</summary>
    public NeighbourGraph Graph { get; }

    /// <summary>The age groups, youngest first.</summary>
    public IReadOnlyList<AgeGroup> Ages => Counts.Ages;

    internal AgeCounts Counts { get; }

    internal Table? CovariateTable => covariateCells?.Table;

    internal override CellTable Cells => Counts.Cells;

    private protected override IReadOnlyList<Table> Tables =>
        CovariateTable is Table covariates ? [Counts.Table, covariates] : [Counts.Table];

    /// <summary>Reads and checks two files.</summary>
    public static SmallAreaData Read(string path, string neighboursPath, Boundaries? boundaries = null) =>
        From(Table.Read(path), NeighbourGraph.From(Table.Read(neighboursPath)), boundaries);

    /// <summary>Checks the tables of one sex. Events may be fractions, or empty where they are unknown.</summary>
    /// <param name="table">The columns <c>area, year, age, population, events</c>. Others can be covariates or groups.</param>
    /// <param name="graph">Which areas border which.</param>
    /// <param name="boundaries">The outlines, for maps.</param>
    /// <param name="covariates">Covariates by <c>area, year</c>, so that they need not be repeated for each age.</param>
    public static SmallAreaData From(
        Table table,
        NeighbourGraph graph,
        Boundaries? boundaries = null,
        Table? covariates = null
    ) => WithOutlinesChecked(new SmallAreaData(table, graph, areas => boundaries?.For(areas), covariates));

    /// <summary>The same as <see cref="From"/>, for each value of the column <c>sex</c>.</summary>
    public static IReadOnlyDictionary<string, SmallAreaData> BySex(
        Table table,
        NeighbourGraph graph,
        Boundaries? boundaries = null,
        Table? covariates = null
    )
    {
        table.Require("sex");
        static Table? Of(string sex, Table? whole) =>
            whole?.Has("sex") == true ? whole.Where("sex", label => label == sex) : whole;
        return new OrderedDictionary<string, SmallAreaData>(
            table
                .Codes("sex")
                .Distinct()
                .Select(sex => KeyValuePair.Create(sex, From(Of(sex, table)!, graph, boundaries, Of(sex, covariates))))
        );
    }

    /// <summary>The same areas, neighbours and covariates with a changed table, such as other events or fewer years.</summary>
    public SmallAreaData With(Table table) =>
        new(table, Graph, _ => Areas.Boundaries, CovariateTable) { Covariates = Covariates };

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Provenance}: {Areas.Count} areas, {Years[0]}–{Years[^1]}, {Ages.Count} age groups";

    internal Covariate Covariate(string column) => read.GetOrAdd(column, _ =>
        {
            CellTable cells =
                covariateCells is not null && !Table.Has(column) ? covariateCells : SameAtEveryAge(column);
            return TbNotebooks.Covariate.From(cells.Table, [column], cells.InCells)[0];
        });

    private CellTable SameAtEveryAge(string column)
    {
        if (CovariateTable?.Has(column) == true)
        {
            throw Table.Error(
                null,
                column,
                $"{CovariateTable.Provenance.Source} has a column of this name too.",
                "Keep the covariate in one of the two."
            );
        }

        double[] values = Table.Numbers(column);
        for (int at = 0; at < Counts.Rows.Length; at++)
        {
            if (values[Counts.Rows[at]] != values[Counts.Rows[Counts.IndexOf(Counts.CellOf(at), 0)]])
            {
                throw Table.Error(
                    Counts.Rows[at],
                    column,
                    $"the covariate differs between the ages of area {Counts.Grid[Counts.CellOf(at)]}.",
                    "Give one value for each area and year."
                );
            }
        }

        return Counts.Cells;
    }

    /// <summary>The covariates of the data's areas and years. They may cover more.</summary>
    private CellTable Matching(Table covariates)
    {
        covariates.Require("area", "year");
        int[] years = covariates.Years("year");
        IReadOnlyList<string> codes = covariates.Codes("area");
        int[] kept =
        [
            .. Enumerable
                .Range(0, years.Length)
                .Where(row => years[row] >= Years[0] && years[row] <= Years[^1] && Areas.TryFind(codes[row], out _)),
        ];
        return Years.Except(kept.Select(row => years[row])).ToArray() is [_, ..] absent
            ? throw covariates.Error(
                null,
                "year",
                $"there is no row for the data's areas in {Words.List(absent)}.",
                "Give every area and year, with the codes written as in the data."
            )
            : CellTable.ByAreaAndYear(covariates.Rows(kept), Areas);
    }
}
