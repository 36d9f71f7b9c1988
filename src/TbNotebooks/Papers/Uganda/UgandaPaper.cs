using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>Henry et al. (2024), "Mapping TB incidence across districts in Uganda to inform health program activities", by its supplement.</summary>
public static partial class UgandaPaper
{
    /// <summary>The columns of the paper's covariates. The last predicts completeness, and the others prevalence.</summary>
    public static IReadOnlyList<string> Covariates => Datasets.UgandaCovariates;

    /// <summary>The three other durations of Section IV, as printed, by name.</summary>
    public static IReadOnlyDictionary<string, Duration> OtherDurations { get; } =
        new OrderedDictionary<string, Duration>
        {
            ["27% with HIV"] = Duration.Linear(1.83, 0.59),
            ["2.15 years"] = Duration.Fixed(2.15),
            ["1 year"] = Duration.Fixed(1),
        };

    private static (string Key, string Name, DurationRange Years)[] Categories =>
        [
            ("a", "Treated, HIV negative", DurationTable.Who.TreatedHivNegative),
            ("b", "Not treated, HIV negative", DurationTable.Who.UntreatedHivNegative),
            ("c", "Treated, HIV positive", DurationTable.Who.TreatedHivPositive),
            ("d", "Not treated, HIV positive", DurationTable.Who.UntreatedHivPositive),
        ];

    /// <summary>WHO's durations of TB, in years (Supp. Table 1).</summary>
    public static DataFrame Durations() =>
        Frames.Of(
            null,
            Frames.Text("category", Categories.Select(group => group.Name)),
            Frames.Numbers("shortest", Categories.Select(group => group.Years.Shortest)),
            Frames.Numbers("longest", Categories.Select(group => group.Years.Longest)),
            Frames.Text("mean", Categories.Select(group => Words.Plain($"{group.Years.Mean:F3}")))
        );

    /// <summary>The prior of each parameter of a fit (Supp. Table 2).</summary>
    public static DataFrame Priors(Fit fit) =>
        Frames.Of(
            null,
            Frames.Text("parameter", fit.Parameters.Select(parameter => parameter.Name)),
            Frames.Text("prior", fit.Parameters.Select(parameter => parameter.Prior.ToString()))
        );

    /// <summary>The covariates' coefficients (Supp. Table 3).</summary>
    public static DataFrame Coefficients(Fit fit) =>
        Frames.Marked(
            fit.Provenance,
            fit.Converged,
            [
                Frames.Text("parameter", Covariates.Select(CoefficientOf)),
                .. SummaryColumns
                    .Of([.. Covariates.Select(name => fit.Parameter(CoefficientOf(name)).Summary)])
                    .Take(4),
            ]
        );

    /// <summary>What each other duration does to the last year's incidence: its range, its mean change from the default's, and the areas whose intervals part.</summary>
    public static DataFrame Sensitivity(Fit fit, IReadOnlyDictionary<string, Fit> others)
    {
        Shift[] shifts = [.. others.Values.Select(other => Shift.Of(fit, other))];
        return Frames.Of(
            fit.Provenance,
            Frames.Text("duration", others.Keys),
            Frames.Numbers("lowest", shifts.Select(shift => shift.Lowest)),
            Frames.Numbers("highest", shifts.Select(shift => shift.Highest)),
            Frames.Numbers("mean_change_percent", shifts.Select(shift => shift.Percent)),
            Frames.Integers("intervals_apart", shifts.Select(shift => shift.Apart)),
            Frames.Text(
                "converged",
                others.Values.Select(other => other.Verdict.Converged && fit.Verdict.Converged ? "yes" : "no")
            )
        );
    }

    /// <summary>
    /// How far a Laplace fit lies from a NUTS fit of the same model, for each quantity: the shift of its means in NUTS's standard
    /// deviations (root mean square and greatest), and the median ratio of its intervals' widths to NUTS's.
    /// </summary>
    public static DataFrame CompareEngines(Fit laplace, Fit nuts)
    {
        string[] names =
        [
            .. nuts.Outline.Quantities.Where(quantity => quantity.IsReported).Select(quantity => quantity.Name),
        ];
        (double Shift, double Width)[][] cells =
        [
            .. names.Select(name =>
                laplace[name]
                    .Summaries.Zip(nuts[name].Summaries, (rough, exact) =>
                        (
                            Math.Abs(rough.Mean - exact.Mean) / exact.Sd,
                            (rough.Upper - rough.Lower) / (exact.Upper - exact.Lower)
                        )
                    )
                    .ToArray()
            ),
        ];
        return Frames.Of(
            nuts.Provenance,
            Frames.Text("quantity", names),
            Frames.Numbers("typical_shift", cells.Select(all => all.Select(cell => cell.Shift).RootMeanSquare())),
            Frames.Numbers("greatest_shift", cells.Select(all => all.Max(cell => cell.Shift))),
            Frames.Numbers("width_ratio", cells.Select(all => all.Select(cell => cell.Width).Median())),
            Frames.Text(
                "converged",
                names.Select(_ => laplace.Verdict.Converged && nuts.Verdict.Converged ? "yes" : "no")
            )
        );
    }

    private static string CoefficientOf(string covariate) =>
        $"{(covariate == Covariates[^1] ? "completeness" : "prevalence")}.{covariate}";

    private sealed record Shift(double Lowest, double Highest, double Percent, int Apart)
    {
        public static Shift Of(Fit fit, Fit other)
        {
            int year = fit.Outline.Grid.Years[^1];
            (Summary Usual, Summary Other)[] areas =
            [
                .. fit.Incidence.In(year).Summaries.Zip(other.Incidence.In(year).Summaries),
            ];
            return new Shift(
                areas.Min(area => area.Other.Mean),
                areas.Max(area => area.Other.Mean),
                areas.Average(area => 100 * ((area.Other.Mean / area.Usual.Mean) - 1)),
                areas.Count(area => area.Other.Lower > area.Usual.Upper || area.Other.Upper < area.Usual.Lower)
            );
        }
    }
}
