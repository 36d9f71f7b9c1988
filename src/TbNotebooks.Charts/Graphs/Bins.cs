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

    /// <summary>The same, as a layer that a logarithmic axis can bin afresh.</summary>
    public Layer Histogram(double[] values) => Layer(values) with { Binned = values };

    /// <summary>The layers, with their histograms in shared bins that are equal in the logarithm.</summary>
    public static IReadOnlyList<Layer> Logarithmic(IReadOnlyList<Layer> layers)
    {
        static double[] Logarithms(Layer layer) =>
            [.. (layer.Binned ?? []).Where(value => value > 0).Select(Math.Log10)];
        if (layers.SelectMany(Logarithms).ToArray() is not [_, ..] all)
        {
            return layers;
        }

        Bins bins = Over(all, layers.First(layer => layer.Binned is not null).X.Length);
        double[] edges =
        [
            .. Enumerable.Range(0, bins.Count + 1).Select(edge => Math.Pow(10, bins.Start + (edge * bins.Width))),
        ];
        return
        [
            .. layers.Select(layer =>
                layer.Binned is null
                    ? layer
                    : layer with
                    {
                        X = [.. edges.Zip(edges.Skip(1), (from, to) => (from + to) / 2)],
                        Y = bins.Tally(Logarithms(layer)),
                        Breadths = [.. edges.Zip(edges.Skip(1), (from, to) => to - from)],
                    }
            ),
        ];
    }
}
