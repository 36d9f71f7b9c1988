using System.Globalization;

namespace TbNotebooks.Papers;

// What the notebook runs on where the real inputs cannot be had.
public static partial class UgandaPaper
{
    /// <summary>
    /// Simulated inputs for 112 real districts in 2016–2019, 58 of them surveyed, with the truth behind them. The coefficients are the paper's;
    /// populations, covariates and all else are invented. The covariates are raw: the logarithm of <c>lights</c> and standardising are still to do.
    /// </summary>
    public static (PrevalenceData Data, Fit Truth) StandIn()
    {
        var source = Provenance.Simulated("a stand-in for Uganda's districts");
        var random = new SeededRandom(seed: 1);
        Boundaries districts = Boundaries.UgandaDistricts();
        var areas = districts.Outlines.Select(outline => (outline.Code, Urban: random.NextNormal())).ToArray();
        double[] Varying(double typical, double urban, double own) =>
            [
                .. areas.Select(area =>
                    Math.Round(typical * Math.Exp((urban * area.Urban) + (own * random.NextNormal())), 4)
                ),
            ];
        Table steady = Table.From(
            source,
            ("area", areas.Select(area => area.Code)),
            ("population", Varying(160_000, 0.4, 0.4)),
            ("crowding", Varying(2.5, 0.05, 0.12)),
            ("lights", Varying(0.5, 0.9, 0.6)),
            ("hiv", Varying(0.05, 0.15, 0.3)),
            ("refugees", Varying(0.01, 0, 0.9)),
            ("cattle", Varying(0.3, -0.3, 0.6)),
            ("travel_time", Varying(15, -0.3, 0.35))
        );
        string[] surveyed =
        [
            .. areas
                .OrderBy(area => random.NextNormal() - area.Urban)
                .Take(58)
                .Select(area => area.Code)
                .Order(StringComparer.Ordinal),
        ];
        PrevalenceData raw = Datasets.OfUganda(
            OverYears(steady, 2016, 4),
            SurveyOf(source, surveyed, _ => random.Next(450, 950)),
            NeighbourGraph.From(districts),
            districts
        );

        Table printed = Csv.ReadBundled("published/uganda.csv");
        Dictionary<string, double> values = Effects(prevalence: 400e-5, trend: 0.8);
        foreach (string coefficient in Covariates.Select(CoefficientOf))
        {
            values[coefficient] = double.Parse(
                printed.Where("key", key => key == coefficient).Text("published")[0].Split(' ')[0],
                CultureInfo.InvariantCulture
            );
        }

        (PrevalenceModel model, Fit truth) = new PrevalenceModel(
            raw.With(raw.Table.Log("lights").Standardise(Covariates))
        ).Simulate(seed: 1, values);
        return (
            raw.With(raw.Table.With("notifications", model.Data.Table.Text("notifications")), model.Data.Survey),
            truth
        );
    }

    /// <summary>Simulated data of the form and size of <see cref="Datasets.Blantyre"/>, on 72 squares, with the truth behind them.</summary>
    public static (PrevalenceData Data, Fit Truth) BlantyreStandIn()
    {
        var source = Provenance.Simulated("a stand-in for Blantyre");
        var random = new SeededRandom(seed: 2);
        Boundaries squares = Lattice.Of(9, 8, source);
        string[] codes = [.. squares.Outlines.Select(square => square.Code)];
        Table steady = Table.From(
            source,
            ("area", codes),
            ("population", codes.Select(_ => random.Next(4000, 12_000)))
        );
        (PrevalenceModel model, Fit truth) = new PrevalenceModel(
            PrevalenceData.From(
                OverYears(steady, 2015, 5),
                SurveyOf(source, codes, _ => 190),
                NeighbourGraph.From(squares),
                squares
            )
        ).Simulate(seed: 2, Effects(prevalence: 200e-5, trend: -2));
        return (model.Data, truth);
    }

    private static Dictionary<string, double> Effects(double prevalence, double trend) =>
        new()
        {
            ["prevalence.intercept"] = Math.Log(prevalence),
            ["prevalence.sigma"] = 0.6,
            ["prevalence.rho"] = 0.7,
            ["prevalence.noise_sigma"] = 0.15,
            ["completeness.intercept"] = 0.6,
            ["completeness.trend"] = trend,
            ["completeness.sigma"] = 0.4,
            ["completeness.rho"] = 0.6,
            ["completeness.slope_sigma"] = 0.8,
            ["completeness.slope_rho"] = 0.6,
            ["completeness.noise_sigma"] = 0.2,
        };

    /// <summary>Populations grow by 3% a year. The counts are left for the simulation to fill.</summary>
    private static Table OverYears(Table steady, int first, int count)
    {
        double[] people = steady.Numbers("population");
        IEnumerable<int> periods = Enumerable.Range(0, count);
        return steady
            .Rows(periods.SelectMany(_ => Enumerable.Range(0, people.Length)))
            .With("year", periods.SelectMany(period => people.Select(_ => first + period)))
            .With(
                "population",
                periods.SelectMany(period => people.Select(size => Math.Round(size * Math.Pow(1.03, period))))
            )
            .With("notifications", Enumerable.Repeat(1, count * people.Length));
    }

    private static Table SurveyOf(Provenance source, string[] areas, Func<string, int> participants) =>
        Table.From(
            source,
            ("area", areas),
            ("participants", areas.Select(participants)),
            ("cases", areas.Select(_ => 1))
        );
}
