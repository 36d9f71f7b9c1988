using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>Anchors the effects of a predictor that is the log rate of Poisson counts.</summary>
/// <param name="counts">The count of each cell; zero for a cell that is not to be anchored.</param>
/// <param name="exposures">Roughly the exposures, which may move with another predictor.</param>
internal sealed class RateAnchor(double[] counts, Func<ExpressedParts, Node> exposures)
{
    private Evidence? evidence;

    /// <summary>Leaves out small counts, whose logarithm says little and is biased.</summary>
    public static double[] Telling(IEnumerable<double> counts) => [.. counts.Select(count => count >= 4 ? count : 0)];

    /// <summary>An <see cref="EffectsAnchor"/>: the evidence on each effect from all its cells, by weighted least squares.</summary>
    public Evidence On(GaussianEffects effects, ExpressedParts parts, Node earlier)
    {
        int size = effects.Precision.Size;
        Links toEffects = Term.Repeating(size, counts.Length).Transpose;
        Node OverRepeats(Node values) => size == counts.Length ? values : Node.Gather(toEffects, values);

        evidence ??= Evidence.OfCounts(counts, exposures(parts));
        Evidence byCell = evidence.After(earlier);
        Node loading = effects.Loadings(counts.Length);
        Node weight = OverRepeats(byCell.Precision * loading * loading);
        Node estimate = Node.Gate(weight, 1 / weight) * OverRepeats(byCell.Precision * loading * byCell.Estimate);
        Node noiseSd = effects.Noise is null ? 0 : parts.Joint.Parameter(effects.Noise.Precision.Sigma);
        return new Evidence(estimate, weight).Blurred(noiseSd * noiseSd / OverRepeats(loading * loading));
    }
}
