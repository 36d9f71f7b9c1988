namespace TbNotebooks;

/// <summary>Scores a model by how well it predicts each area and year from the others.</summary>
public static class CrossValidation
{
    /// <summary>Leave-one-out from a single fit, by Pareto-smoothed importance sampling. The result says where that cannot be trusted.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="counts">Leave out only these counts, such as <c>deaths</c>. By default, all of a cell's counts go together.</param>
    public static PredictiveScore Loo(this Fit fit, string? counts = null)
    {
        fit.RequirePosterior();
        IReadOnlyList<Observation> observations = counts is null ? fit.Outline.OfCells : [fit.Observation(counts)];
        int[] cells = Scored(fit.Outline.Grid, observations, fit.Run.HeldOut);
        var points = new PointScore[cells.Length];
        Workers.For(cells.Length, fit.Threads, i =>
            points[i] = PointScore.ByImportance(
                fit.LogLikelihood(observations, cells[i]),
                fit.Statistics is null ? 1 : fit.Chains
            )
        );
        return new PredictiveScore("PSIS-LOO", fit.Outline, observations, cells, points)
        {
            Converged = fit.Verdict.Converged,
            MostK = ParetoSmoothing.MostK(fit.DrawCount),
            IsApproximate = fit.Statistics is null,
            Unscored = Unscored(fit.Outline, observations, fit.Run.HeldOut),
        };
    }

    /// <summary>Refits with each share of the cells held out in turn, as a study. The seed fixes the folds, so give models that you compare the same one.</summary>
    /// <param name="model">The model.</param>
    /// <param name="folds">The number of refits.</param>
    /// <param name="options">How to fit each.</param>
    /// <param name="folder">Where results are saved, so that an interrupted run resumes.</param>
    public static PredictiveScore KFold(
        this Model model,
        int folds = 10,
        FitOptions? options = null,
        string? folder = null
    )
    {
        ModelOutline outline = model.Describe();
        Grid grid = outline.Grid;
        int[] cells = Scored(grid, outline.OfCells, model.HeldOut);
        if (folds < 2 || folds > cells.Length)
        {
            throw new InputException(
                $"There cannot be {folds} folds.",
                $"Give a number from 2 to {cells.Length}, the number of cells with counts."
            );
        }

        int[][] held = Deal(cells, grid.Areas.Count, folds, new SeededRandom(options?.Seed ?? 1, RandomStreams.Folds));
        IReadOnlyList<FoldResult> results = Study
            .Of(
                $"Cross-validating the {model.Name} model",
                held.Select(
                    (fold, number) =>
                    {
                        Model blind = model with { HeldOut = [.. model.HeldOut, .. fold.Select(cell => grid[cell])] };
                        return new StudyTask<FoldResult>($"fold {number + 1}", [blind], own =>
                        {
                            Fit fit = blind.Fit(own);
                            return new FoldResult(
                                [.. fold.Select(cell => PointScore.LogMean(fit.LogLikelihood(outline.OfCells, cell)))],
                                fit.Verdict.Converged
                            );
                        });
                    }
                )
            )
            .Run(options, folder)
            .Results;

        Dictionary<int, double> scores = held.Zip(results)
            .SelectMany(fold => fold.First.Zip(fold.Second.Elpd))
            .ToDictionary();
        return new PredictiveScore(
            $"{folds}-fold",
            outline,
            outline.OfCells,
            cells,
            [.. cells.Select(cell => new PointScore(scores[cell], double.NaN, double.NaN))]
        )
        {
            Converged = results.All(result => result.Converged),
            Unscored = Unscored(outline, outline.OfCells, model.HeldOut),
        };
    }

    /// <summary>Deals the cells out like cards, area after area, so that no fold takes more of an area's years than it must.</summary>
    internal static int[][] Deal(int[] cells, int areas, int folds, SeededRandom random)
    {
        int[] shuffled =
        [
            .. cells.OrderBy(_ => random.NextDouble()).GroupBy(cell => cell % areas).SelectMany(area => area),
        ];
        return
        [
            .. Enumerable.Range(0, folds).Select(fold => shuffled.Where((_, place) => place % folds == fold).ToArray()),
        ];
    }

    private static int[] Scored(Grid grid, IReadOnlyList<Observation> observations, IEnumerable<Cell> heldOut) =>
        [
            .. SummaryColumns
                .AreaByArea(grid)
                .Except(heldOut.Select(cell => grid.IndexOf(cell.Area, cell.Year)))
                .Where(cell => observations.Any(observed => !double.IsNaN(observed.Counts[cell]))),
        ];

    /// <summary>The cells of the data's years that have no whole count. A survey is not meant to cover every cell, so it leaves none.</summary>
    private static Cell[] Unscored(
        ModelOutline outline,
        IReadOnlyList<Observation> observations,
        IEnumerable<Cell> heldOut
    ) =>
        observations.All(observed => observed.IsUndated)
            ? []
            :
            [
                .. SummaryColumns
                    .AreaByArea(outline.Grid)
                    .Except(Scored(outline.Grid, observations, []))
                    .Select(cell => outline.Grid[cell])
                    .Except(heldOut)
                    .Where(cell => !(cell.Year > outline.LastDataYear)),
            ];

    private sealed record FoldResult(double[] Elpd, bool Converged);
}
