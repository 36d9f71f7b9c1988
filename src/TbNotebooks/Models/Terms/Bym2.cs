using MathNet.Numerics.Statistics;
using TbNotebooks.Compiler;
using static TbNotebooks.Compiler.Node;

namespace TbNotebooks.Terms;

/// <summary>
/// An effect for each area that is partly shared with its neighbours and partly its own (Riebler et al. 2016):
/// σ (√(1 − ρ) θ + √ρ φ), with θ standard normal and φ an intrinsic CAR scaled to a typical variance of 1.
/// </summary>
public sealed class Bym2 : Term
{
    private readonly NeighbourGraph graph;
    private readonly Scalar sigma;
    private readonly Scalar rho;
    private readonly Scalar sharedSigma;
    private readonly Scalar ownSigma;

    /// <summary>An effect whose parameters are <c>name.sigma</c> and <c>name.rho</c>, on a graph in the order of the model's areas.</summary>
    public Bym2(string name, NeighbourGraph graph, Prior sigma, Prior rho)
    {
        this.graph = graph;
        this.sigma = Own(Scalar.Sigma(name, sigma));
        this.rho = Own(Scalar.Rho(name, rho));
        sharedSigma = Own(new Scalar($"{name}.shared_sigma", Prior.Flat) { IsDerived = true, IsReported = false });
        ownSigma = Own(new Scalar($"{name}.own_sigma", Prior.Flat) { IsDerived = true, IsReported = false });
    }

    /// <summary>The part that neighbours share, and the standard deviation of each area's own part.</summary>
    /// <param name="joint">The model so far.</param>
    /// <param name="precisions">The data's precision for each area's effect. It only helps choose coordinates.</param>
    /// <param name="followed">Evidence that the shared part's coordinates follow, if any.</param>
    internal (Node Shared, Node OwnSigma) Split(JointDensity joint, Node precisions, Evidence? followed = null)
    {
        Node sd = joint.Parameter(sigma);
        Node share = joint.Parameter(rho);
        Node sharedSd = joint.Derive(sharedSigma, sd * Sqrt(share));
        Node ownSd = joint.Derive(ownSigma, sd * Sqrt(1 - share));

        // What a typical area's data say of the field, blurred by its own part.
        double typical = Enumerable.Range(0, graph.Codes.Count).Select(area => precisions[area]).Median();
        Node precision = sharedSd * sharedSd * typical / (1 + (ownSd * ownSd * typical));
        return (
            sharedSd
                * IntrinsicCar.Express(joint, graph, precision, followed?.Blurred(ownSd * ownSd).Through(sharedSd)),
            ownSd
        );
    }

    internal Node Express(JointDensity joint, Evidence? evidence = null, bool sharedFollows = false)
    {
        (Node shared, Node ownSd) = Split(joint, evidence?.Precision ?? 0, sharedFollows ? evidence : null);
        return shared + IndependentEffects.Express(joint, ownSd, graph.Codes.Count, evidence?.After(shared));
    }

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier) =>
        Repeated(Express(parts.Joint), graph.Codes.Count, cells);
}
