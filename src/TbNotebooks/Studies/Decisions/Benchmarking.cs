using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>
/// Areas scaled so that together they match an outside estimate. In each draw every area is multiplied by one factor: the
/// fit keeps its pattern, and the outside estimate gives the level and its uncertainty.
/// </summary>
public sealed class Benchmarking : IFinding
{
    private readonly double[] factors;

    internal Benchmarking(Estimate estimate, OutsideEstimate outside)
    {
        Unbenchmarked = estimate;
        Outside = outside;
        Fit fit = estimate.Info.Fit;
        double[] ours = estimate.Total().Draws();
        double[] theirs = outside.Draws(
            fit.DrawCount,
            new SeededRandom(fit.Run.Options.Seed, RandomStreams.OutsideEstimate)
        );
        factors = [.. theirs.Zip(ours, (wanted, found) => wanted / found)];
        Factor = fit.Reportable(TbNotebooks.Summary.Of(factors, fit.Chains));
        Benchmarked = new Estimate(
            estimate.Info with
            {
                Name = $"{estimate.Name}_benchmarked",
                Label = $"{estimate.Label}, benchmarked to {outside.Source}",
            },
            estimate.Grid,
            Scaled(estimate.DrawsOf),
            Scaled(estimate.Pooling)
        );
        Warnings = [.. new[] { Conflict(), OtherPeople(), BelowTreated() }.OfType<string>()];
    }

    /// <summary>The fit's own estimate.</summary>
    public Estimate Unbenchmarked { get; }

    /// <summary>The scaled estimate. It can be grouped, counted and mapped like any other.</summary>
    public Estimate Benchmarked { get; }

    /// <summary>What it was scaled to.</summary>
    public OutsideEstimate Outside { get; }

    /// <summary>The outside estimate over the fit's total.</summary>
    public Summary Factor { get; }

    /// <summary>Whether the two disagree by more than their uncertainties allow: the 95% interval of <see cref="Factor"/> leaves out 1.</summary>
    public bool Conflicts => !Factor.Covers(1);

    /// <summary>Reasons to doubt the scaled estimate.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>A row for the total and for each area, before and after scaling.</summary>
    public DataFrame Summary()
    {
        Summary[] before = [Unbenchmarked.Total().Value(), .. Unbenchmarked.Summaries];
        Summary[] after = [Benchmarked.Total().Value(), .. Benchmarked.Summaries];
        return Frames.Marked(
            Unbenchmarked.Provenance,
            Unbenchmarked.Converged,
            [
                Frames.Text("area", Unbenchmarked.Grid.Areas.Prepend(AreaCodes.Total)),
                Frames.Text("name", Unbenchmarked.Grid.Areas.Names.Prepend("All areas")),
                .. new[] { (Prefix: "", Rows: before), (Prefix: "benchmarked_", Rows: after) }.SelectMany(side =>
                    new[]
                    {
                        Frames.Numbers($"{side.Prefix}mean", side.Rows.Select(row => row.Mean)),
                        Frames.Numbers($"{side.Prefix}lower", side.Rows.Select(row => row.Lower)),
                        Frames.Numbers($"{side.Prefix}upper", side.Rows.Select(row => row.Upper)),
                    }
                ),
                .. Unbenchmarked.Projected(before.Length),
            ]
        );
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                $"{Unbenchmarked.Label} over all areas{Unbenchmarked.When()} is {Unbenchmarked.Total().Value()} {Unbenchmarked.Unit}, beside {Outside}. Each area is multiplied by {Factor}.{FitReadings.Caveat(Unbenchmarked.Provenance, Unbenchmarked.Converged)}",
                .. Warnings.Select(warning => $"Warning: {warning}"),
            ]
        );

    private Func<int, double[]> Scaled(Func<int, double[]> draws) =>
        cell => [.. draws(cell).Zip(factors, (value, factor) => value * factor)];

    /// <summary>A rule of its own for pooling goes back to the fit's draws, so its results need scaling too.</summary>
    private Pooling Scaled(Pooling pooling) =>
        pooling.Regroup is not { } regroup
            ? pooling
            : pooling with
            {
                Regroup = members =>
                {
                    (Func<int, double[]> draws, Pooling next) = regroup(members);
                    return (Scaled(draws), Scaled(next));
                },
            };

    private string? Conflict() =>
        !Conflicts
            ? null
            : $"The fit and {Outside.Source} CONFLICT: the outside estimate is {Factor} times the fit's, more than both uncertainties allow. "
                + "At least one is wrong, or they count different things. Report both results.";

    private string? OtherPeople()
    {
        if (Outside.Population is not double theirs || Unbenchmarked.Total().Pooling.Weights is not { } weights)
        {
            return null;
        }

        // Without years, the fit's population is person-years over a whole number of them.
        double ours = 1e5 * weights(0)[0];
        double years = Unbenchmarked.Info.Fit.Outline.Grid.Years.Count > 0 ? 1 : Math.Max(1, Math.Round(ours / theirs));
        return Math.Abs((ours / years / theirs) - 1) <= 0.1
            ? null
            : Words.Plain(
                $"These areas hold {ours:N0} person-years, but the outside estimate is for {theirs:N0} people. A part of a country need not have the whole country's rate."
            );
    }

    private string? BelowTreated()
    {
        Fit fit = Unbenchmarked.Info.Fit;
        if (
            Unbenchmarked.Name != "incidence"
            || fit.Outline.Quantities.FirstOrDefault(quantity => quantity.ShareOf == "incidence" && quantity.IsReported)
                is not Quantity treated
        )
        {
            return null;
        }

        Grid grid = Unbenchmarked.Grid;
        Estimate shares = grid.Years is [int year] ? fit[treated.Name].In(year) : fit[treated.Name].AllYears();
        string[] areas =
        [
            .. Enumerable
                .Range(0, grid.Count)
                .Where(area =>
                    shares.Grid.Areas.TryFind(grid.Areas[area], out int cell)
                    && shares.DrawsOf(cell).Zip(factors).Count(draw => draw.First > draw.Second) > factors.Length / 2
                )
                .Select(area => grid.Areas.Names[area]),
        ];
        return areas.Length == 0
            ? null
            : $"Scaled incidence is probably below the notifications of {Words.List(areas, 5)}, which only over-diagnosis could explain.";
    }
}
