using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;

namespace TbNotebooks;

/// <summary>What a map shows in one year: for each outline, the number that colours it (NaN for none) and what hovering says of it.</summary>
internal sealed record MapFrame(int? Year, double[] Values, Func<Language, int, string> Describe);

/// <summary>Outlines, coloured by a value or else plain, with a slider where there are several years.</summary>
/// <param name="Shapes">The outlines.</param>
/// <param name="Names">Each outline's name.</param>
/// <param name="Frames">A frame a year; none for a plain map.</param>
internal sealed record MapPlot(MapShapes Shapes, string[] Names, IReadOnlyList<MapFrame> Frames) : Plot
{
    private const int SliderHeight = 80,
        ColourBarHeight = 70;

    /// <summary>Whether the names are printed on the map.</summary>
    public bool IsLabelled { get; init; }

    /// <summary>The slider starts at this year, and marks later ones as projections.</summary>
    public int? LastDataYear { get; init; }

    public int OpeningFrame => Math.Max(0, Frames.Count(frame => !(frame.Year > LastDataYear)) - 1);

    public override Drawing Draw(Language language, int width)
    {
        bool narrow = width < HouseStyle.PageWidth,
            slides = Frames.Count > 1,
            barBelow = narrow && Colours is not null;
        int[] all = [.. Enumerable.Range(0, Names.Length)];
        int[] blank =
        [
            .. all.Where(area => Frames.Count == 0 || Frames.Any(frame => !double.IsFinite(frame.Values[area]))),
        ];
        bool isPale = Colours?.Diverges != false;
        var border = new
        {
            line = new
            {
                color = isPale ? HouseStyle.Grey : "white",
                width = all.Length > 1000
                    ? Frames.Count == 0
                        ? 0.2
                        : 0
                    : all.Length > 150 || isPale
                        ? 0.3
                        : 0.6,
            },
        };
        string[] names = [.. Names.Select(Drawing.Text)];
        var traces = new List<object>();
        if (Frames.Count > 0)
        {
            // The script builds the hover text and moves the slider, so that each year's numbers are in the page once.
            traces.Add(
                new
                {
                    type = "choropleth",
                    locations = all.Select(Id),
                    coloraxis = "coloraxis",
                    marker = border,
                    hoverinfo = "text",
                    meta = new
                    {
                        names,
                        years = Frames.Select(frame => new
                        {
                            z = frame.Values,
                            text = all.Select(area =>
                                double.IsFinite(frame.Values[area]) ? Drawing.Text(frame.Describe(language, area)) : ""
                            ),
                        }),
                    },
                }
            );
        }

        if (blank.Length > 0)
        {
            (string fill, string absent) =
                Frames.Count == 0 ? ("#eef3f7", "") : (HouseStyle.NoData, language.Say("No data", "Sem dados"));
            traces.Insert(
                0,
                new
                {
                    type = "choropleth",
                    locations = blank.Select(Id),
                    z = blank.Select(_ => 0),
                    colorscale = new object[][] { [0, fill], [1, fill] },
                    showscale = false,
                    marker = border,
                    name = absent,
                    showlegend = Frames.Count > 0,
                    hoverinfo = "text",
                    hovertext = blank.Select(area => $"<b>{names[area]}</b><br>{absent}"),
                }
            );
        }

        if (IsLabelled)
        {
            Point[] centres = [.. Shapes.Outlines.Select(outline => outline.Shape.InteriorPoint)];
            traces.Add(
                new
                {
                    type = "scattergeo",
                    mode = "text",
                    lon = centres.Select(centre => centre.X),
                    lat = centres.Select(centre => centre.Y),
                    text = Names.Select(name => Drawing.Wrapped(name, 11)),
                    textfont = new { size = all.Length > 40 || narrow ? 8 : 10 },
                    hoverinfo = "skip",
                    showlegend = false,
                }
            );
        }

        int mapHeight = (int)
            Math.Clamp(
                Shapes.Aspect * (narrow ? width - 30 : width - 200),
                220,
                IsLabelled || all.Length > 1000 ? 760 : 560
            );
        JsonObject layout = Drawing.Object(
            new
            {
                geo = View(Shapes.Bounds),
                coloraxis = Colours?.Draw(language, barBelow),
                showlegend = blank.Length > 0 && Frames.Count > 0,
                legend = new
                {
                    x = 0,
                    y = 0,
                    yanchor = "bottom",
                    itemclick = false,
                    itemdoubleclick = false,
                    bgcolor = "rgba(255,255,255,0.7)",
                },
                sliders = slides ? new[] { Slider(language, barBelow) } : null,
            }
        );
        return new Drawing(
            traces,
            layout,
            Height ?? mapHeight + 40 + (barBelow ? ColourBarHeight : 0) + (slides ? SliderHeight : 0)
        )
        {
            Shapes = Shapes.Key,
        };
    }

    private static string Id(int area) => Words.Plain($"{area}");

    /// <summary>The part of the globe to show. Plotly's own fitting keeps to a square, in which a long country is tiny.</summary>
    private static object View(Envelope bounds)
    {
        double margin = 0.002 + (0.02 * bounds.MaxExtent);
        double[] across = [Math.Max(-180, bounds.MinX - margin), Math.Min(180, bounds.MaxX + margin)],
            up = [Math.Max(-85, bounds.MinY - margin), Math.Min(85, bounds.MaxY + margin)];
        double mercatorMiddle = up.Average(latitude => Math.Asinh(Math.Tan(double.DegreesToRadians(latitude))));
        return new
        {
            visible = false,
            projection = new { type = "mercator" },
            lonaxis = new { range = across },
            lataxis = new { range = up },
            center = new
            {
                lon = across.Average(),
                lat = double.RadiansToDegrees(Math.Atan(Math.Sinh(mercatorMiddle))),
            },
        };
    }

    private object Slider(Language language, bool barBelow) =>
        new
        {
            active = OpeningFrame,
            currentvalue = new { prefix = language.Say("Year: ", "Ano: "), font = new { size = 14 } },
            pad = new
            {
                t = barBelow ? ColourBarHeight : 0,
                l = 16,
                r = 16,
            },
            ticklen = 4,
            steps = Frames.Select(frame => new
            {
                label = Words.Plain($"{frame.Year}{(frame.Year > LastDataYear ? "*" : "")}"),
                method = "skip",
            }),
        };
}
