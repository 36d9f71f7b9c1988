using System.Globalization;
using System.Text.RegularExpressions;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>What is believed of one number before the data are seen. A prior wider than its parameter's range is cut to that range.</summary>
public abstract partial record Prior
{
    private protected Prior() { }

    /// <summary>Every value is equally likely. It cannot be simulated from.</summary>
    public static Prior Flat { get; } = new FlatPrior();

    /// <summary>A normal prior, by its mean and standard deviation.</summary>
    public static Prior Normal(double mean, double sd) => new NormalPrior(Finite(mean), AboveZero(sd));

    /// <summary>A Beta prior, with mean a / (a + b).</summary>
    public static Prior Beta(double a, double b) => new BetaPrior(AboveZero(a), AboveZero(b));

    /// <summary>A heavy-tailed prior for a standard deviation; its median is the scale.</summary>
    public static Prior HalfCauchy(double scale) => new HalfCauchyPrior(AboveZero(scale));

    /// <summary>A light-tailed prior for a standard deviation.</summary>
    public static Prior HalfNormal(double scale) => new HalfNormalPrior(AboveZero(scale));

    /// <summary>An exponential prior. Stan and R give it by its rate, which is 1 / mean.</summary>
    public static Prior ExponentialWithMean(double mean) => new ExponentialWithMeanPrior(AboveZero(mean));

    /// <summary>A prior for a fraction whose logit is normal.</summary>
    public static Prior LogitNormal(double logitMean, double logitSd) =>
        new LogitNormalPrior(Finite(logitMean), AboveZero(logitSd));

    /// <summary>A prior for a positive number whose logarithm is normal.</summary>
    public static Prior LogNormal(double logMean, double logSd) =>
        new LogNormalPrior(Finite(logMean), AboveZero(logSd));

    /// <summary>Every value between two limits is equally likely.</summary>
    public static Prior Uniform(double lower, double upper) =>
        Finite(lower) < Finite(upper)
            ? new UniformPrior(lower, upper)
            : throw new InputException(
                Words.Plain($"A uniform prior cannot run from {lower} to {upper}."),
                "Give the lower limit first; for one value, use Fixed."
            );

    /// <summary>No uncertainty: the parameter is held at this value.</summary>
    public static Prior Fixed(double value) => new FixedPrior(Finite(value));

    /// <summary>Reads a prior as <see cref="ToString"/> writes it, such as <c>Beta(2, 2)</c>.</summary>
    public static Prior Parse(string text)
    {
        Match match = Written().Match(text);
        double[] values =
        [
            .. match
                .Groups[2]
                .Value.Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(part => Table.TryNumber(part, out double value) ? value : double.NaN),
        ];
        return (match.Groups[1].Value.ToLowerInvariant(), values) switch
        {
            ("flat", []) => Flat,
            ("normal", [double mean, double sd]) => Normal(mean, sd),
            ("beta", [double a, double b]) => Beta(a, b),
            ("halfcauchy", [double scale]) => HalfCauchy(scale),
            ("halfnormal", [double scale]) => HalfNormal(scale),
            ("exponentialwithmean", [double mean]) => ExponentialWithMean(mean),
            ("logitnormal", [double mean, double sd]) => LogitNormal(mean, sd),
            ("lognormal", [double mean, double sd]) => LogNormal(mean, sd),
            ("uniform", [double lower, double upper]) => Uniform(lower, upper),
            ("fixed", [double value]) => Fixed(value),
            _ => throw new InputException(
                $"'{text}' is not a prior.",
                "Write Normal(mean, sd), Beta(a, b), HalfCauchy(scale), HalfNormal(scale), ExponentialWithMean(mean), LogitNormal(logit mean, logit sd), LogNormal(log mean, log sd), Uniform(lower, upper), Fixed(value) or Flat."
            ),
        };
    }

    /// <summary>The normalised log density.</summary>
    public abstract double LogDensity(double value);

    /// <summary>The value below which this share of the prior lies.</summary>
    public abstract double Quantile(double probability);

    /// <summary>A random draw.</summary>
    internal virtual double Sample(SeededRandom random) => Quantile(random.NextDouble());

    /// <summary>The prior as people write it, such as <c>Beta(25.65, 33.32)</c>.</summary>
    public sealed override string ToString() =>
        GetType().Name[..^"Prior".Length]
        + (Arguments.Length == 0 ? "" : $"({string.Join(", ", Arguments.Select(Words.Exact))})");

    private protected abstract double[] Arguments { get; }

    /// <summary>The range over which it has any density.</summary>
    internal Support Support =>
        this switch
        {
            BetaPrior or LogitNormalPrior => Support.Fraction,
            HalfCauchyPrior or HalfNormalPrior or ExponentialWithMeanPrior or LogNormalPrior => Support.Positive,
            _ => Support.Real,
        };

    /// <summary>The log density at its peak, to within what a fine grid finds.</summary>
    internal double HighestLogDensity() => Enumerable.Range(1, 1999).Max(step => LogDensity(Quantile(step / 2000.0)));

    /// <summary>The derivative of <see cref="LogDensity"/>.</summary>
    internal abstract double Slope(double value);

    private static double Finite(double value) =>
        double.IsFinite(value)
            ? value
            : throw new InputException(
                "A prior was given something that is not a number.",
                "Write numbers with a decimal point, separated by commas."
            );

    private static double AboveZero(double value) =>
        Finite(value) > 0
            ? value
            : throw new InputException(
                $"A prior's scale or shape is {value.ToString(CultureInfo.InvariantCulture)}.",
                "It must be above zero."
            );

    [GeneratedRegex(@"^\s*([A-Za-z]+)\s*(?:\((.*)\))?\s*$")]
    private static partial Regex Written();
}
