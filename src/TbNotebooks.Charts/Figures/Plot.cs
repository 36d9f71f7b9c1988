using System.Text.Json.Nodes;

namespace TbNotebooks;

/// <summary>What one panel shows. It becomes Plotly's JSON only when it is displayed, so that it can be relabelled and rescaled until then.</summary>
internal abstract record Plot
{
    public Axis X { get; init; } = new("");

    public Axis Y { get; init; } = new("");

    public ColourScale? Colours { get; init; }

    public int? Height { get; init; }

    /// <param name="language">That of its fixed words and its numbers.</param>
    /// <param name="width">The pixels that it can expect; the browser decides the real width.</param>
    public abstract Drawing Draw(Language language, int width);

    /// <summary>A sentence on anything that could not be drawn; otherwise empty.</summary>
    public virtual string Omissions(Language language) => "";
}

/// <summary>Traces that need no more work.</summary>
internal sealed record FixedPlot(IReadOnlyList<object> Traces, JsonObject Layout) : Plot
{
    public override Drawing Draw(Language language, int width) => new(Traces, Layout, Height ?? 440);
}
