using TbNotebooks.Compiler;

namespace TbNotebooks.Terms;

/// <summary>A random walk over the years for each area, with Normal(0, σ) steps, less its own mean over the years.</summary>
public sealed class RandomWalk : Term
{
    private readonly Scalar sigma;
    private readonly int areas;
    private readonly int years;

    /// <summary>Walks for this many areas and years, whose parameter is <c>name.sigma</c>.</summary>
    public RandomWalk(string name, int areas, int years, Prior sigma)
    {
        this.sigma = Own(Scalar.Sigma(name, sigma));
        this.areas = areas;
        this.years = years;
    }

    /// <summary>The walks in each year. Only the first <paramref name="levelYears"/> make the mean, so that projecting changes nothing before.</summary>
    internal static Node[] Express(JointDensity joint, Node sigma, int areas, int years, int levelYears) =>
        [.. FromSteps(joint.StandardNormals(years - 1, areas), levelYears).Select(walk => sigma * walk)];

    /// <summary>The running sums of some steps, from zero, less their mean over the first years.</summary>
    internal static Node[] FromSteps(IEnumerable<Node> steps, int levelYears)
    {
        List<Node> walk = [0];
        foreach (Node step in steps)
        {
            walk.Add(walk[^1] + step);
        }

        Node mean = Node.Total(walk.Take(levelYears)) / levelYears;
        return [.. walk.Select(value => value - mean)];
    }

    internal override Node InCells(ExpressedParts parts, int cells, Node earlier)
    {
        Node[] walks = Express(parts.Joint, parts.Joint.Parameter(sigma), areas, years, years);
        return Repeated(Node.Total(walks.Select(InItsYear)), areas * years, cells);
    }

    private Node InItsYear(Node walk, int year)
    {
        int[][] rows =
        [
            .. Enumerable.Range(0, areas * years).Select(cell => cell / areas == year ? [cell % areas] : (int[])[]),
        ];
        return Node.Gather(new Links(rows, areas), walk);
    }
}
