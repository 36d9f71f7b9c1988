using MathNet.Numerics.Distributions;
using TbNotebooks.Compiler;
using TbNotebooks.Terms;

namespace TbNotebooks;

// What terms are made of, a user's own among them.
public sealed partial class Equations
{
    /// <summary>An independent Normal(0, 1) unknown for each area, year or cell. A term that is a formula of these can be simulated.</summary>
    /// <param name="name">What they are called where the model is displayed.</param>
    /// <param name="per">What there is one for.</param>
    public Formula StandardNormals(string name, Per per = Per.Area)
    {
        Notation notation = Notation.Call($"standard_normal_by_{per.ToString().ToLowerInvariant()}", Word(name));
        return per == Per.Year
            ? new(
                this,
                null,
                [.. Enumerable.Range(0, Years).Select(i => StandardNormal($"{name}.{Grid.Years[i]}", 1))],
                notation
            )
            : ByArea(notation, Joint.StandardNormals(per == Per.Area ? 1 : Grid.Periods, Areas));
    }

    /// <summary>An independent Normal(0, 1) unknown for each group of areas.</summary>
    public Formula StandardNormals(string name, Groups groups)
    {
        CheckOwn(groups);
        Notation notation = Notation.Call($"standard_normal_by_{groups.Name}", Word(name));
        return new(this, groups, Joint.StandardNormals(1, groups.Count), notation);
    }

    /// <summary>An unknown for each area, year or cell that can be any number and has no prior. Give them one with <see cref="AddLogDensity"/>.</summary>
    public Formula Unknowns(string name, Per per = Per.Area)
    {
        if (Joint.IsPrior)
        {
            throw CannotSimulate();
        }

        return per == Per.Year
            ? new(
                this,
                null,
                [.. Enumerable.Range(0, Years).Select(i => Joint.Parameter(Hidden($"{name}.{Grid.Years[i]}")))],
                Notation.Of(name)
            )
            : ByArea(Notation.Of(name), Joint.Coordinates(per == Per.Area ? 1 : Grid.Periods, Areas));
    }

    /// <summary>A true share in each cell, which is Beta(s p, s (1 − p)) about a measured one.</summary>
    /// <param name="measured">p: known, and strictly between 0 and 1.</param>
    /// <param name="strength">s: how many people's worth of evidence the measurement is.</param>
    /// <remarks>
    /// A small share's logit has a long tail on one side and a wall on the other, which forces short steps. So the
    /// sampler moves x, which is nearly normal: logit share = logit p + x (√(x² + 16) + (2 p − 1) x) / 4.
    /// </remarks>
    public Formula UncertainShares(Formula measured, double strength)
    {
        CheckOwn(measured);
        double[] given = measured.IsKnown ? KnownValues(measured) : [];
        int cell = Array.FindIndex(given, share => share is not (> 0 and < 1));
        if (!measured.IsKnown || cell >= 0 || strength is not (> 0 and < double.PositiveInfinity))
        {
            throw new InputException(
                cell >= 0
                    ? $"The share {measured} is {Words.Exact(given[cell])} in area {Grid[cell]}."
                    : $"The share {measured} depends on a parameter, or its strength is not above zero.",
                "Give known shares strictly between 0 and 1, such as Max(column, 0.01), and a strength such as 10."
            );
        }

        Notation notation = Notation.Call("beta_about", measured, strength);
        if (Joint.IsPrior)
        {
            void Draw(SeededRandom random, double[] drawn)
            {
                for (int i = 0; i < drawn.Length; i++)
                {
                    drawn[i] = Beta.Sample(random, strength * given[i], strength * (1 - given[i]));
                }
            }

            return ByArea(notation, Joint.Drawn(Grid.Periods, Areas, Draw));
        }

        Node[] coordinates = Joint.Coordinates(Grid.Periods, Areas);
        return ByArea(notation, [.. InCells(measured).Zip(coordinates, (p, x) => ShareAt(x, p, strength))]);
    }

    private static Scalar Hidden(string name) => new(name, Prior.Flat) { IsReported = false };

    private Node ShareAt(Node x, Node p, double strength)
    {
        Node root = Node.Sqrt((x * x) + 16);
        Node skewed = root + (((2 * p) - 1) * x);
        Node shift = 0.25 * (x * skewed);
        Node part = p * Node.Exp(shift);
        Node whole = part + (1 - p);
        Node derivative = (0.5 * skewed) - (4 / root);
        Joint.Add(strength * ((p * shift) - Node.Log(whole)), Areas);
        Joint.Add(Node.Log(derivative), Areas);
        return part / whole;
    }

    /// <summary>
    /// A standard normal that is a scalar, so that the dense metric learns how it trades against the parameters.
    /// The sampler moves it divided by <paramref name="scale"/>.
    /// </summary>
    private Node StandardNormal(string name, Node scale)
    {
        Scalar coordinate = Hidden(name);
        Node standard = scale * Joint.Parameter(coordinate);
        Joint.Add(Node.Log(scale) - (0.5 * standard * standard));
        Joint.Draws.Add(random => coordinate.Value = random.NextNormal());
        return standard;
    }
}
