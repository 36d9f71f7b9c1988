using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// A main fit beside its alternatives. A shift is the change in a posterior mean, in standard deviations of the main fit.
/// Where the data differ, only the areas and years that both fits have are compared, up to the main fit's last counts.
/// </summary>
public sealed class Sensitivity : IFinding
{
    internal const string MainName = "main";

    internal Sensitivity(Fit main, IReadOnlyList<TaskOutcome<Fit>> outcomes)
    {
        Main = main;
        Alternatives =
        [
            .. outcomes.Where(outcome => outcome.Failure is null).Select(outcome => (outcome.Name, outcome.Result!)),
        ];
        Failures =
        [
            .. outcomes
                .Where(outcome => outcome.Failure is not null)
                .Select(outcome => (outcome.Name, outcome.Failure!)),
        ];
    }

    /// <summary>The main fit.</summary>
    public Fit Main { get; }

    /// <summary>The alternatives that were fitted.</summary>
    public IReadOnlyList<(string Name, Fit Fit)> Alternatives { get; }

    /// <summary>Those that could not be, with the reason.</summary>
    public IReadOnlyList<(string Name, string Reason)> Failures { get; }

    internal IEnumerable<(string Name, Fit Fit)> All => Alternatives.Prepend((MainName, Main));

    internal Provenance Provenance =>
        All.Select(named => named.Fit.Provenance).MaxBy(provenance => provenance.IsSimulated)!;

    /// <summary>A fit by its name.</summary>
    public Fit this[string name] =>
        All.FirstOrDefault(named => named.Name == name).Fit
        ?? throw new InputException(
            $"There is no fit named '{name}'.",
            $"Use one of: {Words.List(All.Select(named => named.Name), 20)}."
        );

    /// <summary>
    /// A row for each alternative and quantity: the total in the last year under both; the largest shift of any cell; the share of cells
    /// whose new mean is within the main 95% interval; and how the areas' ranks in the last year agree.
    /// </summary>
    public DataFrame Summary()
    {
        (string Name, string Quantity, Shift? Shift, string Status)[] rows =
        [
            .. from named in Alternatives
            from estimate in Main.ReportedQuantities()
            let shift = Shift.Of(estimate, named.Fit)
            select (named.Name, estimate.Name, shift, shift is null ? "nothing in common" : Status(named.Fit)),
            .. Failures.Select(failure => (failure.Name, "", (Shift?)null, $"failed: {failure.Reason}")),
        ];
        DataFrameColumn Column(string name, Func<Shift, double> value) =>
            Frames.Numbers(name, rows.Select(row => row.Shift is null ? double.NaN : value(row.Shift)));
        return Frames.Of(
            Provenance,
            Frames.Text("alternative", rows.Select(row => row.Name)),
            Frames.Text("quantity", rows.Select(row => row.Quantity)),
            Column("main_total", shift => shift.Totals.Main.Mean),
            Column("total", shift => shift.Totals.Other.Mean),
            Column("lower", shift => shift.Totals.Other.Lower),
            Column("upper", shift => shift.Totals.Other.Upper),
            Column("largest_shift", shift => shift.Cells.Select(cell => InSds(cell.Main, cell.Other)).MaxBy(Math.Abs)),
            Column("within_main_interval", shift => shift.ShareWithin),
            Column("rank_correlation", shift => shift.RankCorrelation),
            Column("largest_rank_change", shift => shift.Ranks.Max(rank => Math.Abs(rank.Main - rank.Other))),
            Frames.Text("fit", rows.Select(row => row.Status))
        );
    }

    /// <summary>A row for each parameter in each fit, with its prior and its shift. By default, every parameter.</summary>
    public DataFrame Parameters(params IReadOnlyList<string> parameters)
    {
        var rows = (
            from name in parameters.Count > 0
                ? parameters.Select(name => Main.Parameter(name).Name)
                : All.SelectMany(named => named.Fit.Parameters).Select(parameter => parameter.Name).Distinct()
            let main = Main.Scalars.FirstOrDefault(scalar => scalar.Name == name)
            from named in All
            from parameter in named.Fit.Scalars.Where(scalar => scalar.Name == name)
            select (
                named.Name,
                Parameter: parameter,
                Shift: main is null ? double.NaN : InSds(main.Summary, parameter.Summary)
            )
        ).ToArray();
        return Frames.Of(
            Provenance,
            [
                Frames.Text("parameter", rows.Select(row => row.Parameter.Name)),
                Frames.Text("alternative", rows.Select(row => row.Name)),
                Frames.Text("prior", rows.Select(row => row.Parameter.Prior.ToString())),
                .. SummaryColumns.Of([.. rows.Select(row => row.Parameter.Summary)]),
                Frames.Numbers("shift", rows.Select(row => row.Shift)),
                Frames.Text("fit", rows.Select(row => Status(row.Parameter.Fit))),
            ]
        );
    }

