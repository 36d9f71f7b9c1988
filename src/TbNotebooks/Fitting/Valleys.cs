using MathNet.Numerics.Statistics;
using TbNotebooks.Inference;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>Says in the parameters' own units where the draws have two modes, and where the sampler bridged them.</summary>
/// <param name="fit">A sampled fit.</param>
/// <param name="scalars">The scalar of each leading coordinate.</param>
/// <param name="coordinates">Those coordinates at each draw.</param>
internal sealed class Valleys(Fit fit, IReadOnlyList<Scalar> scalars, Draws coordinates)
{
    // Fewer often look like two modes by chance.
    private const int LeastDraws = 1000;

    public UsedBridge Describe(Bridge bridge, int fromDraw, int toDraw)
    {
        Scalar scalar = scalars[bridge.Coordinate];
        return new UsedBridge(scalar.Name, scalar.ValueAt(bridge.Centre), bridge.Height, fromDraw, toDraw);
    }

    /// <summary>The deepest valley alone, since other parameters mostly follow that one.</summary>
    public IEnumerable<Message> Findings()
    {
        Bridge valley = Bridge.Over(coordinates);
        if (valley.Height == 0 || fit.DrawCount < LeastDraws)
        {
            yield break;
        }

        Scalar scalar = scalars[valley.Coordinate];
        Parameter parameter = fit.Parameter(scalar.Name);
        double bottom = scalar.ValueAt(valley.Centre);
        ILookup<bool, double> isBelow = parameter.Draws().ToLookup(draw => draw < bottom);
        double lowShare = 100.0 * isBelow[true].Count() / fit.DrawCount;
        var where = Message.Of(
            "modes.where",
            new
            {
                percent = lowShare,
                name = scalar.Name,
                low = isBelow[true].Median(),
                high = isBelow[false].Median(),
            }
        );
        yield return Message.Of(
            ChainVerdict.Mixed(parameter.Summary) ? "modes.found" : "modes.possible",
            new { where }
        );
    }
}
