namespace TbNotebooks.Inference;

/// <summary>
/// A bump added to the log density along one coordinate, which fills the valley between two modes so that chains cross it freely.
/// A chain keeps a point with probability exp(−bump), and otherwise moves on. The points kept are then a Markov chain whose
/// stationary distribution is exactly the original, whatever the bump: a poor one costs time, never correctness.
/// </summary>
internal readonly record struct Bridge(int Coordinate, double Centre, double Width, double Height)
{
    private const int GridPoints = 60;
    private const int PointsInBandwidth = 3;

    // A shallower valley is no obstacle, and a higher bump would waste too many iterations if the valley were a fluke.
    private const double LeastDepth = 0.7;
    private const double MostHeight = 3;

    /// <summary>The bridge over the deepest valley of any coordinate's draws; one of no height if none has two modes.</summary>
    public static Bridge Over(Draws coordinates) =>
        Enumerable
            .Range(0, coordinates.Columns)
            .Select(coordinate => Deepest(coordinates.Read(coordinate), coordinate))
            .Where(bridge => bridge.Height >= LeastDepth)
            .DefaultIfEmpty()
            .MaxBy(bridge => bridge.Height);

    public double At(ReadOnlySpan<double> position) => Height == 0 ? 0 : AtValue(position[Coordinate]);

    /// <summary>Returns the bump, and adds its slope to the gradient.</summary>
    public double Add(ReadOnlySpan<double> position, Span<double> gradient)
    {
        double bump = At(position);
        gradient[Coordinate] -= bump == 0 ? 0 : bump * (position[Coordinate] - Centre) / (Width * Width);
        return bump;
    }

    private double AtValue(double value) => Height * Bell((value - Centre) / Width);

    private static double Bell(double z) => Math.Exp(-z * z / 2);

    private static Bridge Deepest(double[] draws, int coordinate)
    {
        // Only a valley with a twentieth of the draws on each side counts.
        double[] sorted = [.. draws.Order()];
        double low = sorted[sorted.Length / 20];
        double spacing = (sorted[^(1 + (sorted.Length / 20))] - low) / (GridPoints - 1);
        if (!(spacing > 0))
        {
            return default;
        }

        // A kernel density estimate, from the draws counted at their nearest points.
        Dictionary<double, int> counts = sorted.CountBy(draw => Math.Round((draw - low) / spacing)).ToDictionary();
        double Density(int point) => counts.Sum(bin => bin.Value * Bell((bin.Key - point) / PointsInBandwidth));
        double[] logDensity = [.. Enumerable.Range(0, GridPoints).Select(point => Math.Log(1e-9 + Density(point)))];

        // Depth of the valley below the lower of its two peaks.
        double[] depths =
        [
            .. logDensity.Select(
                (floor, point) =>
                    Math.Min(MostHeight, Math.Min(logDensity[..(point + 1)].Max(), logDensity[point..].Max()) - floor)
            ),
        ];
        double height = depths.Max();
        double area = depths.Sum() * spacing;
        double centre = low + (depths.Select((depth, point) => depth * point).Sum() / depths.Sum() * spacing);
        return height > 0 ? new Bridge(coordinate, centre, area / (height * Math.Sqrt(2 * Math.PI)), height) : default;
    }
}

/// <summary>A density with a <see cref="Bridge"/> added.</summary>
internal sealed class BridgedDensity(ILogDensity original) : ILogDensity
{
    public Bridge Bridge { get; set; }

    public int Dimension => original.Dimension;

    public double Evaluate(ArraySegment<double> position, ArraySegment<double> gradient) =>
        original.Evaluate(position, gradient) + Bridge.Add(position, gradient);
}
