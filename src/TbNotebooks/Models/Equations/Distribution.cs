using TbNotebooks.Compiler;
using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>How an observed column comes about, such as <c>Poisson(mean)</c>. <see cref="Formulas"/> makes them.</summary>
public abstract class Distribution
{
    private protected Distribution(Family family, params Formula[] arguments)
    {
        Family = family;
        Notation = Notation.Call(family.ToString(), arguments);
    }

    internal Family Family { get; }

    internal Notation Notation { get; }

    /// <summary>The expected value.</summary>
    internal abstract Formula Mean { get; }

    /// <summary>The size, trials or standard deviation, if there is one.</summary>
    internal virtual Formula? Dispersion => null;

    /// <summary>Whether its counts need not be whole.</summary>
    internal virtual bool AllowsFractions => false;

    /// <summary>The number of trials, if there is one.</summary>
    internal Formula? Trials => Family == Family.Binomial ? Dispersion : null;

    /// <summary>The distribution as it is written.</summary>
    public override string ToString() => Notation.Write(formula => formula.Owner?.NameOf(formula));

    /// <summary>The log probability of each value, less what no unknown changes.</summary>
    /// <param name="y">The values; zero where there is none.</param>
    /// <param name="seen">1 where there is a value, and 0 elsewhere.</param>
    internal abstract Formula LogProbability(Formula y, Formula seen);

    /// <summary>A product with its known factors, which may be zero, apart from the rest.</summary>
    internal static (Formula Known, Formula Unknown) Factorised(Formula product)
    {
        static bool IsKnownSize(Node factor) =>
            factor.IsKnown && Enumerable.Range(0, Math.Max(1, factor.Length)).All(i => factor[i] >= 0);
        Formula Part(bool known) =>
            product.Map(node => Node.Product(node.Factors().Where(x => IsKnownSize(x) == known)), product.Notation);
        return (Part(known: true), Part(known: false));
    }

    /// <summary>count × log x. A year with no counts keeps a trace of the logarithm, which is what rules a negative x out.</summary>
    private protected static Formula TimesLog(Formula count, Formula x) =>
        count.Map(node => node.Is(0) ? 1e-30 : node, count.Notation) * Log(x);
}

internal sealed class PoissonDistribution(Formula mean, bool allowsFractions = false)
    : Distribution(Family.Poisson, mean)
{
    internal override bool AllowsFractions => allowsFractions;

    internal override Formula Mean => mean;

    internal override Formula LogProbability(Formula y, Formula seen)
    {
        (Formula exposure, Formula rate) = Factorised(Mean);
        return TimesLog(y, rate) - (seen * exposure * rate);
    }
}

internal sealed class NegativeBinomialDistribution(Formula mean, Formula size)
    : Distribution(Family.NegativeBinomial, mean, size)
{
    internal override Formula Mean => mean;

    internal override Formula Dispersion => size;

    internal override Formula LogProbability(Formula y, Formula seen)
    {
        (Formula exposure, Formula rate) = Factorised(Mean);
        Formula shape = Dispersion;
        Formula coefficient = LogGamma(y + shape) - LogGamma(shape) - (y * Log(shape));
        return coefficient + TimesLog(y, rate) - ((y + shape) * Log(1 + (seen * exposure * rate / shape)));
    }
}

internal sealed class BinomialDistribution(Formula trials, Formula probability)
    : Distribution(Family.Binomial, trials, probability)
{
    public Formula Probability => probability;

    internal override Formula Mean => Dispersion * probability;

    internal override Formula Dispersion => trials;

    internal override Formula LogProbability(Formula y, Formula seen) =>
        TimesLog(y, Factorised(probability).Unknown) + TimesLog(seen * (Dispersion - y), 1 - probability);
}

internal sealed class NormalDistribution(Formula mean, Formula sd) : Distribution(Family.Normal, mean, sd)
{
    internal override Formula Mean => mean;

    internal override Formula Dispersion => sd;

    internal override Formula LogProbability(Formula y, Formula seen) =>
        seen * ((-0.5 * Pow((y - Mean) / Dispersion, 2)) - Log(Dispersion));
}

internal sealed class LogNormalDistribution(Formula logMean, Formula logSd)
    : Distribution(Family.LogNormal, logMean, logSd)
{
    internal override Formula Mean => Exp(logMean + (Dispersion * Dispersion / 2));

    internal override Formula Dispersion => logSd;

    internal override Formula LogProbability(Formula y, Formula seen) =>
        Normal(logMean, Dispersion).LogProbability(Log(y + (1 - seen)), seen);
}
