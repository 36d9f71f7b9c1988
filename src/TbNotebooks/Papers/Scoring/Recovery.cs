using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>How well a fit to simulated data found the truth behind them.</summary>
public sealed class Recovery
{
    private readonly DataFrame estimates;
    private readonly DataFrame parameters;

    private Recovery(DataFrame estimates, DataFrame parameters, bool converged)
    {
        this.estimates = estimates;
        this.parameters = parameters;
        Converged = converged;
    }

    /// <summary>
    /// A row for each quantity: the share of its cells whose 95% interval holds the truth, the median error of their means as a share
    /// of the truth, and the correlation of means and truth. Cells share parameters, so one simulation's coverage can be far from 0.95.
    /// </summary>
    public DataFrame Estimates() => estimates.Clone();

    /// <summary>A row for each parameter: the truth, the estimate, and whether its 95% interval holds the truth.</summary>
    public DataFrame Parameters() => parameters.Clone();

    /// <summary>Whether the fit converged.</summary>
    public bool Converged { get; }

    /// <summary>Compares a fit with the truth of the simulation that it was fitted to.</summary>
    public static Recovery Of(Fit fit, Fit truth)
    {
        Grid ours = fit.Outline.Grid;
        Grid theirs = truth.Outline.Grid;
        if (
            truth.DrawCount != 1
            || !fit.Provenance.IsSimulated
            || !ours.Areas.SequenceEqual(theirs.Areas)
            || !ours.Years.SequenceEqual(theirs.Years)
        )
        {
            throw new InputException(
                "This is not the truth behind the fit's data.",
                "Give a fit to simulated data, and then the Truth of the same simulation."
            );
        }

        var quantities = fit
            .Outline.Quantities.Where(quantity => quantity.IsReported)
            .Select(quantity =>
                (
                    quantity.Name,
                    Cells: fit[quantity.Name]
                        .Summaries.Select(
                            (summary, cell) => (Ours: summary, Truth: truth[quantity.Name].DrawsOf(cell)[0])
                        )
                        .ToArray()
                )
            )
            .ToArray();
        var parameters = fit
            .Parameters.Join(
                truth.Scalars,
                found => found.Name,
                known => known.Name,
                (found, known) => (found.Name, Ours: found.Summary, Truth: known.Draws()[0])
            )
            .ToArray();
        return new Recovery(
            Frames.Marked(
                fit.Provenance,
                fit.Converged,
                Frames.Text("quantity", quantities.Select(row => row.Name)),
                Frames.Integers("cells", quantities.Select(row => row.Cells.Length)),
                Frames.Numbers(
                    "coverage",
                    quantities.Select(row => row.Cells.Average(cell => cell.Ours.Covers(cell.Truth) ? 1.0 : 0))
                ),
                Frames.Numbers(
                    "median_relative_error",
                    quantities.Select(row =>
                        row.Cells.Select(cell => Math.Abs((cell.Ours.Mean / cell.Truth) - 1)).Median()
                    )
                ),
                Frames.Numbers(
                    "correlation",
                    quantities.Select(row =>
                        Correlation.Pearson(
                            row.Cells.Select(cell => cell.Ours.Mean),
                            row.Cells.Select(cell => cell.Truth)
                        )
                    )
                )
            ),
            Frames.Marked(
                fit.Provenance,
                fit.Converged,
                Frames.Text("parameter", parameters.Select(row => row.Name)),
                Frames.Numbers("truth", parameters.Select(row => row.Truth)),
                Frames.Numbers("mean", parameters.Select(row => row.Ours.Mean)),
                Frames.Numbers("lower", parameters.Select(row => row.Ours.Lower)),
                Frames.Numbers("upper", parameters.Select(row => row.Ours.Upper)),
                Frames.Text("covered", parameters.Select(row => row.Ours.Covers(row.Truth) ? "yes" : "no"))
            ),
            fit.Verdict.Converged
        );
    }
}
