using TbNotebooks.Compiler;
using static TbNotebooks.Compiler.Node;

namespace TbNotebooks.Terms;

/// <summary>An independent Normal(0, σ) effect for each area, sampled as σ times a standard normal.</summary>
public sealed class IndependentEffects : Term
{
    private readonly Scalar sigma;
    private readonly int areas;

    /// <summary>Effects for this many areas, whose parameter is <c>name.sigma</c>.</summary>
    public IndependentEffects(string name, int areas, Prior sigma)
    {
        this.sigma = Own(Scalar.Sigma(name, sigma));
        this.areas = areas;
    }

    /// <summary>
    /// With evidence, the effects get coordinates that suit a village and a metropolis alike. Given an estimate t with
    /// precision w, an effect is nearly normal with precision q = w + 1/σ² and mean w t / q. The sampler moves v, where
    /// the effect is that mean plus v / √q.
    /// </summary>
    internal static Node Express(JointDensity joint, Node sigma, int count, Evidence? evidence = null)
    {
        if (evidence is null || joint.IsPrior)
        {
            return sigma * joint.StandardNormals(1, count)[0];
        }

        Node priorPrecision = 1 / (sigma * sigma);
        Node sd = 1 / Sqrt(evidence.Precision + priorPrecision);
        Node effect = sd * ((sd * (evidence.Precision * evidence.Estimate)) + joint.Coordinates(1, count)[0]);
        joint.Add(-0.5 * priorPrecision * (effect * effect), count);
        joint.Add(Log(sd) - Log(sigma), count);
        return effect;
    }

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier) =>
        Repeated(Express(parts.Joint, parts.Joint.Parameter(sigma), areas), areas, cells);
}
