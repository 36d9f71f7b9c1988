using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>An <see cref="Anchor"/> for one vector of effects.</summary>
/// <param name="Estimate">What the data alone would make of each effect.</param>
/// <param name="Precision">The precision of that; zero where nothing was observed.</param>
internal sealed record Evidence(Node Estimate, Node Precision)
{
    /// <summary>A precision that keeps a weighted mean finite, and its gradient too, where nothing was observed.</summary>
    public const double Negligible = 1e-9;

    /// <summary>What Poisson counts say of their log rates: about log(count / exposure), with the count as its precision.</summary>
    public static Evidence OfCounts(double[] counts, Node exposures)
    {
        // A cell with no count may have no exposure either, and must still have a finite logarithm.
        Node leftOut = Node.Data([.. counts.Select(count => count > 0 ? 0 : 1.0)]);
        return new Evidence(Node.Log(Node.Data(counts) + leftOut) - Node.Log(exposures + leftOut), Node.Data(counts));
    }

    /// <summary>The evidence on what is left once another term has been added.</summary>
    public Evidence After(Node term) => this with { Estimate = Estimate - term };

    /// <summary>The evidence when something else of this variance could explain the same data.</summary>
    public Evidence Blurred(Node variance) => this with { Precision = Precision / (1 + (variance * Precision)) };

    /// <summary>The evidence on what moves the estimate at this rate.</summary>
    public Evidence Through(Node slope) => new(Estimate / slope, Precision * slope * slope);

    /// <summary>This with independent evidence on the same effects.</summary>
    public Evidence And(Evidence other)
    {
        Node both = Precision + other.Precision;
        Node weighted = (Precision * Estimate) + (other.Precision * other.Estimate);
        return new Evidence(weighted / (both + Negligible), both);
    }
}
