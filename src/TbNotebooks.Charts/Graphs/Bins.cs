namespace TbNotebooks;

/// <summary>Equal bins with round edges. Each holds its lower edge, and the last holds both.</summary>
internal sealed record Bins(double Start, double Width, int Count)
{
    public double[] Centres => [.. Enumerable.Range(0, Count).Select(bin => Start + ((bin + 0.5) * Width))];

    /// <summary>At most about <paramref name="most"/> bins over the values. Whole numbers get bins centred on them, so that none holds more numbers than another.</summary>
    public static Bins Over(IReadOnlyCollection<double> values, int? most = null)
    {
        if (most is < 1 or > 1000)
        {
            throw new InputException($"A histogram cannot have {most} bins.", "Give from 1 to 1000.");
        }

        var range = Extent.Of(values);
        bool whole = values.All(double.IsInteger);
        double width = Math.Max(
            whole ? 1 : 0,
            range.RoundStep(most ?? Math.Clamp((int)(2.5 * Math.Sqrt(values.Count)), 10, 80))
        );
        double start = (Math.Floor(range.From / width) * width) - (whole ? 0.5 : 0);
        return new Bins(start, width, Math.Max(1, (int)Math.Ceiling(((range.To - start) / width) - 1e-9)));
    }

    public double[] Tally(IEnumerable<double> values)
    {
        double[] counts = new double[Count];
        foreach (double value in values.Where(double.IsFinite))
        {
            counts[Math.Clamp((int)Math.Floor(((value - Start) / Width) + 1e-9), 0, Count - 1)]++;
        }

        return counts;
    }

    public Layer Layer(IEnumerable<double> values, double scale = 1) =>
        new(Mark.Columns, Centres, [.. Tally(values).Select(count => count * scale)]) { Breadth = Width };
}
