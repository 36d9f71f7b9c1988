namespace TbNotebooks;

/// <summary>A stretch of an axis or a colour scale.</summary>
internal readonly record struct Extent(double From, double To)
{
    public double Length => To - From;

    /// <summary>From the least finite value to the greatest, and never of no length.</summary>
    public static Extent Of(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double from = finite.Min();
        double to = finite.Max();
        double room =
            to - from > 1e-9 * Math.Abs(to) ? 0
            : from == 0 ? 1
            : 0.1 * Math.Abs(from);
        return new Extent(from - room, to + room);
    }

    public static Extent? Given((double From, double To)? limits) =>
        limits is not (double from, double to) ? null
        : from < to && double.IsFinite(to - from) ? new Extent(from, to)
        : throw new InputException(
            Words.Plain($"A scale cannot run from {from} to {to}."),
            "Give the lower limit first."
        );

    public bool Holds(double value) => From <= value && value <= To;

    public double At(double share) => From + (share * Length);

    public double ShareOf(double value) => (value - From) / Length;

    public Extent Padded(double share) => new(At(-share), At(1 + share));

    /// <summary>The least round step (1, 2 or 5 times a power of ten) that cuts it into at most this many parts.</summary>
    public double RoundStep(int parts)
    {
        double least = Length / parts;
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power
            * (
                (least / power) switch
                {
                    <= 1.000001 => 1,
                    <= 2.000001 => 2,
                    <= 5.000001 => 5,
                    _ => 10,
                }
            );
    }

    /// <summary>The multiples of a step that lie within it.</summary>
    public double[] Multiples(double step)
    {
        double first = Math.Ceiling((From / step) - 1e-9);
        double last = Math.Floor((To / step) + 1e-9);
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(index => (first + index) * step)];
    }
}
