using TbNotebooks.Compiler;

namespace TbNotebooks;

/// <summary>Functions and distributions for a model's equations. Write <c>using static TbNotebooks.Formulas;</c> to call them by name.</summary>
public static class Formulas
{
    /// <summary>e to the power x.</summary>
    public static Formula Exp(Formula x) => x.Map(Node.Exp, Notation.Call("exp", x));

    /// <summary>The natural logarithm.</summary>
    public static Formula Log(Formula x) => x.Map(Node.Log, Notation.Call("log", x));

    /// <summary>The square root.</summary>
    public static Formula Sqrt(Formula x) => x.Map(Node.Sqrt, Notation.Call("sqrt", x));

    /// <summary>The fraction whose logit is x: 1 / (1 + exp(−x)).</summary>
    public static Formula Logistic(Formula x) => x.Map(node => 1 / (1 + Node.Exp(-node)), Notation.Call("logistic", x));

    /// <summary>The log odds of a fraction: log(p / (1 − p)).</summary>
    public static Formula Logit(Formula p) =>
        p.Map(node => Node.Log(node) - Node.Log(1 - node), Notation.Call("logit", p));

    /// <summary>x to a power. Unless the power is a whole number, x must be above zero.</summary>
    public static Formula Pow(Formula x, Formula power) =>
        Formula.Combine(x, power, Functions.Pow, Notation.Call("pow", x, power));

    /// <summary>The absolute value.</summary>
    public static Formula Abs(Formula x) => x.Map(node => Functions.Max(node, -node), Notation.Call("abs", x));

    /// <summary>The larger of two.</summary>
    public static Formula Max(Formula a, Formula b) => Formula.Combine(a, b, Functions.Max, Notation.Call("max", a, b));

    /// <summary>The smaller of two.</summary>
    public static Formula Min(Formula a, Formula b) =>
        Formula.Combine(a, b, (x, y) => -Functions.Max(-x, -y), Notation.Call("min", a, b));

    /// <summary>The logarithm of the gamma function, for x above zero.</summary>
    public static Formula LogGamma(Formula x) => x.Map(Functions.LogGamma, Notation.Call("log_gamma", x));

    /// <summary>Counts whose variance is their mean.</summary>
    public static Distribution Poisson(Formula mean) => new PoissonDistribution(mean);

    /// <summary>Poisson counts that need not be whole, such as a survey's cases divided by its design effect.</summary>
    public static Distribution EffectivePoisson(Formula mean) => new PoissonDistribution(mean, allowsFractions: true);

    /// <summary>Counts whose variance is mean + mean² / size, so that a large size makes them Poisson.</summary>
    public static Distribution NegativeBinomial(Formula mean, Formula size) =>
        new NegativeBinomialDistribution(mean, size);

    /// <summary>Successes among a known number of trials.</summary>
    public static Distribution Binomial(Formula trials, Formula probability) =>
        new BinomialDistribution(trials, probability);

    /// <summary>Measurements, by their mean and standard deviation.</summary>
    public static Distribution Normal(Formula mean, Formula sd) => new NormalDistribution(mean, sd);

    /// <summary>Measurements above zero, by the mean and standard deviation of their logarithm.</summary>
    public static Distribution LogNormal(Formula logMean, Formula logSd) => new LogNormalDistribution(logMean, logSd);
}
