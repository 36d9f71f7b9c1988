using NetTopologySuite.Geometries;
using Plotly.NET;
using Plotly.NET.CSharp;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;
using static Plotly.NET.StyleParam;
using static TbNotebooks.PlotlyBindings;
using Chart = Plotly.NET.CSharp.Chart;
using FSharpChart = Plotly.NET.Chart;

namespace TbNotebooks;

/// <summary>What a map shows in one year: for each outline, the number that colours it (NaN for none) and what hovering says of it.</summary>
internal sealed record MapFrame(int? Year, double[] Values, Func<Language, int, string> Describe);

/// <summary>Outlines, coloured by a value or else plain, with a slider where there are several years.</summary>
/// <param name="Shapes">The outlines.</param>
/// <param name="Names">Each outline's name.</param>
/// <param name="Frames">A frame a year; none for a plain map.</param>
internal sealed record MapPlot(MapShapes Shapes, string[] Names, IReadOnlyList<MapFrame> Frames) : Plot
{
    private const int SliderHeight = 80;
    private const int ColourBarHeight = 70;

    /// <summary>Whether the names are printed on the map.</summary>
    public bool IsLabelled { get; init; }

    /// <summary>The slider starts at this year, and marks later ones as projections.</summary>
    public int? LastDataYear { get; init; }

    public int OpeningFrame => Math.Max(0, Frames.Count(frame => !(frame.Year > LastDataYear)) - 1);

    private IEnumerable<int> Areas => Enumerable.Range(0, Names.Length);

    public override GenericChart Draw(Language language, int width)
    {
        bool narrow = width < HouseStyle.PageWidth;
        bool barBelow = narrow && Colours is not null;
        int[] blank =
        [
            .. Areas.Where(area => Frames.Count == 0 || Frames.Any(frame => !double.IsFinite(frame.Values[area]))),
        ];
        var layers = new List<GenericChart>();
        if (blank.Length > 0)
        {
            layers.Add(Blank(blank, language));
        }

        if (Frames.Count > 0)
        {
            layers.Add(Coloured(language).With(FSharpChart.withColorAxis(Colours!.Draw(language, barBelow), null)));
        }

        if (Frames.Count > 1)
        {
            layers[^1] = layers[^1].With(FSharpChart.withSlider(Slider(language, barBelow, layers.Count - 1), null));
        }

        if (IsLabelled)
        {
            layers.Add(Labels(narrow));
        }

        return Chart
            .Combine(layers)
            .With(FSharpChart.withGeo(View(Shapes.Bounds), null))
            .WithLayout(new { ShowLegend = blank.Length > 0 && Frames.Count > 0 })
            .WithLegendStyle(
                X: 0,
                Y: 0,
                YAnchor: YAnchorPosition.Bottom,
                ItemClick: TraceItemClickOptions.False,
                ItemDoubleClick: TraceItemClickOptions.False,
                BGColor: HouseStyle.Translucent("#ffffff", 0.7)
            )
            .WithSize(Height: Height ?? NaturalHeight(narrow ? width - 30 : width - 200, barBelow));
    }

    /// <summary>The part of the globe to show. Plotly's own fitting keeps to a square, in which a long country is tiny.</summary>
    private static Geo View(Envelope bounds)
    {
        static LinearAxis Over(double[] ends) =>
            Init<LinearAxis>(new { Range = StyleParam.Range.NewMinMax(ends[0], ends[1]) });

        double margin = 0.002 + (0.02 * bounds.MaxExtent);
        double[] across = [Math.Max(-180, bounds.MinX - margin), Math.Min(180, bounds.MaxX + margin)];
        double[] up = [Math.Max(-85, bounds.MinY - margin), Math.Min(85, bounds.MaxY + margin)];
        double mercatorMiddle = up.Average(latitude => Math.Asinh(Math.Tan(double.DegreesToRadians(latitude))));
        return Init<Geo>(
            new
            {
                Visible = false,
                Projection = GeoProjection.init(GeoProjectionType.Mercator, null, null, null),
                LonAxis = Over(across),
                LatAxis = Over(up),
                Center = Tuple.Create(across.Average(), double.RadiansToDegrees(Math.Atan(Math.Sinh(mercatorMiddle)))),
            }
        );
    }

    private int NaturalHeight(int mapWidth, bool barBelow) =>
        (int)Math.Clamp(Shapes.Aspect * mapWidth, 220, IsLabelled || Names.Length > 1000 ? 760 : 560)
        + 40
        + (barBelow ? ColourBarHeight : 0)
        + (Frames.Count > 1 ? SliderHeight : 0);

