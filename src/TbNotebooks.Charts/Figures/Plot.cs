using Plotly.NET;

namespace TbNotebooks;

/// <summary>What one panel shows. It becomes a Plotly.NET chart only when it is displayed, so that it can be relabelled and rescaled until then.</summary>
internal abstract record Plot
{
    public Axis X { get; init; } = new("");

    public Axis Y { get; init; } = new("");

    public ColourScale? Colours { get; init; }

    public int? Height { get; init; }

    /// <summary>The user's own changes to the chart, made once it is drawn.</summary>
    public Func<GenericChart, GenericChart> Restyle { get; init; } = chart => chart;

    /// <summary>A new chart each time, since Plotly.NET changes charts in place.</summary>
    /// <param name="language">That of its fixed words and its numbers.</param>
    /// <param name="width">The pixels that it can expect; the browser decides the real width.</param>
    public abstract GenericChart Draw(Language language, int width);

    /// <summary>A sentence on anything that could not be drawn; otherwise empty.</summary>
    public virtual string Omissions(Language language) => "";
}
