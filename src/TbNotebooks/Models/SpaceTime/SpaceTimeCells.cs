namespace TbNotebooks;

/// <summary>
/// A yearly table over a grid that may have cells without a row: gaps, and years ahead. Their counts are missing, for the
/// model to estimate. What is known and not estimated, such as population, is filled in from the area's other years.
/// </summary>
internal sealed class SpaceTimeCells
{
    public SpaceTimeCells(Table table, Areas areas, int yearsAhead)
    {
        Cells = CellTable.ByAreaAndYear(table, areas, allowGaps: true, yearsAhead);
        SynthesisCounts given = SynthesisCounts.From(Cells, "population", allowMissingCounts: true);
        Counts = given with
        {
            PersonYears = Filled(given.PersonYears),
            DeathCoverage = Filled(given.DeathCoverage),
            IllDefined = Filled(given.IllDefined),
        };
        Outcomes = TreatmentOutcomes.From(Cells, Counts.Notifications);
        foreach (
            (string column, double[] counts) in new[]
            {
                ("notifications", Counts.Notifications),
                ("deaths", Counts.Deaths),
            }
        )
        {
            if (counts.All(double.IsNaN))
            {
                throw table.Error(
                    null,
                    column,
                    "every value is missing.",
                    "This model needs both notifications and deaths. Without a death register, use the prevalence model."
                );
            }
        }

        if (Enumerable.Range(0, Cells.Grid.Count).All(cell => Outcomes.Known(cell) == 0))
        {
            throw table.Error(
                null,
                "unknown_outcome",
                "no treatment outcome is known in any row.",
                "Give the outcomes of at least one year."
            );
        }

        LastYear =
            Math.Max(
                Array.FindLastIndex(Counts.Notifications, double.IsFinite),
                Array.FindLastIndex(Counts.Deaths, double.IsFinite)
            ) / areas.Count
            + 1;
        OutcomeShares shares = Outcomes.HasGivenShares
            ? Outcomes.Shares()
            : new(Pooled(Outcomes.Died), Pooled(Outcomes.Lost), []);
        Shares = shares with { Died = Filled(shares.Died), Lost = Filled(shares.Lost) };
    }

    public CellTable Cells { get; }

    public SynthesisCounts Counts { get; }

    public TreatmentOutcomes Outcomes { get; }

    public OutcomeShares Shares { get; }

    /// <summary>The last year with any count, counted from 1.</summary>
    public int LastYear { get; }

    private int AreaCount => Cells.Grid.Areas.Count;

    /// <summary>What was estimated or filled in.</summary>
    public IEnumerable<Message> Notes()
    {
        Cell[] Where(Func<int, bool> holds) =>
            [.. Enumerable.Range(0, LastYear * AreaCount).Where(holds).Select(cell => Cells.Grid[cell])];
        if (Where(cell => Cells.Rows[cell] < 0) is [_, ..] absent)
        {
            yield return Message.Of("space_time.no_row", new { cells = Cell.List(absent) });
        }

        foreach (
            (string kind, double[] counts) in new[]
            {
                ("space_time.missing_notifications", Counts.Notifications),
                ("space_time.missing_deaths", Counts.Deaths),
            }
        )
        {
            if (Where(cell => Cells.Rows[cell] >= 0 && double.IsNaN(counts[cell])) is [_, ..] blank)
            {
                yield return Message.Of(kind, new { cells = Cell.List(blank) });
            }
        }

        if (LastYear < Cells.Grid.Periods)
        {
            yield return Message.Of("space_time.projections", new { year = Cells.Grid.Years[LastYear - 1] });
        }
    }

    /// <summary>Replaces each NaN from the same area's other years: on a straight line between two, or as the nearest beyond the ends.</summary>
    public double[] Filled(double[] values)
    {
        int Nearest(int cell, int step)
        {
            while (cell >= 0 && cell < values.Length && double.IsNaN(values[cell]))
            {
                cell += step;
            }

            return cell < values.Length ? cell : -1;
        }

        return
        [
            .. values.Select(
                (value, cell) =>
                    (Nearest(cell, -AreaCount), Nearest(cell, AreaCount)) switch
                    {
                        (< 0, < 0) => values.Where(double.IsFinite).Average(),
                        (< 0, int after) => values[after],
                        (int before, int after) when after <= before => values[before],
                        (int before, int after) => values[before]
                            + ((values[after] - values[before]) * (cell - before) / (after - before)),
                    }
            ),
        ];
    }

    /// <summary>
    /// Each cell's share, drawn toward its year's share over all areas: almost wholly for a village, little for a city.
    /// How strongly comes from how much more the cells differ than chance would make them (a beta-binomial, by moments).
    /// </summary>
    private double[] Pooled(double[] counts)
    {
        double[] yearly =
        [
            .. Enumerable
                .Range(0, Cells.Grid.Periods)
                .Select(period => Enumerable.Range(period * AreaCount, AreaCount))
                .Select(year => year.Sum(cell => counts[cell]) / year.Sum(Outcomes.Known)),
        ];
        int[] informative =
        [
            .. Enumerable
                .Range(0, counts.Length)
                .Where(cell => Outcomes.Known(cell) > 0 && yearly[cell / AreaCount] is > 0 and < 1),
        ];
        double pearson = informative.Sum(cell =>
        {
            double known = Outcomes.Known(cell);
            double share = yearly[cell / AreaCount];
            return Math.Pow(counts[cell] - (known * share), 2) / (known * share * (1 - share));
        });
        double excess = pearson - informative.Length + informative.DistinctBy(cell => cell / AreaCount).Count();
        double strength =
            excess > 0 ? Math.Max(1, (informative.Sum(cell => Outcomes.Known(cell) - 1) / excess) - 1) : 1e9;
        return
        [
            .. counts.Select(
                (count, cell) =>
                    double.IsNaN(Counts.Notifications[cell])
                        ? double.NaN
                        : (count + (strength * yearly[cell / AreaCount])) / (Outcomes.Known(cell) + strength)
            ),
        ];
    }
}
