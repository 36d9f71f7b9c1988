using Microsoft.Data.Analysis;
using NetTopologySuite.Geometries;

namespace TbNotebooks;

/// <summary>Maps. Outlines come with the data, or are given. Several years get a slider, on one colour scale.</summary>
public static class Maps
{
    private const int MostLabels = 150;

    /// <summary>Each area's mean, with its name and interval on hover.</summary>
    public static Figure Map(this Estimate estimate, Boundaries? boundaries = null) =>
        Draw(
                estimate.Info,
                estimate.Grid,
                boundaries,
                cell => estimate.Summaries[cell].Mean,
                (language, cell) => Describe(estimate.Summaries[cell], language)
            )
            .Change(plot =>
                plot with
                {
                    Colours = plot.Colours! with { IsSigned = estimate.Info.Measure == Measure.Change },
                }
            );

    /// <summary>How wide each area's 95% interval is: as a percentage of the mean for a rate or a count, and otherwise as it stands.</summary>
    public static Figure UncertaintyMap(this Estimate estimate, Boundaries? boundaries = null) =>
        UncertaintyMap(estimate, boundaries, Language.English);

    /// <summary>Each area's probability, on a scale from 0 to 1.</summary>
    public static Figure Map(this AreaValues values, Boundaries? boundaries = null)
    {
        Figure map = Draw(
            values.Info,
            values.Grid,
            boundaries,
            cell => values.Values[cell],
            (language, cell) => language.Fixed(values.Values[cell], 3)
        );
        return values.Values.All(value => value is not (< 0 or > 1))
            ? map.Axes(colour: "Probability").Limits(colour: (0, 1))
            : map;
    }

    /// <summary>A column of numbers by area, and by <c>year</c> if the frame has that column.</summary>
    public static Figure Map(this DataFrame frame, Boundaries boundaries, string value, string area = "area")
    {
        var rows = new ChartRows(frame);
        IReadOnlyList<string> codes = rows.Table.Codes(area);
        int[]? years =
            rows.Table.Has("year") && rows.Table.Text("year").Any(year => year.Length > 0)
                ? rows.Table.Years("year")
                : null;
        Table places = rows.Table.With("area", codes);
        var grid = new Grid(
            Areas.From(places.Has("name") ? places.Select("area", "name") : places.Select("area")),
            [.. (years ?? []).Distinct().Order()]
        );
        double[] given = rows.Numbers(value);
        double[] values = [.. Enumerable.Repeat(double.NaN, grid.Count)];
        var filled = new HashSet<int>();
        foreach (int row in rows.All)
        {
            int cell = grid.IndexOf(codes[row], years?[row]);
            values[cell] = filled.Add(cell)
                ? given[row]
                : throw rows.Table.Error(
                    row,
                    area,
                    $"{grid[cell]} has a second row.",
                    "Keep one row for each area and year."
                );
        }

        string label = rows.Axis(value).Label;
        return rows.Figure(
                Paint(grid, boundaries, label, cell => values[cell], (language, cell) => language.Number(values[cell]))
            )
            .Titled(EstimateCharts.InYear(label, grid))
            .MarkedAs(boundaries.Provenance);
    }

    /// <summary>The outlines alone. Their names are printed if there are few enough, and always shown on hover.</summary>
    public static Figure Map(this Boundaries boundaries, bool? labels = null)
    {
        var shapes = MapShapes.Of(boundaries);
        return new Figure(
            new MapPlot(shapes, [.. shapes.Outlines.Select(outline => outline.Name)], [])
            {
                IsLabelled = labels ?? shapes.Outlines.Count <= MostLabels,
            }
        ).MarkedAs(boundaries.Provenance);
    }

