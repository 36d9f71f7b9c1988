using MathNet.Numerics;

namespace TbNotebooks;

// Priors from what an expert can state: a best guess and a range.
public abstract partial record Prior
{
    /// <summary>The most that a fitted limit may miss a stated one by, as a share of the stated range.</summary>
    private const double MostMiss = 0.15;

    /// <summary>The Beta prior with this mean whose central interval comes closest to these limits.</summary>
    /// <param name="mean">The best guess, as a fraction.</param>
    /// <param name="lower">The lowest plausible value.</param>
    /// <param name="upper">The highest plausible value.</param>
    /// <param name="probability">How sure the expert is that the truth lies between them.</param>
    public static Prior BetaFrom(double mean, double lower, double upper, double probability = 0.95)
    {
        double tail = Tail(mean, lower, upper, probability);
        if (lower < 0 || upper > 1)
        {
            throw new InputException(
                "A Beta prior is for a fraction, and these limits are not between 0 and 1.",
                "If they are percentages, divide them by 100."
            );
        }

        Prior OfStrength(double log) => Beta(mean * Math.Exp(log), (1 - mean) * Math.Exp(log));
        double Miss(double log) =>
            Math.Pow(OfStrength(log).Quantile(tail) - lower, 2)
            + Math.Pow(OfStrength(log).Quantile(1 - tail) - upper, 2);

        // The normal approximation gives the order of the strength, a + b.
        double guess = Math.Log(
            mean * (1 - mean) / Math.Pow((upper - lower) / (2 * Normal(0, 1).Quantile(1 - tail)), 2)
        );
        double best = Enumerable.Range(-30, 46).Select(step => guess + (step / 10.0)).MinBy(Miss);
        return Faithful(
            OfStrength(FindMinimum.OfScalarFunctionConstrained(Miss, best - 0.1, best + 0.1, 1e-8)),
            lower,
            upper,
            tail
        );
    }

    /// <summary>The normal prior with this mean whose central interval is as wide as these limits. The arguments are as for <see cref="BetaFrom"/>.</summary>
    public static Prior NormalFrom(double mean, double lower, double upper, double probability = 0.95)
    {
        double tail = Tail(mean, lower, upper, probability);
        return Faithful(Normal(mean, (upper - lower) / (2 * Normal(0, 1).Quantile(1 - tail))), lower, upper, tail);
    }

    private static double Tail(double mean, double lower, double upper, double probability) =>
        !(Finite(lower) < Finite(mean) && mean < Finite(upper))
            ? throw new InputException(
                Words.Plain($"The mean {mean} is not between {lower} and {upper}."),
                "Give the mean, then the lower limit, then the upper."
            )
        : probability is > 0 and < 1 ? (1 - probability) / 2
        : throw new InputException(
            Words.Plain($"A probability cannot be {probability}."),
            "Give a fraction, such as 0.95."
        );

    private static Prior Faithful(Prior prior, double lower, double upper, double tail) =>
        Math.Max(Math.Abs(prior.Quantile(tail) - lower), Math.Abs(prior.Quantile(1 - tail) - upper))
        <= MostMiss * (upper - lower)
            ? prior
            : throw new InputException(
                Words.Plain(
                    $"No such prior has that mean and runs from {lower} to {upper}: the nearest runs from {prior.Quantile(tail):G3} to {prior.Quantile(1 - tail):G3}."
                ),
                "Check the three numbers with the expert, or use a family that is skewed as they are, such as LogNormal or LogitNormal."
            );
}
