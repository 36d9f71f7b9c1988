namespace TbNotebooks.Papers;

// What the notebook runs on when the authors' file cannot be had.
public static partial class StatesPaper
{
    /// <summary>
    /// Simulated counts for the 27 states, 2009–2017, with the truth behind them. Brazil as a whole has the paper's incidence and
    /// fraction treated in 2017. Each state's place in the order, and its random walk, are chance.
    /// </summary>
    public static (TrendData Data, Fit Truth) StandIn()
    {
        var model = new TrendModel(Datasets.OfStates(InventedInputs()));
        var values = new Dictionary<string, double>(SynthesisTruth.OfDeaths)
        {
            // Both covariates rise by a tenth a year, so on average incidence falls by the paper's 1.4% a year and the fraction treated rises by 0.5%.
            ["incidence.primary_care"] = -0.06,
            ["incidence.log_gdp"] = -0.08,
            ["fraction_treated.primary_care"] = 0.2,
            ["fraction_treated.log_gdp"] = 0.3,

            // The paper's highest state has 7.5 times the incidence of its lowest, and 27 normal draws span about four standard deviations.
            ["incidence.sigma"] = Math.Log(7.5) / 4,
            ["incidence.step_sigma"] = 0.05,
            ["fraction_treated.sigma"] = 0.2,
            ["fraction_treated.step_sigma"] = 0.1,
            ["misreporting.trend"] = 0,
        };
        (TrendModel simulated, Fit truth) = model.SimulateAt(values, incidence: 41.5, fractionTreated: 0.919, LastYear);
        return (simulated.Data, truth);
    }

    /// <summary>Real populations, and invented values for all else. The counts only set the shares of the treatment outcomes.</summary>
    private static Table InventedInputs()
    {
        var random = new SeededRandom(seed: 1);
        var rows = BrazilianStates
            .Populations()
            .Select(state =>
                (
                    Code: state.Key,
                    People: state.Value,
                    Care: random.NextNormal(),
                    Wealth: random.NextNormal(),
                    Neglect: random.NextDouble()
                )
            )
            .SelectMany(
                state => Enumerable.Range(FirstYear, LastYear - FirstYear + 1),
                (state, year) => (State: state, Year: year, Rise: 0.1 * (year - 2013))
            )
            .ToArray();
        return Table.From(
            Provenance.Simulated("a stand-in for Brazil's states"),
            ("area", rows.Select(row => row.State.Code)),
            ("year", rows.Select(row => row.Year)),
            ("population", rows.Select(row => Math.Round(row.State.People * Math.Pow(1.01, row.Year - 2010)))),
            ("notifications", rows.Select(_ => 1000)),
            ("deaths", rows.Select(_ => 100)),
            ("died_on_treatment", rows.Select(_ => 65)),
            ("lost_to_follow_up", rows.Select(_ => 100)),
            ("unknown_outcome", rows.Select(_ => 80)),
            ("death_coverage", rows.Select(row => Math.Round(1 - (0.12 * row.State.Neglect), 3))),
            ("ill_defined", rows.Select(row => Math.Round(0.02 + (0.1 * row.State.Neglect), 3))),
            ("primary_care", rows.Select(row => Math.Round(row.State.Care + row.Rise, 3))),
            ("log_gdp", rows.Select(row => Math.Round(row.State.Wealth + row.Rise, 3)))
        );
    }
}
