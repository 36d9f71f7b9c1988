using System.Numerics;

namespace TbNotebooks.Terms;

/// <summary>
/// Normal effects with a sparse precision Q, which repeat in each year, times that year's loading if there is one.
/// Both engines can fit them.
/// </summary>
/// <remarks>
/// The Laplace engine works on the effects x themselves. NUTS moves v, where x = (d r + √p v) / p and p = Qᵢᵢ + d w. Here w and r are an
/// anchor's precision and its pull on the effect, and d discounts both for noise that is added later. So an effect is non-centred where
/// data are few and centred on them where they are many. With its Jacobian this is an exact change of variables, whatever the anchor.
/// </remarks>
public abstract class GaussianEffects : Term
{
    private readonly Effects standard;
    private readonly double[]? loadings;
    private readonly double[] effects,
        pulls,
        discounts,
        roots,
        scratch,
        byEntry;
    private double[]? weights;

    private protected GaussianEffects(Precision precision, IReadOnlyList<double>? loadings)
    {
        int size = precision.Size;
        (Precision, standard, this.loadings) = (Own(precision), OwnEffects(size), loadings?.ToArray());
        (effects, pulls, discounts, roots) = (new double[size], new double[size], new double[size], new double[size]);
        (scratch, byEntry) = (new double[size], new double[precision.Values.Length]);
    }

    internal Precision Precision { get; }

    /// <summary>What the data say of the predictor; null to leave the effects non-centred.</summary>
    internal RateAnchor? Anchor { get; init; }

    /// <summary>Independent effects that come later in the predictor.</summary>
    internal GaussianEffects? Noise { get; init; }

    /// <summary>Whether to leave Qᵢᵢ out of p: for effects that lie far from zero and are smooth, which it would pull the wrong way.</summary>
    internal bool IsCentred { get; init; }

    /// <inheritdoc/>
    internal override double Forward(ReadOnlySpan<double> position, Span<double> predictor)
    {
        ReadOnlySpan<double> v = standard.In(position);
        double logConstant = Precision.Update(),
            noise = NoiseVariance(predictor.Length),
            prior = IsCentred ? 0 : 1;
        double[] w = weights ??= Weights(predictor.Length);
        Anchor?.Pull(this, predictor, pulls);
        var logJacobian = new LogProduct();
        for (int i = 0; i < effects.Length; i += Lanes.Width)
        {
            Vector<double> weight = Lanes.Load(w, i),
                discount = noise == 0
                    ? Vector<double>.One
                    : Vector<double>.One / (Vector<double>.One + (weight * noise));
            Vector<double> root =
                Vector<double>.One / Vector.SquareRoot((Lanes.Load(Precision.Values, i) * prior) + (discount * weight));
            Lanes.Store(discounts, i, discount);
            Lanes.Store(roots, i, root);
            Lanes.Store(effects, i, root * ((root * discount * Lanes.Load(pulls, i)) + Lanes.Load(v, i)));
            logJacobian.Include(root, effects.Length - i);
        }

        Spread(effects, predictor);
        return logConstant + logJacobian.Total() - (Precision.Multiply(effects, scratch) / 2);
    }

    /// <inheritdoc/>
    internal override void Reverse(ReadOnlySpan<double> position, Span<double> predictorGradient, Span<double> gradient)
    {
        ReadOnlySpan<double> v = standard.In(position);
        Span<double> own = standard.In(gradient),
            diagonal = byEntry.AsSpan(0, effects.Length);
        own.Clear();
        Gather(predictorGradient, own);
        Vector<double> byNoise = default;
        for (int i = 0; i < effects.Length; i += Lanes.Width)
        {
            Vector<double> x = Lanes.Load(effects, i),
                root = Lanes.Load(roots, i),
                discount = Lanes.Load(discounts, i),
                weight = Lanes.Load(weights, i);
            Vector<double> byEffect = Lanes.Load(own, i) - Lanes.Load(scratch, i),
                variance = root * root;
            Vector<double> byP =
                -variance * ((byEffect * (x - (root * Lanes.Load(v, i) * 0.5))) + new Vector<double>(0.5));
            byNoise -= ((byEffect * variance * Lanes.Load(pulls, i)) + (byP * weight)) * discount * discount * weight;
            Lanes.Store(own, i, byEffect * root);
            Lanes.Store(scratch, i, byEffect * variance * discount);
            Lanes.Store(diagonal, i, (IsCentred ? default : byP) - (x * x * 0.5));
        }

        (int[] rows, int[] columns) = (Precision.EntryRows, Precision.EntryColumns);
        for (int entry = effects.Length; entry < byEntry.Length; entry++)
        {
            byEntry[entry] = -effects[rows[entry]] * effects[columns[entry]];
        }

        Precision.Reverse(byEntry);
        Noise?.Precision.Sigma.Gradient +=
            2 * Vector.Sum(byNoise) * NoiseVariance(predictorGradient.Length) / Noise.Precision.Sigma.Value;
        Anchor?.ReversePull(this, scratch, predictorGradient);
    }

    /// <inheritdoc/>
    internal override void Simulate(SeededRandom random, Span<double> predictor)
    {
        Precision.Draw(random, effects);
        Spread(effects, predictor);
    }

    /// <summary>What an effect is multiplied by in one of its repeats.</summary>
    internal double Loading(int repeat) => loadings?[repeat] ?? 1;

    /// <summary>Adds effects to the cells.</summary>
    internal void Spread(ReadOnlySpan<double> values, Span<double> cells)
    {
        for (int repeat = 0; repeat * values.Length < cells.Length; repeat++)
        {
            Rows.AddToEachYear(values, Loading(repeat), 0, cells.Slice(repeat * values.Length, values.Length));
        }
    }

    /// <summary>The transpose of <see cref="Spread"/>: adds the cells to their effects.</summary>
    internal void Gather(ReadOnlySpan<double> cells, Span<double> values)
    {
        for (int repeat = 0; repeat * values.Length < cells.Length; repeat++)
        {
            Rows.AddToEachYear(cells.Slice(repeat * values.Length, values.Length), Loading(repeat), 0, values);
        }
    }

    private double NoiseVariance(int cells) =>
        Noise is null
            ? 0
            : Math.Pow(Noise.Precision.Sigma.Value, 2)
                / (loadings is null ? cells / effects.Length : Rows.Dot(loadings, loadings));

    private double[] Weights(int cells)
    {
        double[] sums = new double[effects.Length];
        for (int cell = 0; Anchor is not null && cell < cells; cell++)
        {
            sums[cell % sums.Length] += Anchor.Precisions[cell] * Math.Pow(Loading(cell / sums.Length), 2);
        }

        return sums;
    }
}

/// <summary>An independent Normal(0, σ) effect for each cell.</summary>
internal sealed class CellNoise(Scalar sigma, int cells) : GaussianEffects(new Precision(sigma, cells), null);
