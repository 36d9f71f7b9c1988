using MathNet.Numerics;

namespace TbNotebooks.Papers;

// The cities' yearly inputs were never published.
public static partial class CitiesPaper
{
    /// <summary>Invented cities, 2008–2017, with counts simulated at the posterior means of Appendix Table 3, and the truth behind them.</summary>
    public static (TrendData Data, Fit Truth) StandIn(int cities = 101)
    {
        if (cities is < 2 or > 300)
        {
            throw new InputException($"The stand-in cannot have {cities} cities.", "Give a number from 2 to 300.");
        }

        Table published = AppendixTable(3);
        string[] covariates = ["primary_care", "log_gdp"];
        var model = new TrendModel(
            TrendData.From(InventedInputs(cities)) with
            {
                Covariates = covariates,
                DetectionCovariates = covariates,
            }
        );
        (TrendModel simulated, Fit truth) = model.Simulate(
            seed: 1,
            published.Text("parameter").Zip(published.Numbers("mean")).ToDictionary()
        );

        // The true outcome shares are withheld, as they would be in real data.
        return (simulated.Data.With(simulated.Data.Table.Without("outcome_death_share", "outcome_lost_share")), truth);
    }

    /// <summary>Populations fall with rank as Brazil's do, from 12 million to a quarter of a million. The counts only set the shares of the outcomes.</summary>
    private static Table InventedInputs(int count)
    {
        const double Patients = 50_000;
        const double Known = 0.973 * Patients;
        var random = new SeededRandom(seed: 1);
        var rows = Enumerable
            .Range(1, count)
            .Select(rank =>
                (Rank: rank, Care: random.NextNormal(), Wealth: random.NextNormal(), Neglect: random.NextDouble())
            )
            .SelectMany(
                city => Enumerable.Range(FirstYear, LastYear - FirstYear + 1),
                (city, year) => (City: city, Year: year, Rise: 0.08 * (year - 2012.5))
            )
            .ToArray();
        return Table.From(
            Provenance.Simulated("a stand-in for Brazil's largest cities"),
            ("area", rows.Select(row => $"C{row.City.Rank:000}")),
            ("name", rows.Select(row => $"City {row.City.Rank}")),
            ("year", rows.Select(row => row.Year)),
            (
                "population",
                rows.Select(row =>
                    Math.Round(12e6 * Math.Pow(row.City.Rank, -0.84) * Math.Pow(1.008, row.Year - LastYear))
                )
            ),
            ("notifications", rows.Select(_ => Patients)),
            ("deaths", rows.Select(_ => 0)),
            (
                "died_on_treatment",
                rows.Select(row => Math.Round(Known * SpecialFunctions.Logistic(-2.45 - (0.05 * row.City.Wealth))))
            ),
            (
                "lost_to_follow_up",
                rows.Select(row => Math.Round(Known * SpecialFunctions.Logistic(-1.9 - (0.05 * row.City.Care))))
            ),
            ("unknown_outcome", rows.Select(_ => Math.Round(Patients - Known))),
            ("death_coverage", rows.Select(row => Math.Round(1 - (0.1 * row.City.Neglect), 3))),
            ("ill_defined", rows.Select(row => Math.Round(0.01 + (0.1 * row.City.Neglect), 3))),
            ("primary_care", rows.Select(row => Math.Round(row.City.Care + row.Rise, 3))),
            ("log_gdp", rows.Select(row => Math.Round(row.City.Wealth + row.Rise, 3)))
        );
    }
}
