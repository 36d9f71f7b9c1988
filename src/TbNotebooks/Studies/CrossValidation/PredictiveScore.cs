using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>How well one cell's counts are predicted when they are left out.</summary>
/// <param name="Elpd">The log of their predicted probability.</param>
/// <param name="PLoo">How much higher that is when they are left in: the cell's share of the effective number of parameters.</param>
/// <param name="ParetoK">How far importance sampling had to stretch; NaN for a refit.</param>
internal readonly record struct PointScore(double Elpd, double PLoo, double ParetoK)
{
    /// <summary>Leave-one-out by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry 2017).</summary>
    public static PointScore ByImportance(double[] logLikelihood, int chains = 1)
    {
        ParetoSmoothing smoothed = ParetoSmoothing.Of(Array.ConvertAll(logLikelihood, log => -log), chains);
        double elpd = ParetoSmoothing.LogSumExp([
            .. smoothed.LogWeights.Zip(logLikelihood, (weight, log) => weight + log),
        ]);
        return new PointScore(elpd, LogMean(logLikelihood) - elpd, smoothed.K);
    }

    public static double LogMean(double[] logs) => ParetoSmoothing.LogSumExp(logs) - Math.Log(logs.Length);
}

/// <summary>How well a model predicts counts that it has not seen: the expected log predictive density, where higher is better.</summary>
public sealed class PredictiveScore : IFinding
{
    internal PredictiveScore(
        string method,
        ModelOutline outline,
        IReadOnlyList<Observation> observations,
        int[] cells,
        PointScore[] points
    )
    {
        Method = method;
        Outline = outline;
        Observations = observations;
        Cells = cells;
        Points = points;
    }

    /// <summary><c>PSIS-LOO</c>, or such as <c>10-fold</c>.</summary>
    public string Method { get; }

    /// <summary>The sum over cells of the log probability of their counts when left out.</summary>
    public double Elpd => Points.Sum(point => point.Elpd);

    /// <summary>The standard error of <see cref="Elpd"/> from the choice of cells, taking them as independent.</summary>
    public double StandardError => ErrorOfSum([.. Points.Select(point => point.Elpd)]);

    /// <summary>The number of cells whose Pareto k is too high for importance sampling. Refits have none.</summary>
    public int Unreliable => Points.Count(point => point.ParetoK > MostK);

    /// <summary>Whether every fit behind it converged.</summary>
    public bool Converged { get; internal init; }

    /// <summary>Where the data came from, and whether they were simulated.</summary>
    public Provenance Provenance => Outline.Provenance;

    internal double MostK { get; init; } = double.PositiveInfinity;

    internal bool IsApproximate { get; init; }

    internal IReadOnlyList<Cell> Unscored { get; init; } = [];

    internal ModelOutline Outline { get; }

    internal IReadOnlyList<Observation> Observations { get; }

    internal int[] Cells { get; }

    internal PointScore[] Points { get; }

    /// <summary>Ranks models of the same counts, best first. A difference under about twice its standard error, or under 4, decides nothing.</summary>
    public static DataFrame Compare(params IReadOnlyList<(string Name, PredictiveScore Score)> models)
    {
        if (models.Count < 2)
        {
            throw new InputException("A comparison needs at least two scores.", "Give each with a name.");
        }

        (string Name, PredictiveScore Score)[] ranked = [.. models.OrderByDescending(model => model.Score.Elpd)];
        Dictionary<string, double> best = ranked[0].Score.ByCounts();
        double[][] gaps =
        [
            .. ranked.Select(model =>
                model.Score.ByCounts() is var own
                && own.Count == best.Count
                && own.Keys.All(best.ContainsKey)
                && (model.Score.Method == ranked[0].Score.Method)
                    ? own.Select(point => point.Value - best[point.Key]).ToArray()
                    : throw new InputException(
                        $"'{model.Name}' and '{ranked[0].Name}' were not scored on the same counts in the same way.",
                        "Compare fits to the same data, all by Loo or all by KFold with as many folds."
                    )
            ),
        ];
        return Frames.Marked(
            models.Select(model => model.Score.Provenance).MaxBy(provenance => provenance.IsSimulated)!,
            models.All(model => model.Score.Converged),
            Frames.Text("model", ranked.Select(model => model.Name)),
            Frames.Numbers("elpd", ranked.Select(model => model.Score.Elpd)),
            Frames.Numbers("se", ranked.Select(model => model.Score.StandardError)),
            Frames.Numbers("difference", gaps.Select(gap => gap.Sum())),
            Frames.Numbers("se_difference", gaps.Select(ErrorOfSum)),
            Frames.Integers("high_pareto_k", ranked.Select(model => model.Score.Unreliable)),
            Frames.Text(
                "verdict",
                ranked.Select(
                    (model, place) =>
                        model.Score.Unreliable + ranked[0].Score.Unreliable > 0 ? "unreliable: use KFold"
                        : place == 0 ? "highest"
                        : -gaps[place].Sum() > Math.Max(4, 2 * ErrorOfSum(gaps[place])) ? "worse"
                        : "no clear difference"
                )
            )
        );
    }

    /// <summary>A row for each cell: its score, its share of the effective number of parameters, and its Pareto k.</summary>
    public DataFrame Summary() =>
        Frames.Marked(
            Provenance,
            Converged,
            [
                .. SummaryColumns.Place(Outline.Grid, Cells),
                Frames.Numbers("elpd", Points.Select(point => point.Elpd)),
                Frames.Numbers("p_loo", Points.Select(point => point.PLoo)),
                Frames.Numbers("pareto_k", Points.Select(point => point.ParetoK)),
            ]
        );

    /// <inheritdoc/>
    public override string ToString() =>
        Words.Plain(
            $"{Method} score of {string.Join(" and ", Observations.Select(observed => observed.Name))} in {Points.Length:N0} cells: {Elpd:N1} (standard error {StandardError:N1})."
        )
        + FitReadings.Caveat(Provenance, Converged)
        + (
            Unreliable == 0
                ? ""
                : Words.Plain(
                    $"\nUNRELIABLE: Pareto k is above {MostK:0.##} in {Unreliable:N0} cells, so the score is probably too high. "
                )
                    + "That is usual when each cell has an effect of its own, since leaving it out then changes the fit a lot. Use model.KFold(), which refits."
        )
        + (
            Unscored.Count == 0
                ? ""
                : Words.Plain(
                    $"\nNot scored, in {Unscored.Count:N0} of {Unscored.Count + Points.Length:N0} cells: {Words.List(Unscored, 5)}. "
                )
                    + "The count there is blank, or that of one age is. What is known of those cells stays in every fit. If a blank means no cases, write 0."
        )
        + (
            IsApproximate
                ? "\nThe draws come from the Laplace approximation, whose error Pareto k does not measure."
                : ""
        );

    private static double ErrorOfSum(double[] values) => Math.Sqrt(values.Length * values.Variance());

    private Dictionary<string, double> ByCounts() =>
        Cells
            .Index()
            .ToDictionary(
                cell =>
                    $"{Outline.Grid[cell.Item]}: {string.Join(' ', Observations.Select(observed => $"{observed.Name} {Words.Exact(observed.Counts[cell.Item])}"))}",
                cell => Points[cell.Index].Elpd
            );
}
