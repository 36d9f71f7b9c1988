using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

// The paper's model on public TB data, which have no ages or sexes.
public static partial class MortalityPaper
{
    private const string AllAges = "0+";

    /// <summary>
    /// TB deaths and notifications in Pernambuco's municipalities up to 2015, all ages and both sexes together (DATASUS).
    /// Where the workbooks cannot be had, they are simulated, with a notice.
    /// </summary>
    public static (SmallAreaData Deaths, SmallAreaData Notifications) Pernambuco(int firstYear = FirstYear) =>
        Datasets.RealOrStandIn(() => RealPernambuco(firstYear), () => (InventedPernambuco(firstYear), null!)).Data;

    /// <summary>Table S6 for fits that are not by sex, each under its outcome's name.</summary>
    public static DataFrame PercentilesOfBothSexes(params IReadOnlyList<(string Outcome, Fit Fit)> outcomes) =>
        PercentileRows([.. outcomes.Select(outcome => (outcome.Outcome, "both", outcome.Fit))]);

    private static (SmallAreaData, SmallAreaData) RealPernambuco(int firstYear)
    {
        Table people = Table.Read(Datasets.Fetch("Pop.xlsx"));
        Boundaries outlines = Datasets
            .BrazilMunicipalBoundaries()
            .Where(code => code.StartsWith("26", StringComparison.Ordinal));
        var graph = NeighbourGraph.From(outlines);
        SmallAreaData Counted(string workbook, string column)
        {
            Table table = ModelInput
                .From(people, "population=pop")
                .AddCounts(Table.Read(Datasets.Fetch(workbook)), $"events={column}")
                .Years(firstYear, LastYear)
                .Table;
            return SmallAreaData.From(table.With("age", Enumerable.Repeat(AllAges, table.RowCount)), graph, outlines);
        }

        return (Counted("Tuberm.xlsx", "mort"), Counted("Tuberc.xlsx", "caso"));
    }

    private static (SmallAreaData, SmallAreaData) InventedPernambuco(int firstYear)
    {
        Territory invented = InventedMunicipalities(["26"], firstYear);
        double[] people = invented.Population.Numbers("population");
        int[][] cells = invented.Population.RowsAlikeIn(["area", "year"]);
        Table table = invented
            .Population.Rows(cells.Select(rows => rows[0]))
            .Select("area", "year")
            .With("age", cells.Select(_ => AllAges))
            .With("population", cells.Select(rows => rows.Sum(row => people[row])))
            .With("events", cells.Select(_ => 1));
        var model = new SmallAreaModel(SmallAreaData.From(table, invented.Graph, invented.Boundaries));
        SmallAreaData Simulated(double rate)
        {
            Dictionary<string, double> truth = MortalityStandIn.Effects(rate);
            truth.Remove("age_year.age_rho");
            return model.Simulate(seed: 1, truth).Model.Data;
        }

        return (Simulated(rate: 4), Simulated(rate: 50));
    }
}
