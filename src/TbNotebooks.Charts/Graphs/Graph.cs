using Plotly.NET;
using Plotly.NET.CSharp;
using static Plotly.NET.StyleParam;
using FSharpChart = Plotly.NET.Chart;

namespace TbNotebooks;

/// <summary>Layers on a pair of axes, or on a grid of small multiples.</summary>
internal sealed record Graph(IReadOnlyList<Layer> Layers) : Plot
{
    public const int MostFacets = 120;

    // Pixels kept for what surrounds the axes, and for each row of small multiples.
    private const int Surround = 100;
    private const int FacetHeight = 160;

    public IReadOnlyList<Curve> Curves { get; init; } = [];

    public IReadOnlyList<Rule> Rules { get; init; } = [];

    /// <summary>Whether both axes have one range.</summary>
    public bool IsSquare { get; init; }

    /// <summary>Whether small multiples have one horizontal range.</summary>
    public bool SharesX { get; init; } = true;

    /// <summary>Whether small multiples have one vertical range.</summary>
    public bool SharesY { get; init; } = true;

    public string[] Series => [.. Layers.Select(layer => layer.Series).OfType<string>().Distinct()];

    /// <summary>This graph with another's layers on top. Categories join by name.</summary>
    public Graph Under(Graph other)
    {
        if (X.Categories is null != other.X.Categories is null || Y.Categories is null != other.Y.Categories is null)
        {
            throw new InputException(
                "One chart has categories on an axis where the other has numbers.",
                "Overlay charts of one kind."
            );
        }

        (Axis x, Func<double, double> moveX) = Join(X, other.X);
        (Axis y, Func<double, double> moveY) = Join(Y, other.Y);
        bool clashes = Layers.Any(layer => layer is { Series: null, Colour: null });
        Layer[] layers =
        [
            .. Layers,
            .. other.Layers.Select(layer =>
                layer with
                {
                    X = [.. layer.X.Select(moveX)],
                    Y = [.. layer.Y.Select(moveY)],
                    Colour = layer.Colour
                        ?? (layer.Series is null && (clashes || Series.Length > 0) ? HouseStyle.Ink : null),
                }
            ),
        ];
        return this with
        {
            Layers = y.Categories is null ? layers : Dodged(layers),
            X = x,
            Y = y,
            Colours = Colours ?? other.Colours,
            Curves = [.. Curves, .. other.Curves],
            Rules = [.. Rules, .. other.Rules],
        };
    }

    public override string Omissions(Language language)
    {
        int unplaced = Layers
            .Where(layer => layer.Mark is Mark.Points or Mark.Bars or Mark.Line or Mark.Path && !layer.IsQuiet)
            .Sum(layer =>
                layer.X.Zip(layer.Y).Count(point => !double.IsFinite(X.Place(point.First) + Y.Place(point.Second)))
            );
        unplaced += X.IsLog ? Layers.Sum(layer => layer.Binned?.Count(value => value <= 0) ?? 0) : 0;
        return unplaced == 0
            ? ""
            : language.Phrase(X.IsLog || Y.IsLog ? "figure.undrawn_log" : "figure.undrawn", new { count = unplaced });
    }

    public override GenericChart Draw(Language language, int width)
    {
        Graph graph = X.IsLog ? this with { Layers = Bins.Logarithmic(Layers) } : this;
        string[] facets = [.. Layers.Select(layer => layer.Facet).OfType<string>().Distinct()];
        GenericChart chart = facets is []
            ? graph.DrawSingle(language, width)
            : graph.DrawFacets(facets, language, width);
        if (Colours is not null)
        {
            chart = chart.With(FSharpChart.withColorAxis(Colours.Draw(language, isBelow: false), null));
        }

        if (width < HouseStyle.PageWidth || facets is not [] || Colours is not null)
        {
            chart = chart.WithLegendStyle(
                Orientation: Orientation.Horizontal,
                X: 0,
                Y: 0,
                YRef: "container",
                YAnchor: YAnchorPosition.Bottom
            );
        }

        bool needsLegend = Series.Length > 1 || (Series.Length == 1 && Layers.Any(layer => layer.Series is null));
        return chart
            .WithLegendStyle(TraceGroupGap: 0, ItemSizing: TraceItemSizing.Constant)
            .WithLayout(new { ShowLegend = needsLegend, BarMode = BarMode.Overlay });
    }

