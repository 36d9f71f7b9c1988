namespace TbNotebooks;

/// <summary>A chart, a map or several as panels. It draws with no network. Each method gives a new figure.</summary>
public sealed partial record Figure
{
    internal Figure(Plot? plot, string title = "")
    {
        Plot = plot;
        Title = title;
    }

    /// <summary>The heading above it.</summary>
    public string Title { get; private init; }

    /// <summary>The line below the heading, which says how to read it.</summary>
    public string Note { get; internal init; } = "";

    /// <summary>Whether any of it shows simulated data. If so, it says so.</summary>
    public bool IsSimulated => Marks.HasFlag(Caveat.Simulated);

    /// <summary>Whether every fit behind it converged. If not, it says so.</summary>
    public bool Converged => !Marks.HasFlag(Caveat.NotConverged);

    internal Caveat Marks { get; private init; }

    /// <summary>What is drawn; null in a figure of panels.</summary>
    internal Plot? Plot { get; private init; }

    internal IReadOnlyList<Figure> Parts { get; private init; } = [];

    internal int Columns { get; private init; } = 1;

    private IEnumerable<Plot> Plots => Plot is null ? Parts.SelectMany(part => part.Plots) : [Plot];

    /// <summary>Figures side by side, lettered A, B, C.</summary>
    public static Figure Panels(params IEnumerable<Figure> figures)
    {
        Figure[] parts = [.. figures];
        return parts.Length is > 0 and <= 26
            ? new Figure(plot: null)
            {
                Parts = parts,
                Columns = parts.Length == 3 && parts.All(part => part.Plot is MapPlot) ? 3 : Math.Min(2, parts.Length),
                Marks = parts.Aggregate(Caveat.None, (marks, part) => marks | part.Marks),
            }
            : throw new InputException($"A figure cannot have {parts.Length} panels.", "Give from 1 to 26.");
    }

    /// <summary>The panels in this many columns.</summary>
    public Figure InColumns(int columns) =>
        columns > 0
            ? this with
            {
                Columns = columns,
            }
            : throw new InputException($"Panels cannot be in {columns} columns.", "Give 1 or more.");

    /// <summary>The figure with another heading and, if one is given, another note.</summary>
    public Figure Titled(string title, string? note = null) => this with { Title = title, Note = note ?? Note };

    /// <summary>Labels the axes and the colour scale. What is left out stays as it was.</summary>
    public Figure Axes(string? x = null, string? y = null, string? colour = null) =>
        Change(plot =>
            plot with
            {
                X = plot.X with { Label = x ?? plot.X.Label },
                Y = plot.Y with { Label = y ?? plot.Y.Label },
                Colours = plot.Colours is null ? null : plot.Colours with { Label = colour ?? plot.Colours.Label },
            }
        );

    /// <summary>Makes axes logarithmic. Values of zero or less cannot then be drawn, and the figure says how many there are.</summary>
    public Figure LogAxes(bool x = true, bool y = true) =>
        Change(plot =>
            plot with
            {
                X = plot.X with { IsLog = x && plot.X.IsContinuous },
                Y = plot.Y with { IsLog = y && plot.Y.IsContinuous },
            }
        );

    /// <summary>Sets where the axes and the colour scale begin and end.</summary>
    public Figure Limits(
        (double From, double To)? x = null,
        (double From, double To)? y = null,
        (double From, double To)? colour = null
    ) =>
        Change(plot =>
            plot with
            {
                X = plot.X with { Limits = Extent.Given(x) ?? plot.X.Limits },
                Y = plot.Y with { Limits = Extent.Given(y) ?? plot.Y.Limits },
                Colours = plot.Colours is null
                    ? null
                    : plot.Colours with
                    {
                        Limits = Extent.Given(colour) ?? plot.Colours.Limits,
                    },
            }
        );

    /// <summary>Gives every map among the panels the same colour scale, so that one colour means one value.</summary>
    public Figure WithSharedScale()
    {
        double[] values = [.. Plots.SelectMany(plot => plot.Colours?.Values ?? [])];
        return Change(plot =>
            plot with
            {
                Colours = plot.Colours is null ? null : plot.Colours with { Values = values },
            }
        );
    }

    /// <summary>The figure, or each of its panels, at this height in pixels.</summary>
    public Figure WithHeight(int pixels) =>
        pixels >= 100
            ? Change(plot => plot with { Height = pixels })
            : throw new InputException($"A figure cannot be {pixels} pixels high.", "Give 100 or more.");

    /// <summary>Adds a fit's marks, such as "simulated" and "not converged", to a chart of numbers that were taken out of it.</summary>
    public Figure MarkedAs(Fit fit) => Marked(fit.Caveats);

    /// <inheritdoc cref="MarkedAs(Fit)"/>
    public Figure MarkedAs(Estimate estimate) => Marked(estimate.Info.Caveats);

    /// <summary>Marks the figure as simulated, if these data are.</summary>
    public Figure MarkedAs(Provenance provenance) => Marked(provenance.IsSimulated, converged: true);

    /// <inheritdoc/>
    public override string ToString() => $"Figure: {Title}{Marks.Text()}";

    internal Figure Marked(bool simulated, bool converged) => Marked(Caveats.Of(simulated, converged));

    internal Figure Marked(Caveat marks) =>
        this with
        {
            Marks = Marks | marks,
            Parts = [.. Parts.Select(part => part.Marked(marks))],
        };

    internal Figure Change(Func<Plot, Plot> change) =>
        this with
        {
            Plot = Plot is null ? null : change(Plot),
            Parts = [.. Parts.Select(part => part.Change(change))],
        };
}
