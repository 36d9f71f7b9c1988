using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

// The paper's tables.
public static partial class MunicipalitiesPaper
{
    private const double HighIncidence = 150;
    private const int MostUntreated = 65;

    private static readonly (string Column, string Meaning, string Source)[] InputColumns =
    [
        ("person_years", "Residents, times three years", "IBGE"),
        ("notifications", "New TB cases that started treatment, 2016–2018", "SINAN"),
        ("deaths", "Death certificates that mention TB, 2016–2018", "SIM"),
        ("outcome_death_share", "The state's share of known outcomes that are deaths", "SINAN"),
        ("outcome_lost_share", "The state's share of known outcomes that are losses to follow-up", "SINAN"),
        ("ill_defined", "Share of all deaths with an ill-defined cause", "SIM"),
        ("death_coverage", "The state's share of deaths that are registered", "IBGE"),
        ("crowding", "Households with over two people a bedroom, 2010 (scaled)", "Atlas of Human Development"),
        ("informal_housing", "People in favelas and other informal housing, 2010 (scaled)", "IBGE"),
        ("poverty", "People with R$255 a month or less, 2010 (scaled)", "Atlas of Human Development"),
        ("prison", "1 if the municipality had a prison", "Ministry of Justice"),
        ("hospital_beds", "Public hospital beds a person (scaled)", "DATASUS"),
        ("primary_care", "Family Health Teams per 4,000 people (scaled)", "DATASUS"),
        ("gdp", "GDP a person (scaled)", "IBGE"),
    ];

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["incidence.intercept"] = "π₀",
        ["incidence.sigma"] = "σ (π)",
        ["incidence.rho"] = "ρ (π)",
        ["fraction_treated.intercept"] = "ω₀",
        ["fraction_treated.sigma"] = "σ (ω)",
        ["fraction_treated.rho"] = "ρ (ω)",
        ["misreporting.intercept"] = "κ₁",
        ["misreporting.sigma"] = "σ (κ)",
        ["misreporting.ill_defined"] = "κ₃",
        ["death_if_outcome_death"] = "λ",
        ["death_if_lost"] = "η",
        ["survival_untreated"] = "μ",
    };

    /// <summary>Table 1: the model's inputs, with the spread of each over municipalities.</summary>
    public static DataFrame InputTable(SpatialData data)
    {
        DataFrameColumn Statistic(string name, Func<double[], double> of) =>
            Frames.Numbers(name, InputColumns.Select(input => of(data.Table.Numbers(input.Column))));
        return Frames.Of(
            data.Provenance,
            Frames.Text("column", InputColumns.Select(input => input.Column)),
            Frames.Text("meaning", InputColumns.Select(input => input.Meaning)),
            Frames.Text(
                "source",
                InputColumns.Select(input => data.Provenance.IsSimulated ? "invented" : input.Source)
            ),
            Statistic("lowest", values => values.Min()),
            Statistic("median", values => values.Median()),
            Statistic("highest", values => values.Max())
        );
    }

    /// <summary>S1 Table: each parameter's symbol in the paper, and its prior with that prior's median and 95% interval.</summary>
    public static DataFrame PriorTable(Fit fit)
    {
        DataFrameColumn Quantile(string name, double probability) =>
            Frames.Numbers(
                name,
                fit.Parameters.Select(parameter => Math.Round(parameter.Prior.Quantile(probability), 6))
            );
        return Frames.Of(
            null,
            Frames.Text("parameter", fit.Parameters.Select(parameter => parameter.Name)),
            Frames.Text(
                "symbol",
                fit.Parameters.Select(parameter =>
                    Symbols.GetValueOrDefault(
                        parameter.Name,
                        parameter.Name.StartsWith("incidence.", StringComparison.Ordinal) ? "π" : "ω"
                    )
                )
            ),
            Frames.Text("prior", fit.Parameters.Select(parameter => parameter.Prior.ToString())),
            Quantile("median", 0.5),
            Quantile("lower", 0.025),
            Quantile("upper", 0.975)
        );
    }

    /// <summary>S3 Table: the municipalities whose incidence is above 150 per 100,000 a year, highest first.</summary>
    public static DataFrame HighestIncidence(Fit fit) =>
        Listing(fit, fit.Incidence, "incidence", AboveHighIncidence(fit));

    /// <summary>The same with their prisoners for 1,000 residents, if there is a table of <see cref="Prisoners"/> and the fit is real.</summary>
    public static DataFrame HighestIncidence(Fit fit, Table? prisoners)
    {
        DataFrame listing = HighestIncidence(fit);
        if (prisoners is not null && !fit.Provenance.IsSimulated)
        {
            double[] perThousand = PrisonersPerThousand(fit, prisoners);
            IEnumerable<double> listed = AboveHighIncidence(fit)
                .Select(code => Math.Round(perThousand[fit.Grid.Areas.IndexOf(code)]));
            listing.Columns.Insert(listing.Columns.IndexOf("incidence"), Frames.Numbers("prisoners_per_1000", listed));
        }

        return listing;
    }

    /// <summary>S4 Table: the 65 municipalities with the most people untreated in a year.</summary>
    public static DataFrame HighestUntreated(Fit fit) =>
        Listing(fit, fit.Untreated.CountPerYear(Years), "untreated_a_year", WithMostUntreated(fit));

    /// <summary>
    /// How many fewer people would go untreated each year if the fraction treated rose by one percentage point:
    /// in the 65 municipalities with the most, in the rest, and everywhere.
    /// </summary>
    public static DataFrame OnePointScenarios(Fit fit)
    {
        Areas areas = fit.Outline.Grid.Areas;
        string[] most = WithMostUntreated(fit);
        (string Name, string[] Codes)[] scenarios =
        [
            .. new[]
            {
                ("those with the most untreated", most),
                ("the rest", [.. areas.Except(most)]),
                ("all", [.. areas]),
            }.Where(scenario => scenario.Item2.Length > 0),
        ];
        return Frames.Marked(
            fit.Provenance,
            fit.Converged,
            [
                Frames.Text("municipalities", scenarios.Select(scenario => scenario.Name)),
                Frames.Integers("number", scenarios.Select(scenario => scenario.Codes.Length)),
                .. Columns(
                    "fewer_untreated_a_year",
                    [.. scenarios.Select(scenario => GainFromOnePoint(fit, scenario.Codes))]
                ),
            ]
        );
    }

    private static Summary GainFromOnePoint(Fit fit, IEnumerable<string> codes) =>
        fit.GainFromTreating(0.01).For(codes).Total().CountPerYear(Years).Value();

    private static double[] Means(Estimate estimate) => [.. estimate.Summaries.Select(summary => summary.Mean)];

    private static double[] Input(Fit fit, string column) => fit.Outline.Grid.Areas.Attributes.Numbers(column);

    private static string[] Descending(Fit fit, IEnumerable<double> values) =>
        [.. fit.Outline.Grid.Areas.Zip(values).OrderByDescending(area => area.Second).Select(area => area.First)];

    private static string[] AboveHighIncidence(Fit fit) =>
        Descending(fit, Means(fit.Incidence))[..Means(fit.Incidence).Count(mean => mean > HighIncidence)];

    private static string[] WithMostUntreated(Fit fit) =>
        [
            .. Descending(fit, Means(fit.Untreated).Zip(Input(fit, "person_years"), (rate, people) => rate * people))
                .Take(MostUntreated),
        ];

    private static DataFrame Listing(Fit fit, Estimate estimate, string name, string[] codes)
    {
        Areas areas = fit.Outline.Grid.Areas;
        Table rows = areas.Attributes.Rows(codes.Select(areas.IndexOf));
        return Frames.Marked(
            fit.Provenance,
            fit.Converged,
            [
                Frames.Text("area", codes),
                Frames.Text("name", rows.Text("name")),
                Frames.Text("state", rows.Text("state_name")),
                Frames.Integers(
                    "population",
                    rows.Numbers("person_years").Select(personYears => (int)Math.Round(personYears / Years))
                ),
                Frames.Integers("notified_in_3_years", rows.Numbers("notifications").Select(count => (int)count)),
                Frames.Text("prison", rows.Numbers("prison").Select(has => has == 1 ? "yes" : "no")),
                .. Columns(name, [.. codes.Select(code => estimate.Value(code))]),
            ]
        );
    }

    private static DataFrameColumn[] Columns(string name, Summary[] rows) =>
        [
            Frames.Numbers(name, rows.Select(row => row.Mean)),
            .. SummaryColumns.Of(rows).Where(column => column.Name is not ("mean" or "sd")),
        ];
}
