namespace TbNotebooks.Papers;

// What the notebook runs on when the authors' files cannot be had.
public static partial class MunicipalitiesPaper
{
    /// <summary>
    /// Simulated counts for invented municipalities, with the truth behind them. Brazil as a whole has the paper's incidence,
    /// fraction treated and effect of prisons; where the burden is high is chance.
    /// </summary>
    public static (SpatialData Data, Fit Truth) StandIn(int municipalities = 5568)
    {
        Boundaries outlines = Boundaries.SimulatedMunicipalities(municipalities);
        var model = new SpatialModel(
            Datasets.OfMunicipalities(InventedInputs(outlines), NeighbourGraph.From(outlines), () => outlines)
        );
        var values = new Dictionary<string, double>(SynthesisTruth.OfDeaths)
        {
            ["incidence.prison"] = Math.Log(1.52),

            // The paper's middle 90% of municipalities, 3.29 standard deviations, run from 8.6 to 57.2.
            ["incidence.sigma"] = Math.Log(57.2 / 8.6) / 3.29,
            ["fraction_treated.sigma"] = 0.3,

            // The centres of their priors.
            ["incidence.rho"] = 0.5,
            ["fraction_treated.rho"] = 0.5,
            ["death_if_outcome_death"] = 0.71,
        };
        foreach (Coefficient other in model.Describe().Coefficients)
        {
            values.TryAdd(other.Parameter, 0);
        }

        (SpatialModel simulated, Fit truth) = model.SimulateAt(values, incidence: 44.8, fractionTreated: 0.86);
        return (simulated.Data, truth);
    }

    /// <summary>Each state's real population, shared very unevenly as real ones are, and invented values for all else.</summary>
    private static Table InventedInputs(Boundaries outlines)
    {
        var random = new SeededRandom(seed: 1);
        OrderedDictionary<string, double> people = BrazilianStates.Populations();
        (Outline Outline, string State, double Size)[] rows =
        [
            .. outlines.Outlines.Select(outline => (outline, outline.Code[..2], Math.Exp(1.4 * random.NextNormal()))),
        ];
        Dictionary<string, double> sizes = rows.GroupBy(row => row.State)
            .ToDictionary(state => state.Key, state => state.Sum(row => row.Size));
        double[] Column(Func<double> next) => [.. rows.Select(_ => Math.Round(next(), 3))];

        Table table = Table.From(
            Provenance.Simulated("a stand-in for Brazil's municipalities"),
            ("area", rows.Select(row => row.Outline.Code)),
            ("name", rows.Select(row => row.Outline.Name)),
            ("person_years", rows.Select(row => Years * Math.Ceiling(people[row.State] * row.Size / sizes[row.State]))),
            ("notifications", Column(() => 10)),
            ("deaths", Column(() => 1)),
            ("death_coverage", Column(() => 1 - (0.1 * random.NextDouble()))),
            ("ill_defined", Column(() => 0.02 + (0.1 * random.NextDouble()))),
            ("outcome_death_share", Column(() => 0.07)),
            ("outcome_lost_share", Column(() => 0.11)),
            ("prison", rows.Select(row => random.NextDouble() < row.Size / (row.Size + 6) ? 1 : 0))
        );
        string[] standardised = ["crowding", "informal_housing", "poverty", "hospital_beds", "primary_care", "gdp"];
        return standardised.Aggregate(table, (sofar, name) => sofar.With(name, Column(random.NextNormal)));
    }
}
