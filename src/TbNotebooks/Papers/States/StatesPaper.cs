using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>Chitwood et al. (2021), "Bayesian evidence synthesis to estimate subnational TB incidence: an application in Brazil", Epidemics 35, 100443.</summary>
public static partial class StatesPaper
{
    private const int FirstYear = 2009;
    private const int LastYear = 2017;

    private static readonly (string Column, string Meaning, string Source)[] Variables =
    [
        ("notifications", "People who began TB treatment", "SINAN, the notification system"),
        ("deaths", "Death certificates that mention TB on any line", "SIM, the death register"),
        ("died_on_treatment", "Patients whose treatment ended in death", "SINAN"),
        ("lost_to_follow_up", "Patients lost to follow-up", "SINAN"),
        ("unknown_outcome", "Patients whose outcome is not known", "SINAN"),
        ("population", "Residents", "IBGE, the statistics office"),
        ("primary_care", "Coverage by Family Health teams, standardised", "DATASUS"),
        ("log_gdp", "Log of GDP per person, standardised", "IBGE"),
        ("ill_defined", "Share of all deaths with an ill-defined cause", "DATASUS"),
        (
            "death_coverage",
            "Share of all deaths that are registered",
            "Queiroz et al. 2017; Schmertmann and Gonzaga 2018"
        ),
    ];

    /// <summary>The paper's Table 1: each input's meaning and source, with its range in these data.</summary>
    public static DataFrame DescribeInputs(TrendData data) =>
        Frames.Of(
            data.Provenance,
            Frames.Text("column", Variables.Select(variable => variable.Column)),
            Frames.Text("meaning", Variables.Select(variable => variable.Meaning)),
            Frames.Text("source in the paper", Variables.Select(variable => variable.Source)),
            Frames.Text(
                "range",
                Variables
                    .Select(variable => data.Table.Numbers(variable.Column))
                    .Select(values => Words.Plain($"{values.Min():#,0.###} to {values.Max():#,0.###}"))
            )
        );

    /// <summary>Notifications and recorded deaths in all areas together, by year, before any model.</summary>
    public static DataFrame ObservedRates(TrendData data) =>
        Frames.Of(
            data.Provenance,
            Frames.Integers("year", data.Years),
            Frames.Numbers(
                "notifications per 100,000",
                data.Years.Select(year => ObservedRate(data.Table, "notifications", year))
            ),
            Frames.Numbers(
                "recorded deaths per 100,000",
                data.Years.Select(year => ObservedRate(data.Table, "deaths", year))
            )
        );

    /// <summary>The paper's Figure 1 with numbers: how many people left untreated disease by each way, in all areas in one year.</summary>
    public static DataFrame Exits(Fit fit, int year)
    {
        Estimate People(Estimate rate) => rate.In(year).Total().Count();

        Estimate untreated = People(fit.Untreated);
        Estimate died = People(fit.DeathsBeforeTreatment);
        Estimate[] exits =
        [
            People(fit.FractionTreated),
            died,
            untreated.Combine(died, (all, dead) => all - dead, "Self-cure"),
        ];
        return Frames.Marked(
            fit.Provenance,
            fit.Converged,
            [
                Frames.Text("from", exits.Select(_ => "Active TB, not yet treated")),
                Frames.Text("to", ["Began treatment", "Died before treatment", "Recovered without treatment"]),
                .. SummaryColumns.Of([.. exits.Select(exit => exit.Value())]),
            ]
        );
    }

    private static double ObservedRate(Table table, string column, int year)
    {
        Table rows = table.Where("year", cell => cell == Words.Exact(year));
        return 1e5 * rows.Numbers(column).Sum() / rows.Numbers("population").Sum();
    }
}
