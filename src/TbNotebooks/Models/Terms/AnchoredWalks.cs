using TbNotebooks.Compiler;
using static TbNotebooks.Compiler.Node;

namespace TbNotebooks.Terms;

/// <summary>
/// For each area, an independent Normal(0, σ) level plus a <see cref="RandomWalk"/>, in coordinates that suit a village
/// and a metropolis alike: what evidence does for <see cref="IndependentEffects"/> in one period.
/// </summary>
/// <remarks>
/// Given estimates t with precisions W, an area's effects r are nearly normal with precision W + λ R + h hᵀ, where λ R
/// is the walk's precision and hᵀ r is the level over σ. With L Lᵀ = W + λ R, which is tridiagonal, y = L⁻¹ W t and
/// a = L⁻¹ h, the sampler moves v, where r = L⁻ᵀ [(I + a aᵀ)⁻¹ y + (I + a aᵀ)^(−½) v] = L⁻ᵀ (y + v − c a).
/// </remarks>
/// <param name="ByYear">The effects in each year.</param>
/// <param name="Levels">Each area's level, which is its mean over the years that make it.</param>
internal sealed record AnchoredWalks(Node[] ByYear, Node Levels)
{
    // Keeps L invertible for an area with no observation.
    private const double LeastPrecision = 0.01;

    /// <param name="joint">The model so far.</param>
    /// <param name="sigma">The standard deviation of the levels.</param>
    /// <param name="stepSigma">That of the steps.</param>
    /// <param name="evidence">For each year.</param>
    /// <param name="areas">The number of areas.</param>
    /// <param name="levelYears">How many of the first years make the level.</param>
    public static AnchoredWalks Express(
        JointDensity joint,
        Node sigma,
        Node stepSigma,
        Evidence[] evidence,
        int areas,
        int levelYears
    )
    {
        int years = evidence.Length;
        if (joint.IsPrior)
        {
            Node drawn = IndependentEffects.Express(joint, sigma, areas);
            Node[] walks = RandomWalk.Express(joint, stepSigma, areas, years, levelYears);
            return new([.. walks.Select(walk => drawn + walk)], drawn);
        }

        Node lambda = 1 / (stepSigma * stepSigma);
        Node[] inverse = InverseDiagonal(evidence, lambda);
        Node[] y = SolveForward(inverse, lambda, t => evidence[t].Precision * evidence[t].Estimate);
        Node[] a = SolveForward(inverse, lambda, t => t < levelYears ? 1 / (levelYears * sigma) : 0);
        Node[] v = joint.Coordinates(years, areas);

        Node root = Sqrt(1 + Dot(a, a));
        Node c = ((Dot(a, y) / root) + (Dot(a, v) / (root + 1))) / root;
        Node[] r = SolveBackward(inverse, lambda, t => y[t] + v[t] - (c * a[t]));
        Node logJacobian = Total(inverse.Select(Log)) - Log(root);

        Node levels = Total(r.Take(levelYears)) / levelYears;
        Node[] steps = [.. r.Skip(1).Zip(r, (later, earlier) => later - earlier)];
        joint.Add(logJacobian, areas);
        joint.Add((-0.5 / (sigma * sigma) * (levels * levels)) - Log(sigma), areas);
        joint.Add((-0.5 * lambda * Dot(steps, steps)) - (steps.Length * Log(stepSigma)), areas);
        return new(r, levels);
    }

    /// <summary>One over each diagonal entry of L. The entry below it is −λ times this.</summary>
    private static Node[] InverseDiagonal(Evidence[] evidence, Node lambda)
    {
        var inverse = new Node[evidence.Length];

        // A pivot less λ, carried apart so that nothing cancels when λ is huge.
        Node known = 0;
        for (int t = 0; t < inverse.Length; t++)
        {
            known += evidence[t].Precision + LeastPrecision;
            inverse[t] = 1 / Sqrt(t < inverse.Length - 1 ? known + lambda : known);
            known = lambda * (known * (inverse[t] * inverse[t]));
        }

        return inverse;
    }

    /// <summary>L⁻¹ b.</summary>
    private static Node[] SolveForward(Node[] inverse, Node lambda, Func<int, Node> b)
    {
        var x = new Node[inverse.Length];
        for (int t = 0; t < x.Length; t++)
        {
            x[t] = (b(t) + (t > 0 ? lambda * inverse[t - 1] * x[t - 1] : 0)) * inverse[t];
        }

        return x;
    }

    /// <summary>L⁻ᵀ b.</summary>
    private static Node[] SolveBackward(Node[] inverse, Node lambda, Func<int, Node> b)
    {
        var x = new Node[inverse.Length];
        for (int t = x.Length - 1; t >= 0; t--)
        {
            x[t] = (b(t) + (t < x.Length - 1 ? lambda * inverse[t] * x[t + 1] : 0)) * inverse[t];
        }

        return x;
    }

    private static Node Dot(Node[] a, Node[] b) => Total(a.Zip(b, (x, y) => x * y));
}
