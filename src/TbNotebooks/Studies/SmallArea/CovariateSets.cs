using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Shows how much the small-area model's estimates depend on its covariates (Ross et al. 2018, Table S3).</summary>
public static class CovariateSets
{
    private const string Own = "the model's own covariates";

    /// <summary>
    /// A row for each other set of covariates. Over all areas and years, it gives the share of standardised rates whose 95% interval overlaps
    /// that of the model's own, the mean relative difference from the model's own, and the correlation with it.
    /// </summary>
    /// <param name="model">The model to compare with.</param>
    /// <param name="sets">Each other set, by name.</param>
    /// <param name="options">Given to every fit, each with a seed of its own. Unless they name an engine, it is Laplace, as in the paper.</param>
    /// <param name="folder">Where each result is saved, so that an interrupted study resumes.</param>
    public static DataFrame CompareCovariates(
        this SmallAreaModel model,
        IReadOnlyList<(string Name, IReadOnlyList<string> Covariates)> sets,
        FitOptions? options = null,
        string? folder = null
    )
    {
        (string Name, SmallAreaModel Model)[] variants =
        [
            (Own, model),
            .. sets.Select(set => (set.Name, model with { Covariates = set.Covariates })),
        ];
        StudyResult<Rates> study = Study
            .Of(
                "Comparing sets of covariates",
                variants.Select(variant => new StudyTask<Rates>(variant.Name, [variant.Model], given =>
                    Rates.Of(variant.Model.Fit(given).StandardisedRate)
                ))
            )
            .Run(FitOptions.ByLaplace(options), folder);
        Rates own = study[Own];
        Rates[] others = [.. study.Results.Skip(1)];
        IEnumerable<int> cells = Enumerable.Range(0, own.Means.Length);
        return Frames.Of(
            model.Data.Provenance,
            Frames.Text("covariates", sets.Select(set => set.Name)),
            Frames.Numbers(
                "intervals_overlap",
                others.Select(other =>
                    cells.Average(cell =>
                        other.Lower[cell] <= own.Upper[cell] && own.Lower[cell] <= other.Upper[cell] ? 1.0 : 0
                    )
                )
            ),
            Frames.Numbers(
                "mean_relative_difference",
                others.Select(other => cells.Average(cell => (other.Means[cell] / own.Means[cell]) - 1))
            ),
            Frames.Numbers("correlation", others.Select(other => Correlation.Pearson(own.Means, other.Means))),
            Frames.Text("converged", others.Select(other => own.Converged && other.Converged ? "yes" : "no"))
        );
    }

    private sealed record Rates(double[] Means, double[] Lower, double[] Upper, bool Converged)
    {
        public static Rates Of(Estimate rate) =>
            new(
                [.. rate.Summaries.Select(cell => cell.Mean)],
                [.. rate.Summaries.Select(cell => cell.Lower)],
                [.. rate.Summaries.Select(cell => cell.Upper)],
                rate.Converged
            );
    }
}