    /// <summary>Moves layers of intervals or bars apart within each category, so that none hides another.</summary>
    public static Layer[] Dodged(IReadOnlyList<Layer> layers)
    {
        Layer[] crowded =
        [
            .. layers.Where(layer =>
                layer.Mark == Mark.Bars || layer.XInterval is not null || layer.Series is not null
            ),
        ];
        bool sharesLines = crowded
            .SelectMany(layer => layer.Y.Select(y => Math.Round(y)).Distinct())
            .CountBy(line => line)
            .Any(line => line.Value > 1);
        int lanes = sharesLines ? crowded.Length : 1;
        double breadth = (crowded.Any(layer => layer.Mark == Mark.Bars) ? 0.75 : 0.6) / lanes;
        return
        [
            .. layers.Select(layer =>
                Array.IndexOf(crowded, layer) is >= 0 and int place
                    ? layer with
                    {
                        Y =
                        [
                            .. layer.Y.Select(y => Math.Round(y) + (((place % lanes) - ((lanes - 1) / 2.0)) * breadth)),
                        ],
                        Breadth = breadth,
                    }
                    : layer
            ),
        ];
    }

    private static (Axis Axis, Func<double, double> Move) Join(Axis below, Axis above)
    {
        if (below.Categories is not { } first || above.Categories is not { } second || first.SequenceEqual(second))
        {
            return (below, place => place);
        }

        if (first.Distinct().Count() < first.Count || second.Distinct().Count() < second.Count)
        {
            throw new InputException(
                "The two charts cannot be joined by name, since a name occurs twice in one of them.",
                "Give both the same rows in the same order, or chart them by code."
            );
        }

        List<string> all = [.. first, .. second.Except(first)];
        return (below with { Categories = all }, place =>
            place - Math.Round(place) + all.IndexOf(second[(int)Math.Round(place)])
        );
    }

    private GenericChart DrawSingle(Language language, int width)
    {
        int height = Height ?? NaturalHeight(width);
        Viewport view = View(Layers, index: 0, (width - Surround, height - Surround));
        return new Painter(this, language).Paint(view, Layers, isSmall: false).WithSize(Height: height);
    }

    private GenericChart DrawFacets(string[] facets, Language language, int width)
    {
        (int Rows, int Columns) grid = SmallMultiples.Arrange(facets.Length, width);
        int height = Height ?? Surround + (grid.Rows * Math.Max(FacetHeight, 260 / grid.Rows));
        (int Width, int Height) size = ((width - Surround) / grid.Columns, (height - Surround) / grid.Rows);
        var painter = new Painter(this, language);
        GenericChart Facet(string facet, int index)
        {
            Layer[] layers = [.. Layers.Where(layer => layer.Facet is null || layer.Facet == facet)];
            return painter.Paint(View(layers, index, size), layers, isSmall: true);
        }

        return SmallMultiples.Draw(this, [.. facets.Select(Facet)], facets, grid, size).WithSize(Height: height);
    }

    private int NaturalHeight(int width) =>
        Y.Categories is { } rows ? Surround + 20 + (rows.Count * (14 + (6 * Math.Max(1, Series.Length))))
        : width < HouseStyle.PageWidth ? 380
        : Layers.Any(layer => layer.Mark is Mark.Points or Mark.Path) && X.IsContinuous ? 520
        : 400;

    private Viewport View(IReadOnlyList<Layer> layers, int index, (int Width, int Height) size)
    {
        string suffix = index == 0 ? "" : Words.Plain($"{index + 1}");
        IEnumerable<double> xs = (SharesX ? Layers : layers)
            .SelectMany(layer => layer.AllX)
            .Concat(Rules.Where(rule => rule.IsVertical).Select(rule => rule.Value));
        IEnumerable<double> ys = (SharesY ? Layers : layers)
            .SelectMany(layer => layer.AllY)
            .Concat(Rules.Where(rule => !rule.IsVertical).Select(rule => rule.Value));
        return new Viewport(
            X.View(IsSquare ? xs.Concat(ys) : xs, startsAtZero: Layers.Any(layer => layer.Mark == Mark.Bars)),
            Y.View(
                IsSquare ? xs.Concat(ys) : ys,
                startsAtZero: Layers.Any(layer => layer.Mark is Mark.Columns or Mark.Density)
            ),
            $"x{suffix}",
            $"y{suffix}",
            size.Width,
            size.Height
        );
    }
}

/// <summary>One pair of axes: the places in view, Plotly's names for the two, and their likely size in pixels.</summary>
internal sealed record Viewport(Extent X, Extent Y, string XName, string YName, int Width, int Height);
