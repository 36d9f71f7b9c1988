namespace TbNotebooks.Terms;

/// <summary>The range of a parameter, and so how it is mapped to the whole line for an engine.</summary>
public enum Support
{
    /// <summary>Any number.</summary>
    Real,

    /// <summary>Above zero, by its logarithm.</summary>
    Positive,

    /// <summary>Above zero, by softplus: for the standard deviation of non-centred effects, which a logarithm would make steep when it is large.</summary>
    Spread,

    /// <summary>Between 0 and 1, by its logit.</summary>
    Fraction,
}

/// <summary>
/// One named number of a model. Before each forward pass it holds its value; in the reverse pass, parts add the
/// derivative of the log density with respect to that value to <see cref="Gradient"/>.
/// </summary>
public sealed class Scalar(string name, Prior prior, Support support = Support.Real)
{
    private const double Knee = 0.1,
        SmallKnee = 0.025;
    private double slope,
        jacobianSlope;

    /// <summary>Its name in the parameter table.</summary>
    public string Name => name;

    /// <summary>Its prior.</summary>
    public Prior Prior { get; internal set; } = prior;

    /// <summary>Its range.</summary>
    public Support Support => support;

    /// <summary>Whether it is shown in the parameter table. Hidden ones are still recorded.</summary>
    internal bool IsReported { get; init; } = true;

    /// <summary>Whether a term computes it from others, so that it has no coordinate of its own.</summary>
    internal bool IsDerived { get; init; }

    /// <summary>Whether it is a fraction of a few percent. It is then moved by softplus, as its logit would have a long tail on one side and a wall on the other.</summary>
    internal bool IsSmall { get; init; }

    /// <summary>Roughly where chains start. By default, near the prior's median.</summary>
    public double? Start { get; init; }

    /// <summary>How far from there a chain may start, on the unconstrained scale.</summary>
    internal double StartSpread { get; init; } = 0.3;

    /// <summary>Two values between which its posterior may have a valley, for the sampler to bridge from the start.</summary>
    internal (double From, double To)? Valley { get; set; }

    /// <summary>Its present value.</summary>
    public double Value { get; internal set; }

    /// <summary>The derivative of the log density with respect to <see cref="Value"/>, so far.</summary>
    public double Gradient { get; set; }

    /// <summary>Whether an engine moves it.</summary>
    internal bool HasCoordinate => !IsDerived && Prior is not FixedPrior;

    /// <summary>Sets a derived value and returns its log prior, which enters the density with no Jacobian.</summary>
    internal double Derive(double value)
    {
        Value = value;
        Gradient = Prior.Slope(value);
        return Prior.LogDensity(value);
    }

    /// <summary>Sets the value to a draw from the prior, cut to the parameter's range.</summary>
    internal void Draw(SeededRandom random)
    {
        for (int attempt = 0; attempt < 10_000; attempt++)
        {
            if (Allows(Value = Prior.Sample(random)))
            {
                return;
            }
        }

        throw new InputException(
            $"No value of {name} can be drawn from its prior, {Prior}.",
            "Give it a value, or a proper prior within its range."
        );
    }

    /// <summary>Sets the value from its coordinate, and returns the log prior with the Jacobian.</summary>
    internal double Load(double coordinate)
    {
        double logistic = support is Support.Real or Support.Positive ? 0 : 1 / (1 + Math.Exp(-coordinate));
        double Softplus() =>
            coordinate < -30 ? logistic
            : coordinate > 30 ? coordinate
            : Math.Log(1 + Math.Exp(coordinate));
        (double value, slope, jacobianSlope) = support switch
        {
            Support.Positive => (Math.Exp(coordinate), Math.Exp(coordinate), 1),
            Support.Spread => (Knee * Softplus(), Knee * logistic, 1 - logistic),
            Support.Fraction when IsSmall && Math.Exp(-SmallKnee * Softplus()) is double rest => (
                1 - rest,
                SmallKnee * logistic * rest,
                1 - logistic - (SmallKnee * logistic)
            ),
            Support.Fraction => (logistic, logistic * (1 - logistic), 1 - (2 * logistic)),
            _ => (coordinate, 1.0, 0.0),
        };
        return Derive(value) + Math.Log(slope);
    }

    /// <summary>The derivative with respect to the coordinate, once the reverse pass is over.</summary>
    internal double CoordinateGradient => (Gradient * slope) + jacobianSlope;

    internal double CoordinateOf(double value) =>
        support switch
        {
            Support.Positive => Math.Log(value),
            Support.Spread => InverseSoftplus(value / Knee),
            Support.Fraction when IsSmall => InverseSoftplus(-Math.Log(1 - value) / SmallKnee),
            Support.Fraction => Math.Log(value / (1 - value)),
            _ => value,
        };

    /// <summary>A plausible value to begin from, whatever the prior.</summary>
    internal double Centre()
    {
        double usual = support switch
        {
            Support.Fraction => 0.5,
            Support.Positive or Support.Spread => 0.3,
            _ => 0,
        };
        double median = Prior.Quantile(0.5),
            wanted = Start ?? (support is Support.Positive or Support.Spread ? usual : median);
        double within = double.IsNaN(median)
            ? wanted
            : Math.Clamp(wanted, Prior.Quantile(0.005), Prior.Quantile(0.995));
        return Allows(within) ? within : usual;
    }

    internal bool Allows(double value) =>
        support switch
        {
            Support.Positive or Support.Spread => value > 0,
            Support.Fraction => value is > 0 and < 1,
            _ => double.IsFinite(value),
        };

    private static double InverseSoftplus(double value) => value + Math.Log(1 - Math.Exp(-value));
}
