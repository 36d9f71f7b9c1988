using System.Text.Json.Nodes;

namespace TbNotebooks;

/// <summary>Layers on a pair of axes, or on a grid of small multiples.</summary>
internal sealed record Graph(IReadOnlyList<Layer> Layers) : Plot
{
    public const int MostFacets = 120;

    // Pixels kept for what surrounds the axes, and between small multiples.
    private const int Surround = 100,
        FacetHeight = 160,
        FacetGap = 52;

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
            : language.Say(
                $"Not drawn, being missing{(X.IsLog || Y.IsLog ? " or not above zero" : "")}: {unplaced}.",
                $"Valores ausentes, não desenhados: {unplaced}."
            );
    }

    public override Drawing Draw(Language language, int width) =>
        (X.IsLog ? this with { Layers = Bins.Logarithmic(Layers) } : this).DrawLayers(language, width);

    private Drawing DrawLayers(Language language, int width)
    {
        string?[] facets =
        [
            .. Layers.Select(layer => layer.Facet).Where(facet => facet is not null).Distinct().DefaultIfEmpty(),
        ];
        int across = Math.Max(1, width / (facets.Length > 16 ? 180 : 230)),
            rows = (facets.Length + across - 1) / across,
            columns = (facets.Length + rows - 1) / rows;
        bool single = facets is [null];
        int height = Height ?? (single ? NaturalHeight(width) : Surround + (rows * Math.Max(FacetHeight, 260 / rows)));
        var size = (Width: (width - Surround) / columns, Height: (height - Surround) / rows);

        bool legendBelow = width < HouseStyle.PageWidth || !single;
        JsonObject layout = Drawing.Object(
            new
            {
                showlegend = Series.Length > 1 || (Series.Length == 1 && Layers.Any(layer => layer.Series is null)),
                legend = legendBelow || Colours is not null
                    ? new
                    {
                        orientation = "h",
                        x = 0,
                        yref = "container",
                        y = 0,
                        yanchor = "bottom",
                        tracegroupgap = 0,
                        itemsizing = "constant",
                    }
                    : (object)new { tracegroupgap = 0, itemsizing = "constant" },
                barmode = "overlay",
                coloraxis = Colours?.Draw(language, isBelow: false),
            }
        );
        var painter = new Painter(this, language);
        foreach ((int index, string? facet) in facets.Index())
        {
            Layer[] layers = [.. Layers.Where(layer => layer.Facet is null || layer.Facet == facet)];
            string suffix = index == 0 ? "" : Words.Plain($"{index + 1}");
            Viewport view = View(SharesX ? Layers : layers, SharesY ? Layers : layers, suffix, size);
            JsonObject x = X.Draw(view.X, isVertical: false, size.Width, showsLabel: single, language),
                y = Y.Draw(view.Y, isVertical: true, size.Height, showsLabel: single, language);
            if (!single)
            {
                (x["anchor"], x["domain"]) = (
                    $"y{suffix}",
                    Domain(index % columns, columns, FacetGap / (double)(width - Surround))
                );
                (y["anchor"], y["domain"]) = (
                    $"x{suffix}",
                    Domain(rows - 1 - (index / columns), rows, FacetGap / (double)(height - Surround))
                );
                (x["tickfont"], y["tickfont"], x["tickangle"]) = (
                    Drawing.Object(new { size = 10 }),
                    Drawing.Object(new { size = 10 }),
                    0
                );
                painter.Head(view, facet!);
            }

            (layout[$"xaxis{suffix}"], layout[$"yaxis{suffix}"]) = (x, y);
            painter.Paint(view, layers);
        }

        if (!single)
        {
            // One label serves all small multiples. A margin and a blank title keep the room for the two.
            layout["margin"] = Drawing.Object(
                new
                {
                    l = Y.HidesTicks ? 30 : 66,
                    r = 16,
                    t = 44,
                    b = 10,
                }
            );
            layout[facets.Length == 1 ? "xaxis" : Words.Plain($"xaxis{facets.Length}")]!["title"] = Drawing.Object(
                new { text = " ", standoff = 10 }
            );
            painter.LabelAll();
        }

        layout["annotations"] = new JsonArray([.. painter.Annotations.Select(Drawing.Object)]);
        return new Drawing(painter.Traces, layout, height);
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

    private static JsonArray Domain(int index, int count, double gap)
    {
        double step = (1 + gap) / count;

        // A collection expression would call Add<T>, which fails under `dotnet run app.cs`.
        return new JsonArray(Math.Round(index * step, 5), Math.Round(Math.Min(1, ((index + 1) * step) - gap), 5));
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

    private int NaturalHeight(int width) =>
        Y.Categories is { } rows ? Surround + 20 + (rows.Count * (14 + (6 * Math.Max(1, Series.Length))))
        : width < HouseStyle.PageWidth ? 380
        : Layers.Any(layer => layer.Mark is Mark.Points or Mark.Path) && X.IsContinuous ? 520
        : 400;

    private Viewport View(
        IReadOnlyList<Layer> acrossX,
        IReadOnlyList<Layer> acrossY,
        string suffix,
        (int Width, int Height) size
    )
    {
        IEnumerable<double> xs = acrossX
            .SelectMany(layer => layer.AllX)
            .Concat(Rules.Where(rule => rule.IsVertical).Select(rule => rule.Value));
        IEnumerable<double> ys = acrossY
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
