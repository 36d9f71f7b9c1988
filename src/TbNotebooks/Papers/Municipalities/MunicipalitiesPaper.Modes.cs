using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

// The posterior's two modes.
public static partial class MunicipalitiesPaper
{
    /// <summary>The trough between the modes of <c>misreporting.sigma</c> in the national fit.</summary>
    internal const double Trough = 0.6;

    /// <summary>Results from the draws with <c>misreporting.sigma</c> below 0.6, beside those from the rest. A side with no draws is left empty.</summary>
    public static DataFrame Modes(Fit fit)
    {
        bool[] isHigh = InHighMode(fit);
        (string, double, double) Split(string name, double[] draws) =>
            (name, MeanWhere(draws, isHigh, false), MeanWhere(draws, isHigh, true));
        (double[] Low, double[] High) incidence = MeansByMode(fit.Incidence);
        (double[] Low, double[] High) treated = MeansByMode(fit.FractionTreated);
        (string, double, double) Spread(string name, (double[] Low, double[] High) means, Func<double[], double> of) =>
            (name, of(means.Low), of(means.High));

        string[] parameters =
        [
            "misreporting.sigma",
            "fraction_treated.sigma",
            "death_if_outcome_death",
            "survival_untreated",
        ];
        (string Name, double Low, double High)[] rows =
        [
            (
                "share of draws",
                isHigh.Count(high => !high) / (double)fit.DrawCount,
                isHigh.Count(high => high) / (double)fit.DrawCount
            ),
            .. parameters.Select(name => Split(name, fit.Parameter(name).Draws())),
            Split("incidence, all municipalities", fit.Incidence.Total().Draws()),
            Split("fraction treated, all municipalities", fit.FractionTreated.Total().Draws()),
            Split("untreated rate, all municipalities", fit.Untreated.Total().Draws()),
            Split("rate ratio of a prison", Array.ConvertAll(fit.Parameter("incidence.prison").Draws(), Math.Exp)),
            Spread("median municipal incidence", incidence, means => means.Median()),
            Spread("lowest municipal fraction treated", treated, means => means.Min()),
            Spread("highest municipal fraction treated", treated, means => means.Max()),
        ];
        return Frames.Marked(
            fit.Provenance,
            fit.Converged,
            Frames.Text("mean_of", rows.Select(row => row.Name)),
            Frames.Numbers("low_mode", rows.Select(row => row.Low)),
            Frames.Numbers("high_mode", rows.Select(row => row.High))
        );
    }

    internal static bool[] InHighMode(Fit fit) =>
        Array.ConvertAll(fit.Parameter("misreporting.sigma").Draws(), sigma => sigma >= Trough);

    internal static (double[] Low, double[] High) MeansByMode(Estimate estimate)
    {
        bool[] isHigh = InHighMode(estimate.Info.Fit);
        (double Low, double High)[] means =
        [
            .. Enumerable
                .Range(0, estimate.Grid.Count)
                .Select(estimate.DrawsOf)
                .Select(draws => (MeanWhere(draws, isHigh, false), MeanWhere(draws, isHigh, true))),
        ];
        return ([.. means.Select(mean => mean.Low)], [.. means.Select(mean => mean.High)]);
    }

    private static double MeanWhere(double[] draws, bool[] isHigh, bool side) =>
        draws.Where((_, draw) => isHigh[draw] == side).DefaultIfEmpty(double.NaN).Average();
}
