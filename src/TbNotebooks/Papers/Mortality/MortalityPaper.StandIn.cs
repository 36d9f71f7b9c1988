namespace TbNotebooks.Papers;

// What the notebook runs on when no file can be had.
public static partial class MortalityPaper
{
    /// <summary>Simulated data of the form of <see cref="Datasets.Michigan"/>, on 81 squares, with the truth behind them.</summary>
    public static (SmallAreaData Data, Fit Truth) MichiganStandIn()
    {
        var source = Provenance.Simulated("a stand-in for Michigan");
        var random = new SeededRandom(seed: 1);
        Boundaries squares = Lattice.Of(9, 9, source);
        string[] ages = ["35-44", "45-54", "55-64", "65-74", "75-84", "85+"];
        var rows = (
            from square in squares.Outlines
            let size = 4000 * Math.Exp(random.NextNormal())
            from year in Enumerable.Range(1979, 10)
            from age in ages.Index()
            select (square.Code, year, Age: age.Item, People: Math.Ceiling(size * (1 - (0.18 * age.Index))))
        ).ToArray();
        Table table = Table.From(
            source,
            ("area", rows.Select(row => row.Code)),
            ("year", rows.Select(row => row.year)),
            ("age", rows.Select(row => row.Age)),
            ("population", rows.Select(row => row.People)),
            ("events", rows.Select(_ => 1))
        );
        var model = new SmallAreaModel(SmallAreaData.From(table, NeighbourGraph.From(squares)))
        {
            AgePattern = [.. ages.Select((_, age) => 0.9 * age)],
        };
        (SmallAreaModel simulated, Fit truth) = model.Simulate(seed: 1, MortalityStandIn.Effects(rate: 30));
        return (simulated.Data, truth);
    }

    /// <summary>Cells within the real states. Each state's people are shared out unevenly, as they are among real municipalities.</summary>
    internal static Territory InventedMunicipalities(
        string[] states,
        int firstYear,
        int inBrazil = BrazilsMunicipalities
    )
    {
        var source = Provenance.Simulated("invented municipalities");
        var random = new SeededRandom(seed: 1);

        // Codes unlike IBGE's, so that no invented area is taken for one of Table S4.
        Outline[] cells =
        [
            .. Boundaries
                .SimulatedMunicipalities(inBrazil, seed: 1)
                .Outlines.Where(cell => states.Contains(cell.Code[..2]))
                .Select(cell => cell with { Code = cell.Code.Insert(2, "-") }),
        ];
        OrderedDictionary<string, double> peopleOf = BrazilianStates.Populations();
        double[] pyramid = [.. Enumerable.Range(0, 17).Select(group => Math.Exp(-Math.Pow(group / 10.0, 2)))];
        var rows = (
            from state in cells
                .Select(cell => (cell.Code, Size: Math.Exp(1.4 * random.NextNormal())))
                .GroupBy(cell => cell.Code[..2])
            let scale = peopleOf[state.Key] / state.Sum(cell => cell.Size) / pyramid.Sum() / 2
            from cell in state
            from sex in (string[])["male", "female"]
            from year in Enumerable.Range(firstYear, LastYear - firstYear + 1)
            from age in pyramid.Index()
            select (
                cell.Code,
                year,
                Age: Datasets.FiveYearGroup(5 * age.Index),
                sex,
                People: Math.Ceiling(scale * cell.Size * age.Item * Math.Pow(1.01, year - 2010))
            )
        ).ToArray();
        var outlines = new Boundaries(cells, source);
        return new Territory(
            Table.From(
                source,
                ("area", rows.Select(row => row.Code)),
                ("year", rows.Select(row => row.year)),
                ("age", rows.Select(row => row.Age)),
                ("sex", rows.Select(row => row.sex)),
                ("population", rows.Select(row => row.People))
            ),
            NeighbourGraph.From(outlines),
            outlines
        );
    }
}
