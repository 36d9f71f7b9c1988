using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>
/// One named number of a model. A <see cref="Likelihood"/> reads its <see cref="Value"/>, and adds the derivative of
/// the log likelihood with respect to that value to <see cref="Gradient"/>.
/// </summary>
public sealed class Scalar(string name, Prior prior, Support support = Support.Real)
{
    private const double Knee = 0.1;
    private const double SmallKnee = 0.025;

    private static readonly ScalarFunction Softplus = new(
        x =>
            x < -30 ? Math.Exp(x)
            : x > 30 ? x
            : Math.Log(1 + Math.Exp(x)),
        MathNet.Numerics.SpecialFunctions.Logistic
    );

    /// <summary>Its name in the parameter table.</summary>
    public string Name => name;

    /// <summary>Its prior.</summary>
    public Prior Prior { get; private set; } = prior;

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

    /// <summary>Its present value.</summary>
    public double Value { get; internal set; }

    /// <summary>The derivative of the log density with respect to <see cref="Value"/>, so far.</summary>
    public double Gradient { get; set; }

    /// <summary>Whether an engine moves it.</summary>
    internal bool HasCoordinate => !IsDerived && Prior is not FixedPrior;

    /// <summary>The limits of a uniform prior, within the parameter's range. An engine moves it by its logit between them.</summary>
    internal (double Lower, double Width)? Limits
    {
        get
        {
            if (Prior is not UniformPrior uniform)
            {
                return null;
            }

            double lower = support == Support.Real ? uniform.Lower : Math.Max(0, uniform.Lower);
            double upper = support == Support.Fraction ? Math.Min(1, uniform.Upper) : uniform.Upper;
            return lower < upper
                ? (lower, upper - lower)
                : throw new InputException($"{name} cannot lie within {Prior}.", "Give it a prior within its range.");
        }
    }

    /// <summary>A term's standard deviation, <c>name.sigma</c>.</summary>
    internal static Scalar Sigma(string term, Prior prior) => new($"{term}.sigma", prior, Support.Spread);

    /// <summary>The share of a term that neighbours have in common, <c>name.rho</c>.</summary>
    internal static Scalar Rho(string term, Prior prior) => new($"{term}.rho", prior, Support.Fraction);

    /// <summary>A covariate's coefficient, which starts where it moves no cell far.</summary>
    internal static Scalar Coefficient(string name, Prior prior, double[] covariate) =>
        new(name, prior) { StartSpread = 0.5 / Math.Max(1, covariate.Max(Math.Abs)) };

    /// <summary>Takes the prior of its name, if there is one. A fixed prior also sets the value.</summary>
    internal void TakePriorFrom(IReadOnlyDictionary<string, Prior> replacedPriors)
    {
        Prior = replacedPriors.GetValueOrDefault(name, Prior);
        if (Prior is FixedPrior held)
        {
            Value = held.Value;
        }
    }

    /// <summary>Sets the value to a draw from the prior, cut to the parameter's range.</summary>
    internal void Draw(SeededRandom random)
    {
        for (int attempt = 0; attempt < 10_000; attempt++)
        {
            Value = Prior.Sample(random);
            if (Allows(Value))
            {
                return;
            }
        }

        throw new InputException(
            $"No value of {name} can be drawn from its prior, {Prior}.",
            "Give it a value, or a proper prior within its range."
        );
    }

    /// <summary>The value at a coordinate, and the log of its derivative.</summary>
    internal (Node Value, Node LogJacobian) FromCoordinate(Node x)
    {
        Node softplus = Node.Call(Softplus, x);
        Node logLogistic = x - softplus;
        if (Limits is (double lower, double width))
        {
            return (lower + (width / (1 + Node.Exp(-x))), Math.Log(width) + logLogistic - softplus);
        }

        return support switch
        {
            Support.Positive => (Node.Exp(x), x),
            Support.Spread => (Knee * softplus, Math.Log(Knee) + logLogistic),
            Support.Fraction when IsSmall => (
                1 - Node.Exp(-SmallKnee * softplus),
                Math.Log(SmallKnee) + logLogistic - (SmallKnee * softplus)
            ),
            Support.Fraction => (1 / (1 + Node.Exp(-x)), logLogistic - softplus),
            _ => (x, 0),
        };
    }

    internal double ValueAt(double coordinate) => FromCoordinate(coordinate).Value.Value;

    internal double CoordinateOf(double value) =>
        support switch
        {
            _ when Limits is (double lower, double width) => Math.Log((value - lower) / (lower + width - value)),
            Support.Positive => Math.Log(value),
            Support.Spread => InverseSoftplus(value / Knee),
            Support.Fraction when IsSmall => InverseSoftplus(-Math.Log(1 - value) / SmallKnee),
            Support.Fraction => Math.Log(value / (1 - value)),
            _ => value,
        };

    /// <summary>A plausible value to begin from, whatever the prior.</summary>
    internal double Centre()
    {
        if (Limits is (double lower, double width))
        {
            return Math.Clamp(Start ?? (lower + (width / 2)), lower + (width / 10), lower + (width * 9 / 10));
        }

        double usual = support switch
        {
            Support.Fraction => 0.5,
            Support.Positive or Support.Spread => 0.3,
            _ => 0,
        };
        double median = Prior.Quantile(0.5);
        double wanted = Start ?? (support is Support.Positive or Support.Spread ? usual : median);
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
