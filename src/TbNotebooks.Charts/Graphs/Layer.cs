namespace TbNotebooks;

/// <summary>How a layer's points are drawn.</summary>
internal enum Mark
{
    /// <summary>Dots, with their intervals as whiskers.</summary>
    Points,

    /// <summary>A line, with its interval as a band.</summary>
    Line,

    /// <summary>A line from an open circle to a solid one.</summary>
    Path,

    /// <summary>A line filled down to zero.</summary>
    Density,

    /// <summary>Upright bars from zero.</summary>
    Columns,

    /// <summary>Level bars from zero.</summary>
    Bars,
}

/// <summary>The two ends of each point's interval.</summary>
internal sealed record Bounds(double[] Lower, double[] Upper);

/// <summary>One series in one facet.</summary>
internal sealed record Layer(Mark Mark, double[] X, double[] Y)
{
    /// <summary>Its name in the legend, which also picks its colour.</summary>
    public string? Series { get; init; }

    /// <summary>The small multiple that it is in. A layer with none is in all of them.</summary>
    public string? Facet { get; init; }

    /// <summary>A colour in place of its series'.</summary>
    public string? Colour { get; init; }

    /// <summary>Each point's name, on hover.</summary>
    public string[]? Names { get; init; }

    /// <summary>What is printed beside each point; empty for most.</summary>
    public string[]? Labels { get; init; }

    /// <summary>Each point's value on the colour scale.</summary>
    public double[]? Shades { get; init; }

    public Bounds? XInterval { get; init; }

    public Bounds? YInterval { get; init; }

    /// <summary>The breadth of a bar, in the units of its axis.</summary>
    public double Breadth { get; init; } = 0.75;

    /// <summary>Each column's own breadth, where bins are equal only on a logarithmic axis.</summary>
    public double[]? Breadths { get; init; }

    /// <summary>The values that a histogram counts, so that it can be binned afresh on a logarithmic axis.</summary>
    public double[]? Binned { get; init; }

    /// <summary>Whether hovering says nothing, as on a curve of many points.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>Whether its dots stay large and solid in a crowd.</summary>
    public bool StandsOut { get; init; }

    public IEnumerable<double> AllX =>
        Mark == Mark.Columns
            ? X.Zip(Breadths ?? Enumerable.Repeat(Breadth, X.Length))
                .SelectMany(bin => new[] { bin.First - (bin.Second / 2), bin.First + (bin.Second / 2) })
            : [.. X, .. XInterval?.Lower ?? [], .. XInterval?.Upper ?? []];

    public IEnumerable<double> AllY => [.. Y, .. YInterval?.Lower ?? [], .. YInterval?.Upper ?? []];
}

/// <summary>A curve that guides the eye. It never widens the axes.</summary>
internal sealed record Curve(Func<double, double> YOfX, string Label, bool IsDashed = false);

/// <summary>A straight line across the chart, at a value worth comparing with.</summary>
internal sealed record Rule(double Value, bool IsVertical, string Label);
