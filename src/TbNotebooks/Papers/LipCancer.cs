using TbNotebooks.Terms;

namespace TbNotebooks.Papers;

/// <summary>What the notebook on a model of one's own runs on when Scotland's file cannot be had.</summary>
public static class LipCancer
{
    private const int Columns = 8;
    private const int Districts = 56;

    /// <summary>Simulated counts for 56 invented districts on a grid, with the truth behind them.</summary>
    public static ((Table Table, NeighbourGraph Graph) Data, Fit Truth) StandIn()
    {
        var (random, provenance) = (new SeededRandom(1), Provenance.Simulated("a stand-in for Scotland's lip cancer"));
        string[] codes = [.. Enumerable.Range(1, Districts).Select(number => $"district {number}")];
        var graph = new NeighbourGraph(
            codes,
            Enumerable
                .Range(0, Districts)
                .SelectMany(a =>
                    new[] { (A: a, B: a + Columns), (A: a, B: (a + 1) % Columns == 0 ? Districts : a + 1) }
                )
                .Where(edge => edge.B < Districts),
            provenance
        );
        Table table = Table.From(
            provenance,
            ("area", codes),
            ("cases", new int[Districts]),
            ("expected", codes.Select(_ => Math.Round(7 * Math.Exp(0.7 * random.NextNormal()), 1))),
            ("outdoor_work", codes.Select(_ => random.Next(25)))
        );
        (CustomModel simulated, Fit truth) = new CustomModel(table, cells => new PoissonCounts(
            cells,
            new Intercept("intercept", Prior.Fixed(-0.2)),
            new Slope("outdoor_work", Prior.Fixed(0.03), cells.Column("outdoor_work")),
            new Bym2("district", cells.Graph, Prior.Fixed(0.5), Prior.Fixed(0.8))
        ))
        {
            Graph = graph,
            IsPoisson = true,
        }.Simulate();
        return ((simulated.Data, graph), truth);
    }
}