    internal static Figure UncertaintyMap(Estimate estimate, Boundaries? boundaries, Language language)
    {
        bool relative =
            estimate.Unit is not ("" or "%")
            && estimate.Info.Measure == Measure.Level
            && estimate.Summaries.All(row => row.Lower >= 0);
        double Width(int cell) =>
            (estimate.Summaries[cell].Upper - estimate.Summaries[cell].Lower)
            * (relative ? 100 / estimate.Summaries[cell].Mean : 1);
        string label = language.Phrase("figure.width");
        return Draw(estimate.Info, estimate.Grid, boundaries, Width, (reader, cell) =>
                Describe(estimate.Summaries[cell], reader)
            )
            .MarkedAs(estimate)
            .Change(plot => plot with { Colours = plot.Colours! with { Palette = HouseStyle.Doubts } })
            .Axes(colour: Wording.WithUnit(label, relative ? language.Phrase("figure.percent_of_mean") : estimate.Unit))
            .Titled(
                EstimateCharts.InYear($"{estimate.Label}: uncertainty", estimate.Grid, estimate.Info.Fit.LastDataYear),
                language.Phrase("figure.darker")
            );
    }

    private static string Describe(Summary row, Language language) =>
        $"{language.Number(row.Mean)} ({language.Range(language.Number(row.Lower), language.Number(row.Upper))})";

    private static Figure Draw(
        EstimateInfo info,
        Grid grid,
        Boundaries? given,
        Func<int, double> value,
        Func<Language, int, string> describe
    )
    {
        Boundaries boundaries = given
            ?? grid.Areas.Boundaries
            ?? throw new InputException(
                $"The areas of '{info.Label}' have no outlines.",
                "Give some, as in .Map(Boundaries.Read(\"districts.geojson\", \"code\"))."
            );
        int? last = info.Fit.LastDataYear;
        MapPlot map = Paint(
            grid,
            boundaries,
            info.Unit.Length > 0 ? Words.Label(info.Unit) : info.Label,
            value,
            describe
        ) with
        {
            LastDataYear = last,
        };

        // A map draws no intervals.
        Caveat marks = info.Caveats & ~Caveat.TooNarrow;
        return new Figure(map, EstimateCharts.InYear(info.Label, grid, last))
        {
            Note = grid.Periods > 1 && grid.Years[^1] > last ? "Years marked * are projections." : "",
        }.Marked(marks);
    }

    private static MapPlot Paint(
        Grid grid,
        Boundaries boundaries,
        string label,
        Func<int, double> value,
        Func<Language, int, string> describe
    )
    {
        var shapes = MapShapes.Of(Around(grid.Areas, boundaries));
        int[] areaOf = [.. Enumerable.Repeat(-1, shapes.Outlines.Count)];
        foreach (
            (int area, int outline) in AreaCodes
                .Match(grid.Areas, [.. shapes.Outlines.Select(outline => outline.Code)])
                .Index()
        )
        {
            areaOf[outline] = area;
        }

        MapFrame[] frames =
        [
            .. Enumerable
                .Range(0, grid.Periods)
                .Select(period => period * grid.Areas.Count)
                .Select(first => new MapFrame(
                    grid[first].Year,
                    [.. areaOf.Select(area => area < 0 ? double.NaN : value(first + area))],
                    (language, outline) => describe(language, first + areaOf[outline])
                )),
        ];
        string[] names =
        [
            .. areaOf.Select(
                (area, outline) =>
                    area >= 0 && grid.Areas.Names[area] != grid.Areas[area]
                        ? grid.Areas.Names[area]
                        : shapes.Outlines[outline].Name
            ),
        ];
        return new MapPlot(shapes, names, frames)
        {
            Colours = new ColourScale(label, [.. frames.SelectMany(frame => frame.Values)]),
        };
    }

    /// <summary>All the outlines; or, for the few areas of one region, only those that lie among them. An area with no outline is an error.</summary>
    private static Boundaries Around(Areas areas, Boundaries boundaries)
    {
        Boundaries matched = boundaries.For(areas);
        Envelope frame = MapShapes.Frame(matched.Outlines.Take(areas.Count));
        return
            2 * areas.Count >= boundaries.Outlines.Count || 4 * frame.Area >= MapShapes.Frame(boundaries.Outlines).Area
            ? boundaries
            : new Boundaries(
                [.. matched.Outlines.Where(outline => frame.Covers(outline.Shape.EnvelopeInternal))],
                boundaries.Provenance
            );
    }
}