    /// <summary>A row for each area in each alternative: its mean and its rank in the last year (1 is the highest), beside the main fit's.</summary>
    public DataFrame Ranks(string quantity)
    {
        var rows = (
            from named in Alternatives
            let shift = Shift.Of(Main[quantity], named.Fit)
            where shift is not null
            from area in Enumerable.Range(0, shift.Ranks.Length).OrderBy(area => shift.Ranks[area].Main)
            select (
                named.Name,
                named.Fit,
                shift.Main.Grid.Areas,
                Area: area,
                Means: shift.Latest[area],
                Rank: shift.Ranks[area]
            )
        ).ToArray();
        return Frames.Of(
            Provenance,
            Frames.Text("alternative", rows.Select(row => row.Name)),
            Frames.Text("area", rows.Select(row => row.Areas[row.Area])),
            Frames.Text("name", rows.Select(row => row.Areas.Names[row.Area])),
            Frames.Numbers("main_mean", rows.Select(row => row.Means.Main.Mean)),
            Frames.Numbers("mean", rows.Select(row => row.Means.Other.Mean)),
            Frames.Numbers("main_rank", rows.Select(row => row.Rank.Main)),
            Frames.Numbers("rank", rows.Select(row => row.Rank.Other)),
            Frames.Text("fit", rows.Select(row => Status(row.Fit)))
        );
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"The {Main.Run.Model} model beside {Alternatives.Count} alternative{(Alternatives.Count == 1 ? "" : "s")}.{FitReadings.Caveat(Provenance, converged: true)}",
                .. All.Where(named => !named.Fit.Verdict.Converged)
                    .Select(named =>
                        $"'{named.Name}': {named.Fit.Verdict.Headline}{(named.Fit.Health is { Divergences: > 0 and int count } ? $" Divergent draws: {count}." : "")}"
                    ),
                .. Failures.Select(failure => $"'{failure.Name}' FAILED: {failure.Reason}"),
            ]
        );

    private static double InSds(Summary main, Summary other) =>
        main.Sd > 0 ? (other.Mean - main.Mean) / main.Sd : double.NaN;

    private string Status(Fit fit) =>
        !fit.Verdict.Converged ? "not converged"
        : Main.Verdict.Converged ? "converged"
        : "main not converged";

    /// <summary>One quantity under two fits, over the cells that both have.</summary>
    internal sealed class Shift
    {
        private Shift(Estimate main, Estimate other)
        {
            Main = main;
            Other = other;
            Cells = [.. main.Summaries.Zip(other.Summaries)];
            Latest = Cells[^main.Grid.Areas.Count..];
            Ranks =
            [
                .. Latest.Select(area => -area.Main.Mean).Ranks().Zip(Latest.Select(area => -area.Other.Mean).Ranks()),
            ];
            Totals = (main.LastYear().Total().Value(), other.Total().Value(year: main.Grid[main.Grid.Count - 1].Year));
        }

        public Estimate Main { get; }

        public Estimate Other { get; }

        public (Summary Main, Summary Other)[] Cells { get; }

        public (Summary Main, Summary Other)[] Latest { get; }

        public (double Main, double Other)[] Ranks { get; }

        public (Summary Main, Summary Other) Totals { get; }

        public double ShareWithin => Cells.Average(cell => cell.Main.Covers(cell.Other.Mean) ? 1.0 : 0);

        public double RankCorrelation =>
            Correlation.Pearson(Ranks.Select(rank => rank.Main), Ranks.Select(rank => rank.Other));

        public static Shift? Of(Estimate main, Fit alternative)
        {
            Grid ours = main.Grid;
            Grid theirs = alternative.Outline.Grid;
            string[] areas = [.. ours.Areas.Intersect(theirs.Areas)];
            int[] years = [.. ours.Years.Intersect(theirs.Years).Where(year => year <= main.Info.Fit.LastDataYear)];
            if (
                areas.Length == 0
                || (years.Length == 0 && ours.Years.Count + theirs.Years.Count > 0)
                || alternative.Outline.Quantities.All(quantity => quantity.Name != main.Name)
            )
            {
                return null;
            }

            // An estimate that needs no cutting keeps the summaries that its fit has already worked out.
            Estimate Shared(Estimate estimate)
            {
                estimate = estimate.Grid.Areas.SequenceEqual(areas) ? estimate : estimate.For(areas);
                return estimate.Grid.Years.Count == years.Length ? estimate : estimate.Between(years[0], years[^1]);
            }

            return new Shift(Shared(main), Shared(alternative[main.Name]));
        }
    }
}
