using TbNotebooks.Compiler;
using static TbNotebooks.Compiler.Node;

namespace TbNotebooks.Terms;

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

    /// <summary>What the data say of the predictor; null to leave the effects non-centred.</summary>
    internal RateAnchor? Anchor { get; init; }

    /// <summary>Independent effects that come later in the predictor, and so blur what the data say of these.</summary>
    internal GaussianEffects? Noise { get; init; }

    /// <summary>Whether to leave Qᵢᵢ out of p: for effects that lie far from zero and are smooth, which it would pull the wrong way.</summary>
    internal bool IsCentred { get; init; }

    internal Node Express(JointDensity joint, Evidence? evidence = null)
    {
        int size = Precision.Size;
        Array.ForEach([.. All<Scalar>()], joint.Declare);
        if (joint.IsPrior)
        {
            return joint.Drawn(1, size, (random, drawn) => Precision.Draw(random, drawn))[0];
        }

        evidence ??= new Evidence(0, 0);
        Node sd = 1 / Sqrt((IsCentred ? 0 : Precision.Diagonal(joint)) + evidence.Precision);
        Node effects = sd * ((sd * (evidence.Precision * evidence.Estimate)) + joint.Coordinates(1, size)[0]);
        joint.Add(Precision.LogDensity(joint, effects));
        joint.Add(Log(sd), size);
        return effects;
    }

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier)
    {
        int size = Precision.Size;
        Node loading = Data([.. Enumerable.Range(0, cells).Select(cell => Loading(cell / size))]);
        Evidence? evidence = Anchor is null
            ? null
            : Pooled(parts.Joint, Anchor.Of(parts).After(earlier), loading, cells);
        return loading * Repeated(Express(parts.Joint, evidence), size, cells);
    }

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

    /// <summary>The evidence on each effect from all its cells, by weighted least squares.</summary>
    private Evidence Pooled(JointDensity joint, Evidence byCell, Node loading, int cells)
    {
        int size = Precision.Size;
        Links toEffects = Repeating(size, cells).Transpose;
        Node OverRepeats(Node values) => size == cells ? values : Node.Gather(toEffects, values);

        Node weight = OverRepeats(byCell.Precision * loading * loading);
        Node estimate = Gate(weight, 1 / weight) * OverRepeats(byCell.Precision * loading * byCell.Estimate);
        Node noiseSd = Noise is null ? 0 : joint.Parameter(Noise.Precision.Sigma);
        Node noiseVariance = noiseSd * noiseSd / OverRepeats(loading * loading);
        return new Evidence(estimate, weight / (1 + (noiseVariance * weight)));
    }
}

/// <summary>An independent Normal(0, σ) effect for each cell.</summary>
internal sealed class CellNoise(Scalar sigma, int cells) : GaussianEffects(new Precision(sigma, cells), null);
