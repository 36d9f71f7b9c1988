using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace TbNotebooks;

/// <summary>The distribution of an observed column.</summary>
internal enum Family
{
    Poisson,
    NegativeBinomial,
    Binomial,
    Normal,
    LogNormal,
}

/// <summary>
/// Each family by its mean and one more number: a negative binomial's size, a binomial's trials, or the standard
/// deviation of a normal or of a log-normal's logarithm.
/// </summary>
internal static class Families
{
    public static bool IsCount(this Family family) => family is not (Family.Normal or Family.LogNormal);

    public static bool Allows(this Family family, double mean, double other) =>
        family switch
        {
            Family.Poisson => mean >= 0,
            Family.Binomial => mean >= 0 && mean <= other,
            Family.Normal => other >= 0,
            _ => mean >= 0 && other > 0,
        };

    /// <summary>The part of a log probability that depends on the value alone.</summary>
    public static double LogConstant(this Family family, double y) =>
        family.IsCount() ? -SpecialFunctions.GammaLn(y + 1)
        : family == Family.Normal ? -Constants.LogSqrt2Pi
        : -Constants.LogSqrt2Pi - Math.Log(y);

    /// <summary>The rest of it.</summary>
    public static double LogKernel(this Family family, double y, double mean, double other) =>
        family switch
        {
            Family.Poisson => TimesLog(y, mean) - mean,
            Family.NegativeBinomial => SpecialFunctions.GammaLn(y + other)
                - SpecialFunctions.GammaLn(other)
                + TimesLog(y, mean / (mean + other))
                - (other * SpecialFunctions.Log1p(mean / other)),
            Family.Binomial => SpecialFunctions.GammaLn(other + 1)
                - SpecialFunctions.GammaLn(other - y + 1)
                + TimesLog(y, mean / other)
                + TimesLog(other - y, 1 - (mean / other)),
            Family.Normal => NormalKernel(y, mean, other),
            _ => NormalKernel(Math.Log(y), LogMean(mean, other), other),
        };

    /// <summary>Twice the log likelihood that is lost by having this mean, and not the one that suits the value best.</summary>
    public static double Deviance(this Family family, double y, double mean, double other)
    {
        double best = family == Family.LogNormal ? y * Math.Exp(other * other / 2) : y;
        return 2 * (family.LogKernel(y, best, other) - family.LogKernel(y, mean, other));
    }

    public static double Sample(this Family family, SeededRandom random, double mean, double other) =>
        family switch
        {
            Family.Poisson => random.NextPoisson(mean),
            Family.NegativeBinomial => random.NextPoisson(mean * Gamma.Sample(random, other, other)),
            Family.Binomial => SampleBinomial(random, other, other > 0 ? Math.Clamp(mean / other, 0, 1) : 0),
            Family.Normal => mean + (other * random.NextNormal()),
            _ => Math.Exp(LogMean(mean, other) + (other * random.NextNormal())),
        };

    private static double TimesLog(double count, double x) => count == 0 ? 0 : count * Math.Log(x);

    private static double LogMean(double mean, double logSd) => Math.Log(mean) - (logSd * logSd / 2);

    private static double NormalKernel(double y, double mean, double sd) =>
        (-Math.Pow((y - mean) / sd, 2) / 2) - Math.Log(sd);

    /// <summary>The library tosses each trial in turn. Drawing the median of the trials' uniforms halves their number (Devroye 1986).</summary>
    private static double SampleBinomial(SeededRandom random, double trials, double probability)
    {
        if (trials < 32)
        {
            return Binomial.Sample(random, Math.Clamp(probability, 0, 1), (int)trials);
        }

        double rank = Math.Floor(trials / 2) + 1;
        double median = Beta.Sample(random, rank, trials + 1 - rank);
        return median <= probability
            ? rank + SampleBinomial(random, trials - rank, (probability - median) / (1 - median))
            : SampleBinomial(random, rank - 1, probability / median);
    }
}
