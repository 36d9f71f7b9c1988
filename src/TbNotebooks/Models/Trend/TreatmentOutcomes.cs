using MathNet.Numerics.Distributions;

namespace TbNotebooks;

/// <summary>How treatment ended in each cell, as counts. A cell without a row has none.</summary>
internal sealed record TreatmentOutcomes(
    CellTable Cells,
    double[] Notified,
    double[] Died,
    double[] Lost,
    double[] Unknown
)
{
    /// <summary>The kind of <see cref="OpenYearWarnings"/>.</summary>
    public const string OpenYear = "outcomes.open_year";

    private const string DiedShare = "outcome_death_share";
    private const string LostShare = "outcome_lost_share";
    private const double MostUnknown = 0.3;

    /// <summary>Whether the table gives the shares itself, as it does when they were simulated or worked out elsewhere.</summary>
    public bool HasGivenShares => Cells.Table.Has(DiedShare) && Cells.Table.Has(LostShare);

    private int AreaCount => Cells.Grid.Areas.Count;

    public static TreatmentOutcomes From(CellTable cells, double[] notifications)
    {
        Table table = cells.Table;
        double[] OrZero(double[] counts) =>
            [.. counts.Select((count, cell) => double.IsNaN(notifications[cell]) ? 0 : count)];
        double[] Read(string column)
        {
            double[] counts = OrZero(cells.InCells(table.Counts(column, allowMissing: true)));
            return Array.FindIndex(counts, double.IsNaN) is int cell and >= 0
                ? throw table.Error(
                    cells.Rows[cell],
                    column,
                    "the value is missing.",
                    "Fill it in; count patients whose outcome is not known under unknown_outcome."
                )
                : counts;
        }

        var outcomes = new TreatmentOutcomes(
            cells,
            OrZero(notifications),
            Read("died_on_treatment"),
            Read("lost_to_follow_up"),
            Read("unknown_outcome")
        );
        for (int cell = 0; cell < notifications.Length; cell++)
        {
            double total = outcomes.Died[cell] + outcomes.Lost[cell] + outcomes.Unknown[cell];
            if (total > notifications[cell])
            {
                throw table.Error(
                    cells.Rows[cell],
                    "notifications",
                    Words.Plain(
                        $"died_on_treatment, lost_to_follow_up and unknown_outcome add up to {total}, more than the {notifications[cell]} notifications."
                    ),
                    "Count outcomes among the same patients as the notifications."
                );
            }
        }

        return outcomes;
    }

    public double Known(int cell) => Notified[cell] - Unknown[cell];

    /// <summary>Names each year whose outcomes are still largely open. Those known first are mostly deaths, so such a year misleads the model.</summary>
    public IEnumerable<Message> OpenYearWarnings() =>
        from period in Enumerable.Range(0, Cells.Grid.Periods)
        let unknown = InPeriod(period).Sum(cell => Unknown[cell]) / InPeriod(period).Sum(cell => Notified[cell])
        where unknown > MostUnknown
        select Message.Of(OpenYear, new { year = Cells.Grid.Years[period], percent = 100 * unknown });

    /// <summary>The same patients, with each unknown outcome counted as a loss to follow-up.</summary>
    public TreatmentOutcomes UnknownAsLost() =>
        this with
        {
            Lost = [.. Lost.Zip(Unknown, (lost, unknown) => lost + unknown)],
            Unknown = new double[Unknown.Length],
        };

    /// <summary>The table's own shares if it gives them; otherwise <see cref="Observed"/>.</summary>
    public OutcomeShares Shares() =>
        HasGivenShares
            ? new OutcomeShares(
                Cells.InCells(Cells.Table.Shares(DiedShare)),
                Cells.InCells(Cells.Table.Shares(LostShare)),
                [Message.Of("outcomes.given", new { died = DiedShare, lost = LostShare })]
            )
            : Observed();

    /// <summary>Logistic regressions of each outcome, among those known, on the covariates and a factor for the year (Chitwood et al. 2021, cities).</summary>
    public OutcomeShares Smoothed(IEnumerable<Covariate> covariates)
    {
        double[] known = [.. Enumerable.Range(0, Notified.Length).Select(Known)];
        double[][] columns =
        [
            .. Enumerable
                .Range(0, Cells.Grid.Periods)
                .Select(period => known.Select((_, cell) => cell / AreaCount == period ? 1.0 : 0).ToArray()),
            .. covariates.Select(covariate => covariate.Values),
        ];
        for (int period = 0; period < Cells.Grid.Periods; period++)
        {
            _ = KnownIn(period);
        }

        var notes = new List<Message>();
        double[] Of(double[] counts, string column)
        {
            (double[] shares, bool separated) = LogisticRegression.Fit(columns, counts, known);
            if (separated)
            {
                notes.Add(Message.Of("outcomes.separated", new { column }));
            }

            return shares;
        }

        if (WithoutOutcomes() is [_, ..] borrowed)
        {
            notes.Add(Message.Of("outcomes.predicted", new { cells = Cell.List(borrowed) }));
        }

        return new OutcomeShares(Of(Died, "died_on_treatment"), Of(Lost, "lost_to_follow_up"), notes);
    }

    /// <summary>Each cell's own shares among its known outcomes; its year's pooled shares where it has none.</summary>
    public OutcomeShares Observed()
    {
        double[] Of(double[] counts)
        {
            double[] pooled =
            [
                .. Enumerable
                    .Range(0, Cells.Grid.Periods)
                    .Select(period => InPeriod(period).Sum(cell => counts[cell]) / KnownIn(period)),
            ];
            return
            [
                .. counts.Select((count, cell) => Known(cell) > 0 ? count / Known(cell) : pooled[cell / AreaCount]),
            ];
        }

        Cell[] borrowed = WithoutOutcomes();
        return new OutcomeShares(
            Of(Died),
            Of(Lost),
            borrowed.Length == 0 ? [] : [Message.Of("outcomes.pooled", new { cells = Cell.List(borrowed) })]
        );
    }

    /// <summary>Adds outcomes to a table of simulated notifications: counts drawn at the given shares, and the shares themselves, which are part of the truth.</summary>
    public Table Simulate(Table table, double[] notifications, OutcomeShares shares, SeededRandom random)
    {
        double[] died = new double[notifications.Length];
        double[] lost = new double[died.Length];
        double[] unknown = new double[died.Length];
        double Draw(double share, double patients) =>
            patients > 1e5
                ? Math.Round(share * patients)
                : Binomial.Sample(random, Math.Clamp(share, 0, 1), (int)patients);

        foreach (int cell in Enumerable.Range(0, died.Length).Where(cell => notifications[cell] > 0))
        {
            unknown[cell] = Draw(Unknown[cell] / Math.Max(1, Notified[cell]), notifications[cell]);
            died[cell] = Draw(shares.Died[cell], notifications[cell] - unknown[cell]);
            lost[cell] = Draw(
                shares.Lost[cell] / Math.Max(1e-9, 1 - shares.Died[cell]),
                notifications[cell] - unknown[cell] - died[cell]
            );
        }

        return table
            .With("died_on_treatment", Cells.InRows(died))
            .With("lost_to_follow_up", Cells.InRows(lost))
            .With("unknown_outcome", Cells.InRows(unknown))
            .With(DiedShare, Cells.InRows(shares.Died))
            .With(LostShare, Cells.InRows(shares.Lost));
    }

    private IEnumerable<int> InPeriod(int period) => Enumerable.Range(period * AreaCount, AreaCount);

    private Cell[] WithoutOutcomes() =>
        [.. Enumerable.Range(0, Notified.Length).Where(cell => Known(cell) == 0).Select(cell => Cells.Grid[cell])];

    private double KnownIn(int period) =>
        InPeriod(period).Sum(Known) is double known and > 0
            ? known
            : throw Cells.Table.Error(
                null,
                "unknown_outcome",
                $"no treatment outcome is known in any area in {Cells.Grid.Years[period]}.",
                "Leave that year out."
            );
}
