using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>An <see cref="Anchor"/> for one vector of effects.</summary>
/// <param name="Estimate">What the data alone would make of each effect.</param>
/// <param name="Precision">The precision of that; zero where nothing was observed.</param>
internal sealed record Evidence(Node Estimate, Node Precision)
{
    /// <summary>The evidence on what is left once another term has been added.</summary>
    public Evidence After(Node term) => this with { Estimate = Estimate - term };
}
