using TbNotebooks.Compiler;
using static TbNotebooks.Compiler.Node;

namespace TbNotebooks.Terms;

/// <summary>What the data say of each of some effects, given the sum of the terms before them. It only shapes the sampler's coordinates.</summary>
internal delegate Evidence EffectsAnchor(GaussianEffects effects, ExpressedParts parts, Node earlier);

/// <summary>
/// Normal effects with a sparse precision Q, which repeat in each year, times that year's loading if there is one.
/// Both engines can fit them.
/// </summary>
/// <remarks>
/// The Laplace engine works on the effects x themselves. NUTS moves v, where x = (w t + √p v) / p and p = Qᵢᵢ + w. Here t
/// is what the data alone would make of an effect, and w is the precision of that. So an effect is non-centred where data
/// are few and centred on them where they are many. With its Jacobian this is an exact change of variables, whatever t and w.
/// </remarks>
public abstract class GaussianEffects : Term
{
    private readonly double[]? loadings;

    private protected GaussianEffects(Precision precision, IReadOnlyList<double>? loadings)
    {
        Precision = Own(precision);
        this.loadings = loadings?.ToArray();
    }

    internal Precision Precision { get; }

    /// <summary>Null leaves the effects non-centred.</summary>
    internal EffectsAnchor? Anchor { get; init; }

    /// <summary>Independent effects that come later in the predictor, and so blur what the data say of these.</summary>
    internal GaussianEffects? Noise { get; init; }

    internal Node Express(JointDensity joint, Evidence? evidence = null)
    {
        int size = Precision.Size;
        Array.ForEach([.. All<Scalar>()], joint.Declare);
        if (joint.IsPrior)
        {
            return joint.Drawn(1, size, (random, drawn) => Precision.Draw(random, drawn))[0];
        }

        evidence ??= new Evidence(0, 0);
        Node sd = 1 / Sqrt(Stiffness(joint) + evidence.Precision);
        Node effects = FromCoordinates(
            sd * ((sd * (evidence.Precision * evidence.Estimate)) + joint.Coordinates(1, size)[0])
        );
        joint.Add(Precision.LogDensity(joint, effects));
        joint.Add(Log(sd), size);
        return effects;
    }

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier)
    {
        Node effects = Express(parts.Joint, parts.Joint.IsPrior ? null : Anchor?.Invoke(this, parts, earlier));
        return Loadings(cells) * Repeated(effects, Precision.Size, cells);
    }

    /// <summary>What an effect is multiplied by in each cell.</summary>
    internal Node Loadings(int cells) =>
        Data([.. Enumerable.Range(0, cells).Select(cell => Loading(cell / Precision.Size))]);

    /// <summary>What an effect is multiplied by in one of its repeats.</summary>
    internal double Loading(int repeat) => loadings?[repeat] ?? 1;

    /// <summary>Adds effects to the cells.</summary>
    internal void Spread(ReadOnlySpan<double> values, Span<double> cells)
    {
        for (int repeat = 0; repeat * values.Length < cells.Length; repeat++)
        {
            Rows.AddScaled(values, Loading(repeat), cells.Slice(repeat * values.Length, values.Length));
        }
    }

    /// <summary>The transpose of <see cref="Spread"/>: adds the cells to their effects.</summary>
    internal void Gather(ReadOnlySpan<double> cells, Span<double> values)
    {
        for (int repeat = 0; repeat * values.Length < cells.Length; repeat++)
        {
            Rows.AddScaled(cells.Slice(repeat * values.Length, values.Length), Loading(repeat), values);
        }
    }

    /// <summary>The prior's precision along each of the sampler's coordinates.</summary>
    private protected virtual Node Stiffness(JointDensity joint) => Precision.Diagonal(joint);

    /// <summary>A rotation, for effects that are anchored in another basis than their own.</summary>
    private protected virtual Node FromCoordinates(Node anchored) => anchored;
}

/// <summary>An independent Normal(0, σ) effect for each cell.</summary>
internal sealed class CellNoise(Scalar sigma, int cells) : GaussianEffects(new Precision(sigma, cells), null);
