namespace TbNotebooks;

/// <summary>The columns that every model of notifications and deaths reads, checked and in the grid's order. A missing count is NaN.</summary>
internal sealed record SynthesisCounts(
    double[] PersonYears,
    double[] Notifications,
    double[] Deaths,
    double[] DeathCoverage,
    double[] IllDefined
)
{
    /// <summary>Person-years in 100,000s, the unit of the rates.</summary>
    public double[] Exposures => [.. PersonYears.Select(people => people / 1e5)];

    /// <summary>A start for the intercept of log incidence: the log of the pooled notification rate.</summary>
    public double LogRate =>
        Math.Log(
            (Notifications.Where(double.IsFinite).Sum() + 0.5)
                / Exposures.Where((_, cell) => double.IsFinite(Notifications[cell])).Sum()
        );

    public static SynthesisCounts From(CellTable cells, string populationColumn, bool allowMissingCounts = false)
    {
        Table table = cells.Table;
        double[] people = table.Positive(populationColumn);
        double[] coverage = table.Shares("death_coverage");
        double[] notifications = table.Counts("notifications", allowMissingCounts);
        double[] deaths = table.Counts("deaths", allowMissingCounts);
        for (int row = 0; row < table.RowCount; row++)
        {
            if (coverage[row] == 0)
            {
                throw table.Error(
                    row,
                    "death_coverage",
                    "0 would mean that no death is ever registered.",
                    "Give the share of deaths that are registered; 1 if all are."
                );
            }

            // A population given in thousands would give rates that are a thousand times too high, and no other sign.
            if (Math.Max(notifications[row], deaths[row]) > people[row])
            {
                throw table.Error(
                    row,
                    populationColumn,
                    $"{Words.Exact(people[row])} is less than the row's notifications or deaths.",
                    "Give the number of people, not thousands."
                );
            }
        }

        return new SynthesisCounts(
            cells.InCells(people),
            cells.InCells(notifications),
            cells.InCells(deaths),
            cells.InCells(coverage),
            cells.InCells(table.Shares("ill_defined"))
        );
    }

    /// <summary>The outline of a model on these counts.</summary>
    public ModelOutline Outline(Grid grid, IReadOnlyDictionary<string, Table> inputs) =>
        new(
            grid,
            PersonYears,
            [
                new("incidence", "Incidence", Quantity.RateUnit, ["incidence"]) { IsReported = true },
                new("fraction_treated", "Fraction treated", "", ["1-fraction_untreated"])
                {
                    IsReported = true,
                    ShareOf = "incidence",
                },
                new("untreated", "Untreated TB", Quantity.RateUnit, ["incidence", "fraction_untreated"])
                {
                    IsReported = true,
                },
                new("tb_deaths", "TB deaths", Quantity.RateUnit, ["incidence", "case_fatality"]),
                new(
                    "deaths_before_treatment",
                    "Deaths before treatment",
                    Quantity.RateUnit,
                    ["incidence", "fraction_untreated", "1-survival_untreated"]
                ),
                new("case_fatality", "Case fatality", "", ["case_fatality"]) { ShareOf = "incidence" },
                new(
                    "expected_notifications",
                    "Expected notifications",
                    Quantity.RateUnit,
                    ["incidence", "1-fraction_untreated"]
                ),
                new(
                    "expected_deaths",
                    "Expected recorded deaths",
                    Quantity.RateUnit,
                    ["incidence", "case_fatality", "deaths_recorded"]
                ),
            ],
            [
                new("notifications", "expected_notifications", Notifications, PersonYears),
                new("deaths", "expected_deaths", Deaths, PersonYears),
            ],
            inputs
        );

    /// <summary>Warns when the deaths cannot tell the fraction treated from 1.</summary>
    public static IEnumerable<Message> Cautions(Fit fit)
    {
        // Beyond a logit of 5 (99.3% treated) the likelihood is flat, and only the prior ends the tail.
        double[] intercepts = fit.Parameter("fraction_treated.intercept").Draws();
        double inTail = intercepts.Count(logit => logit > 5) / (double)intercepts.Length;
        if (inTail > 0.005)
        {
            yield return Message.Of("synthesis.weakly_identified", new { percent = 100 * inTail });
        }
    }
}
