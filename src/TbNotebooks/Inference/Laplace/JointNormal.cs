using System.Numerics.Tensors;

namespace TbNotebooks.Inference;

/// <summary>
/// The normal approximation to outer parameters and latent variables together. The latent mode follows a draw of the outer
/// parameters to first order, so their uncertainty is carried into every estimate, as by TMB's joint precision.
/// </summary>
internal sealed class JointNormal
{
    private readonly OuterMode mode;
    private readonly SparseCholesky factor;
    private readonly double[][] drifts;
    private readonly double[] centre;

    /// <summary>Takes over the marginal's factor: it must not be evaluated again. With <paramref name="atMean"/> the latent variables are centred on their mean, not their mode.</summary>
    public JointNormal(Marginal marginal, OuterMode mode, bool atMean)
    {
        int count = mode.Point.Outer.Length;
        this.mode = mode with
        {
            Point = marginal.At(mode.Point.Outer, mode.Point)
                ?? throw new InvalidOperationException("The mode was found once and not again."),
        };
        factor = marginal.Factor;
        centre = atMean
            ? [.. mode.Point.Latent.Zip(mode.Point.Skew, (value, skew) => value + skew)]
            : mode.Point.Latent;
        drifts =
        [
            .. Enumerable
                .Range(0, count)
                .Select(k =>
                    marginal.Drift(this.mode.Point, [.. Enumerable.Range(0, count).Select(i => mode.Root[i, k])])
                ),
        ];
    }

    /// <summary>An endless run of independent draws, each written over the last. Runs may be taken on several threads at once.</summary>
    public IEnumerable<(double[] Outer, double[] Latent)> Draws(SeededRandom random)
    {
        double[] outer = new double[drifts.Length];
        double[] shocks = new double[drifts.Length];
        double[] latent = new double[centre.Length];
        double[] standard = new double[latent.Length];
        while (true)
        {
            random.FillNormal(shocks);
            random.FillNormal(standard);
            factor.Colour(standard, latent);
            TensorPrimitives.Add<double>(latent, centre, latent);
            mode.Point.Outer.CopyTo(outer, 0);
            for (int k = 0; k < shocks.Length; k++)
            {
                TensorPrimitives.MultiplyAdd<double>(drifts[k], shocks[k], latent, latent);
                for (int i = 0; i < outer.Length; i++)
                {
                    outer[i] += mode.Root[i, k] * shocks[k];
                }
            }

            yield return (outer, latent);
        }
    }
}