    /// <summary>Some outlines with their borders, which thin as the areas get many.</summary>
    private GenericChart Choropleth(IEnumerable<int> areas, double[] values, Optional<Colorscale> colours = default)
    {
        bool isPale = Colours?.Diverges != false;
        double thickness = Names.Length switch
        {
            > 1000 => Frames.Count == 0 ? 0.2 : 0,
            > 150 => 0.3,
            _ => isPale ? 0.3 : 0.6,
        };
        var border = Init<Marker>(new { Outline = HouseStyle.Line(isPale ? HouseStyle.Grey : "white", thickness) });
        return Chart
            .ChoroplethMap<double, string>(
                [.. areas.Select(MapShapes.Id)],
                values,
                GeoJson: Shapes.GeoJson,
                ColorScale: colours,
                UseDefaults: false
            )
            .With(FSharpChart.withMarker(border));
    }

    /// <summary>The areas that lack a value in any year, beneath the coloured ones.</summary>
    private GenericChart Blank(int[] areas, Language language)
    {
        var fill = Color.fromString(Frames.Count == 0 ? "#eef3f7" : HouseStyle.NoData);
        string absent = Frames.Count == 0 ? "" : language.Phrase("figure.no_data");
        return Choropleth(areas, new double[areas.Length], Colorscale.NewCustom([new(0, fill), new(1, fill)]))
            .WithProperty("showscale", false)
            .WithTraceInfo(Name: absent, ShowLegend: Frames.Count > 0)
            .WithHover(areas.Select(area => Hover(area, absent)));
    }

    /// <summary>A page holds each name, and each year's numbers, once: in <c>meta</c>, from which its script fills in the year that is shown.</summary>
    private GenericChart Coloured(Language language)
    {
        var years = Frames.Select(frame => new
        {
            z = Drawing.Rounded(frame.Values),
            text = Descriptions(frame, language),
        });
        MapFrame opening = Frames[OpeningFrame];
        return Choropleth(Areas, [])
            .With(FSharpChart.withColorAxisAnchor(1))
            .WithProperty("meta", new Abridged(InPage: new { names = Names.Select(Drawing.Text), years }, Whole: null))
            .WithProperty("z", new Abridged(InPage: null, Whole: opening.Values.Select(Drawing.Rounded)))
            .WithHover(new Abridged(InPage: null, Whole: Hovers(opening, language)));
    }

    private GenericChart Labels(bool narrow)
    {
        Point[] centres = [.. Shapes.Outlines.Select(outline => outline.Shape.InteriorPoint)];
        return Chart
            .ScatterGeo<double, double, string>(
                Drawing.Rounded(centres.Select(centre => centre.X)),
                Drawing.Rounded(centres.Select(centre => centre.Y)),
                Mode.Text,
                MultiText: Names.Select(name => Drawing.Wrapped(name, 11)).ToArray(),
                ShowLegend: false,
                UseDefaults: false
            )
            .WithProperty("textfont", HouseStyle.Font(Names.Length > 40 || narrow ? 8 : 10))
            .WithHover(null);
    }

    private Slider Slider(Language language, bool barBelow, int trace) =>
        Init<Slider>(
            new
            {
                Active = OpeningFrame,
                CurrentValue = Init<SliderCurrentValue>(
                    new { Prefix = $"{language.Phrase("figure.year")} ", Font = HouseStyle.Font(14) }
                ),
                Padding = Padding.init(B: null, L: 16, R: 16, T: barBelow ? ColourBarHeight : 0),
                TickLen = 4,
                Steps = Frames.Select(frame => Step(frame, language, trace)).ToArray(),
            }
        );

    /// <summary>In our pages the script changes the year. Elsewhere Plotly does.</summary>
    private SliderStep Step(MapFrame frame, Language language, int trace)
    {
        var step = Init<SliderStep>(
            new { Label = Words.Plain($"{frame.Year}{(frame.Year > LastDataYear ? "*" : "")}") }
        );
        var year = new
        {
            z = new[] { frame.Values.Select(Drawing.Rounded) },
            hovertext = new[] { Hovers(frame, language) },
        };
        step.SetProperty("method", new Abridged(InPage: "skip", Whole: "restyle"));
        step.SetProperty("args", new Abridged(InPage: null, Whole: new object[] { year, trace }));
        return step;
    }

    private IEnumerable<string> Descriptions(MapFrame frame, Language language) =>
        Areas.Select(area => double.IsFinite(frame.Values[area]) ? Drawing.Text(frame.Describe(language, area)) : "");

    private IEnumerable<string> Hovers(MapFrame frame, Language language) =>
        Areas.Zip(Descriptions(frame, language), Hover);

    private string Hover(int area, string text) => $"<b>{Drawing.Text(Names[area])}</b><br>{text}";
}
