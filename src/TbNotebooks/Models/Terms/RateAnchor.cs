using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>
/// What Poisson counts say of a predictor that is their log rate: about log(count / exposure), with the count as its
/// precision. It only shapes the coordinates of NUTS.
/// </summary>
/// <param name="counts">The count of each cell; zero for a cell that is not to be anchored.</param>
/// <param name="exposures">Roughly the exposures, which may move with another predictor.</param>
internal sealed class RateAnchor(double[] counts, Func<ExpressedParts, Node> exposures)
{
    private Evidence? evidence;

    /// <summary>Leaves out small counts, whose logarithm says little and is biased.</summary>
    public static double[] Telling(IEnumerable<double> counts) => [.. counts.Select(count => count >= 4 ? count : 0)];

    public Evidence Of(ExpressedParts parts)
    {
        // A cell that is left out may have no exposure either, and must still have a finite logarithm.
        Node leftOut = Node.Data([.. counts.Select(count => count > 0 ? 0 : 1.0)]);
        evidence ??= new Evidence(
            Node.Log(Node.Data(counts) + leftOut) - Node.Log(exposures(parts) + leftOut),
            Node.Data(counts)
        );
        return evidence;
    }
}
