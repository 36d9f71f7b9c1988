using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Figures of how much a result owes to its assumptions.</summary>
public static class SensitivityCharts
{
    /// <summary>Each area's mean in the last year under every alternative, against the main fit's. By default, of untreated TB or else the first quantity.</summary>
    public static Figure Plot(this Sensitivity sensitivity, string? quantity = null)
    {
        Estimate estimate = Chosen(sensitivity, quantity);
        string unit = estimate.Unit.Length > 0 ? $" ({estimate.Unit})" : "";
        return sensitivity.Marked(
            sensitivity
                .Ranks(estimate.Name)
                .Scatter("main_mean", "mean", series: "alternative", label: "name")
                .WithIdentityLine()
                .Axes(x: $"Main analysis{unit}", y: $"Alternative{unit}")
                .Titled(
                    $"{estimate.Label} under each alternative",
                    "Each point is an area's posterior mean in the last year. On the line, the alternative changes nothing."
                )
        );
    }

    /// <summary>Each area's rank in the last year under every alternative, against the main fit's.</summary>
    public static Figure RankPlot(this Sensitivity sensitivity, string? quantity = null)
    {
        Estimate estimate = Chosen(sensitivity, quantity);
        return sensitivity.Marked(
            sensitivity
                .Ranks(estimate.Name)
                .Scatter("main_rank", "rank", series: "alternative", label: "name")
                .WithIdentityLine()
                .Axes(x: "Rank in the main analysis (1 is the highest)", y: "Rank under the alternative")
                .Titled($"{estimate.Label}: the areas' ranks under each alternative")
        );
    }

    /// <summary>Each parameter's mean and 95% interval in every fit, on the scale of the main fit. By default, the six that move most.</summary>
    public static Figure ParameterPlot(this Sensitivity sensitivity, params IReadOnlyList<string> parameters)
    {
        IEnumerable<(string Name, Summary Summary)> Across(Parameter main) =>
            from named in sensitivity.All
            from other in named.Fit.Scalars
            where other.Name == main.Name
            select (named.Name, other.Summary);

        IEnumerable<Parameter> chosen = (
            parameters.Count > 0 ? parameters.Select(sensitivity.Main.Parameter) : sensitivity.Main.Parameters
        )
            .Where(main => main.Summary.Sd > 0)
            .OrderByDescending(main =>
                Across(main).Max(other => Math.Abs(other.Summary.Mean - main.Summary.Mean)) / main.Summary.Sd
            )
            .Take(parameters.Count > 0 ? parameters.Count : 6);
        var rows = chosen.SelectMany(Across, (main, other) => (Main: main, other.Name, other.Summary)).ToArray();
        DataFrameColumn Scaled(string name, Func<Summary, double> value) =>
            Frames.Numbers(
                name,
                rows.Select(row => (value(row.Summary) - row.Main.Summary.Mean) / row.Main.Summary.Sd)
            );
        return sensitivity.Marked(
            Frames
                .Of(
                    null,
                    Frames.Text("parameter", rows.Select(row => row.Main.Name)),
                    Frames.Text("alternative", rows.Select(row => row.Name)),
                    Scaled("mean", summary => summary.Mean),
                    Scaled("lower", summary => summary.Lower),
                    Scaled("upper", summary => summary.Upper)
                )
                .Intervals("parameter", series: "alternative")
                .WithLine(x: 0)
                .Axes(x: "Distance from the main mean, in its standard deviations", y: "")
                .Titled("Parameters under each alternative", "Means and 95% intervals.")
        );
    }

    /// <summary>For each prior, the sensitivity of the estimate that it moves most.</summary>
    public static Figure Plot(this PowerScaling scaling) =>
        scaling
            .Summary()
            .Bars("parameter", "sensitivity")
            .WithLine(x: PowerScaling.Notable, label: "notable")
            .Axes(x: "Sensitivity of the estimate that moves most", y: "Prior")
            .Titled("Which priors matter", "Power-scaling sensitivity, from one fit.")
            .MarkedAs(scaling.Fit);

    /// <summary>Each cell's Pareto k against its score; for refits, the spread of the scores.</summary>
    public static Figure Plot(this PredictiveScore score)
    {
        const string Score = "Log probability of the counts left out";
        DataFrame cells = score.Summary();
        return (
            double.IsFinite(score.MostK)
                ? cells
                    .Scatter("elpd", "pareto_k", label: "area")
                    .WithLine(y: score.MostK, label: "unreliable above")
                    .Axes(x: Score, y: "Pareto k")
                : cells.Histogram("elpd").Axes(x: Score, y: "Cells")
        )
            .Titled($"{score.Method} score of each area and year")
            .Marked(score.Provenance.IsSimulated, score.Converged);
    }

    /// <summary>The overall rates that the priors expect, beside those observed.</summary>
    public static Figure Plot(this PriorCheck check) =>
        Figure
            .Panels([.. check.Rates.Select(Panel)])
            .Titled("What the priors expect", "Rates below 0.01 or above 100,000 are counted at the ends.")
            .MarkedAs(check.Provenance);

    /// <summary>A normal column may be negative, and so keeps a plain axis.</summary>
    private static Figure Panel(PriorCheck.PriorRate rate)
    {
        bool isPlain = rate.Column.Family == Family.Normal;
        double OnAxis(double value) =>
            isPlain ? Math.Clamp(value, -1e5, 1e5) : Math.Log10(Math.Clamp(value, 1e-2, 1e5));
        string axis = $"{(rate.Column.HasNoPeople ? "mean for" : "rate")} {rate.Unit}";
        return Frames
            .Of(null, Frames.Numbers("rate", rate.Ascending.Select(OnAxis)))
            .Histogram("rate", bins: 40)
            .WithLine(x: OnAxis(rate.Observed), label: "observed")
            .Axes(x: isPlain ? $"The {axis}" : $"log₁₀ of the {axis}", y: "Draws from the priors")
            .Titled(rate.Name.Replace('_', ' '));
    }

    internal static Figure Marked(this Sensitivity sensitivity, Figure figure) =>
        figure.Marked(sensitivity.Provenance.IsSimulated, sensitivity.All.All(named => named.Fit.Verdict.Converged));

    private static Estimate Chosen(Sensitivity sensitivity, string? quantity) =>
        quantity is not null
            ? sensitivity.Main[quantity]
            : sensitivity.Main.ReportedQuantities().OrderBy(estimate => estimate.Name != "untreated").First();
}
