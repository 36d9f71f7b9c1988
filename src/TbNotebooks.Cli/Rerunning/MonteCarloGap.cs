using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace TbNotebooks.Cli;

/// <summary>How far one figure lies from its rerun, against what the chance in two sets of draws can explain. docs/saved-fits.md states the rule.</summary>
/// <param name="Name">Which figure it is.</param>
/// <param name="Recorded">Its first value.</param>
/// <param name="Rerun">Its second.</param>
/// <param name="Error">The standard error of their difference.</param>
/// <param name="Freedom">The degrees of freedom of that error, which is itself an estimate.</param>
internal sealed record MonteCarloGap(string Name, double Recorded, double Rerun, double Error, double Freedom)
{
    /// <summary>How often two runs of one posterior are to be called different. It is shared among all their figures (Bonferroni), which holds however they are correlated.</summary>
    public const double FalseAlarms = 0.001;

    /// <summary>The relative error of a figure as it is written.</summary>
    public const double Rounding = 1e-6;

    private const double Tail = 0.025;
    private const double Shoulder = 0.16;
    private const double Window = 0.02;
    private const double DrawsPerFreedom = 10;

    /// <summary>The gap in standard errors.</summary>
    public double Size =>
        Recorded == Rerun
            ? 0
            : double.MinNumber(
                Math.Abs(Recorded - Rerun) / Math.Max(Error, Rounding * Math.Abs(Rerun)),
                double.MaxValue
            );

    public double Chance => Size > 1e6 ? 0 : 2 * StudentT.CDF(0, 1, Freedom, -Size);

    public bool IsBeyondChance(int figures) => Chance < FalseAlarms / figures;

    /// <summary>The mean and both limits. Each summary must have its effective sizes, which for independent draws are their number.</summary>
    public static MonteCarloGap[] Of(string name, Summary recorded, Summary rerun, double[] draws)
    {
        double first = double.MaxNumber(recorded.EssBulk, 1);
        double second = double.MaxNumber(rerun.EssBulk, 1);
        double both = Math.Sqrt(1 + (second / first));
        double tails = double.MaxNumber(rerun.EssTail, 1);
        double Freedom(double size) => Math.Max(1, size * Math.Min(1, first / second) / DrawsPerFreedom);
        double[] sorted = [.. draws.Order()];
        double Quantile(double share) => SortedArrayStatistics.Quantile(sorted, share);

        // A quantile's error is that of the share below it, times the slope of the quantile function. In a tail few draws
        // give that slope, so it is never taken as less than that of a normal distribution with the same spread on that side.
        MonteCarloGap Limit(string which, double share, double shoulder, double before, double now)
        {
            double z = Normal.InvCDF(0, 1, share);
            double spread = (Quantile(share) - Quantile(shoulder)) / (z - Normal.InvCDF(0, 1, shoulder));
            double slope = Math.Max(
                (Quantile(share + Window) - Quantile(share - Window)) / (2 * Window),
                spread / Normal.PDF(0, 1, z)
            );
            return new(
                $"{name}, {which} limit",
                before,
                now,
                both * slope * Math.Sqrt(Tail * (1 - Tail) / tails),
                Freedom(tails)
            );
        }

        // A rare, huge draw moves one run's mean and widens that run's own error alone, so each brings its own.
        double error = Math.Sqrt((recorded.Sd * recorded.Sd / first) + (rerun.Sd * rerun.Sd / second));
        return
        [
            new(
                $"{name}, mean",
                recorded.Mean,
                rerun.Mean,
                double.MaxNumber(error, both * rerun.Mcse),
                Freedom(second)
            ),
            Limit("lower", Tail, Shoulder, recorded.Lower, rerun.Lower),
            Limit("upper", 1 - Tail, 1 - Shoulder, recorded.Upper, rerun.Upper),
        ];
    }

    public override string ToString() =>
        Words.Plain($"{Name}: {Recorded:G5} recorded, {Rerun:G5} now")
        + (Size < 1e6 ? Words.Plain($" ({Size:0.0} standard errors)") : "");
}
