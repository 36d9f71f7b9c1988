using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;
using Plotly.NET;
using Chart = Plotly.NET.CSharp.Chart;

namespace TbNotebooks;

/// <summary>Charts of any data frame. Text arguments are the names of its columns.</summary>
public static class FrameCharts
{
    /// <summary>Lines, with bands where there are intervals.</summary>
    /// <param name="frame">The rows, in any order.</param>
    /// <param name="x">The horizontal position.</param>
    /// <param name="y">The vertical position.</param>
    /// <param name="series">A line for each of its values.</param>
    /// <param name="interval">The ends of the band. For <c>mean</c>, they are <c>lower</c> and <c>upper</c> by default.</param>
    /// <param name="facet">A small multiple for each of its values.</param>
    /// <param name="sharedY">Whether the small multiples have one vertical scale.</param>
    public static Figure Lines(
        this DataFrame frame,
        string x,
        string y,
        string? series = null,
        (string Lower, string Upper)? interval = null,
        string? facet = null,
        bool sharedY = true
    )
    {
        var rows = new ChartRows(frame);
        double[] xs = rows.Numbers(x);
        double[] ys = rows.Numbers(y);
        Bounds? band = rows.BoundsOf(y, interval);
        Layer[] layers =
        [
            .. from part in rows.Groups(facet, series)
            let order = part.Rows.OrderBy(row => xs[row]).ToArray()
            select new Layer(Mark.Line, xs.At(order), ys.At(order))
            {
                Series = part.Series,
                Facet = part.Facet,
                Names = rows.Text(series)?.At(order),
                YInterval = band?.At(order),
            },
        ];
        return rows.Figure(
            new Graph(layers)
            {
                X = rows.Axis(x),
                Y = rows.Axis(y),
                SharesY = sharedY,
            }
        );
    }

    /// <summary>A point for each row.</summary>
    /// <param name="frame">The rows.</param>
    /// <param name="x">The horizontal position.</param>
    /// <param name="y">The vertical position.</param>
    /// <param name="series">A colour for each of its values.</param>
    /// <param name="label">Each point's name, shown on hover.</param>
    /// <param name="labelled">The names to print beside their points.</param>
    /// <param name="colour">Numbers to colour the points by.</param>
    /// <param name="xInterval">The ends of horizontal whiskers.</param>
    /// <param name="yInterval">The ends of vertical whiskers.</param>
    /// <param name="facet">A small multiple for each of its values.</param>
    public static Figure Scatter(
        this DataFrame frame,
        string x,
        string y,
        string? series = null,
        string? label = null,
        IEnumerable<string>? labelled = null,
        string? colour = null,
        (string Lower, string Upper)? xInterval = null,
        (string Lower, string Upper)? yInterval = null,
        string? facet = null
    )
    {
        var rows = new ChartRows(frame);
        double[] xs = rows.Numbers(x);
        double[] ys = rows.Numbers(y);
        double[]? shades = colour is null ? null : rows.Numbers(colour);
        Bounds? across = rows.Bounds(xInterval);
        Bounds? up = rows.Bounds(yInterval);
        IReadOnlyList<string>? names = rows.Text(label);
        HashSet<string> printed = [.. labelled ?? []];
        if (printed.Except(names ?? []).ToArray() is [_, ..] unknown)
        {
            throw rows.Table.Error(
                null,
                label,
                $"no point is named {AreaCodes.Quote(unknown)}.",
                "Give label: the column of names, and labelled: some of its values."
            );
        }

        IEnumerable<Layer> layers = rows.Groups(facet, series)
            .Select(part => new Layer(Mark.Points, xs.At(part.Rows), ys.At(part.Rows))
            {
                Series = part.Series,
                Facet = part.Facet,
                Names = names?.At(part.Rows),
                Labels = names?.At(part.Rows).Select(name => printed.Contains(name) ? name : "").ToArray(),
                Shades = shades?.At(part.Rows),
                XInterval = across?.At(part.Rows),
                YInterval = up?.At(part.Rows),
            });
        return rows.Figure(
            new Graph([.. layers])
            {
                X = rows.Axis(x),
                Y = rows.Axis(y),
                Colours = shades is null ? null : new ColourScale(rows.Axis(colour!).Label, shades),
            }
        );
    }

    /// <summary>A line for each value of <paramref name="path"/>, from an open circle at its first row to a solid, named one at its last.</summary>
    public static Figure Paths(this DataFrame frame, string x, string y, string path)
    {
        var rows = new ChartRows(frame);
        double[] xs = rows.Numbers(x);
        double[] ys = rows.Numbers(y);
        IEnumerable<Layer> layers = rows.Groups(null, path)
            .Select(part => new Layer(Mark.Path, xs.At(part.Rows), ys.At(part.Rows))
            {
                Names = rows.Text(path)!.At(part.Rows),
                Labels = [.. part.Rows.Select(row => row == part.Rows[^1] ? part.Series! : "")],
            });
        return rows.Figure(new Graph([.. layers]) { X = rows.Axis(x), Y = rows.Axis(y) });
    }

    /// <summary>A dot and its interval for each row, from the top down. For <c>mean</c>, the interval is <c>lower</c> to <c>upper</c> by default.</summary>
    public static Figure Intervals(
        this DataFrame frame,
        string category,
        string value = "mean",
        (string Lower, string Upper)? interval = null,
        string? series = null
    ) => ByCategory(Mark.Points, new ChartRows(frame), category, value, interval, series);

    /// <summary>A bar for each row, from the top down. For <c>mean</c>, the interval is <c>lower</c> to <c>upper</c> by default.</summary>
    public static Figure Bars(
        this DataFrame frame,
        string category,
        string value = "mean",
        (string Lower, string Upper)? interval = null,
        string? series = null
    ) => ByCategory(Mark.Bars, new ChartRows(frame), category, value, interval, series);

    /// <summary>How a column's values are spread, in about this many bins. Series are overlaid on the same bins.</summary>
    public static Figure Histogram(this DataFrame frame, string value, string? series = null, int? bins = null)
    {
        var rows = new ChartRows(frame);
        double[] values = rows.Numbers(value);
        var edges = Bins.Over([.. values.Where(double.IsFinite)], bins);
        var graph = new Graph([
            .. rows.Groups(null, series)
                .Select(part => edges.Histogram(values.At(part.Rows)) with { Series = part.Series }),
        ])
        {
            X = rows.Axis(value),
            Y = new Axis("Count"),
        };
        return rows.Figure(graph) with
        {
            Note = values.Count(double.IsNaN) is > 0 and int missing ? $"Not drawn, being missing: {missing}." : "",
        };
    }

    /// <summary>Every row as a dot on its group's line, with the group's median. The highest median is at the top.</summary>
    public static Figure Strip(this DataFrame frame, string group, string value, string? label = null)
    {
        var rows = new ChartRows(frame);
        return rows.Figure(
            Strips(rows.Table.Text(group), rows.Numbers(value), rows.Text(label)) with
            {
                X = rows.Axis(value),
            }
        ) with
        {
            Note = "Black dots are medians.",
        };
    }

    /// <summary>Flows from the categories of one column to those of another. A name on both sides is two nodes.</summary>
    public static Figure Sankey(this DataFrame frame, string from, string to, string value)
    {
        var rows = new ChartRows(frame);
        IReadOnlyList<string> sources = rows.Table.Codes(from);
        IReadOnlyList<string> targets = rows.Table.Codes(to);
        double[] flows = rows.Table.Counts(value, allowFractions: true);
        List<string> left = [.. sources.Distinct()];
        List<string> right = [.. targets.Distinct()];
        string Colour(string source) => HouseStyle.Series[left.IndexOf(source) % HouseStyle.Series.Count];
        string Total(string name, IReadOnlyList<string> side) =>
            $"{Drawing.Text(name)} ({Language.English.Number(rows.All.Where(row => side[row] == name).Sum(row => flows[row]))})";

        GenericChart chart = Chart.Sankey<double, string>(
            [.. left.Select(name => Total(name, sources)), .. right.Select(name => Total(name, targets))],
            sources.Zip(targets, (source, target) => (left.IndexOf(source), left.Count + right.IndexOf(target))),
            Drawing.Rounded(flows),
            NodeColor: HouseStyle.Colours([.. left.Select(Colour), .. right.Select(_ => HouseStyle.Grey)]),
            NodeOutlineWidth: 0,
            NodeThickness: 14,
            LinkColor: Color.fromColors([.. sources.Select(name => HouseStyle.Translucent(Colour(name), 0.3))]),
            ValueFormat: ",.4~r",
            UseDefaults: false
        );
        return rows.Figure(new FixedPlot(chart) { Height = Math.Max(400, 34 * Math.Max(left.Count, right.Count)) });
    }

    internal static Graph Strips(IReadOnlyList<string> groups, double[] values, IReadOnlyList<string>? names)
    {
        (string Name, int[] Rows, double Median)[] strips =
        [
            .. Enumerable
                .Range(0, values.Length)
                .GroupBy(row => groups[row])
                .Select(strip => (strip.Key, strip.ToArray(), Median: values.At(strip).Where(double.IsFinite).Median()))
                .OrderByDescending(strip => strip.Median),
        ];

        // Multiples of the golden ratio spread the dots evenly, and the same way every time.
        static double Jitter(int index) => 0.6 * (((0.5 + (index * 0.618034)) % 1) - 0.5);
        int[] order = [.. strips.SelectMany(strip => strip.Rows)];
        return new Graph([
            new Layer(
                Mark.Points,
                values.At(order),
                [.. strips.SelectMany((strip, place) => strip.Rows.Select((_, index) => place + Jitter(index)))]
            )
            {
                Names = names?.At(order),
            },
            new Layer(
                Mark.Points,
                [.. strips.Select(strip => strip.Median)],
                [.. strips.Select((_, place) => (double)place)]
            )
            {
                Colour = HouseStyle.Ink,
                Names = [.. strips.Select(_ => "Median")],
                StandsOut = true,
            },
        ])
        {
            Y = new Axis("") { Categories = [.. strips.Select(strip => strip.Name)] },
        };
    }

    private static Figure ByCategory(
        Mark mark,
        ChartRows rows,
        string category,
        string value,
        (string, string)? interval,
        string? series
    )
    {
        IReadOnlyList<string> names = rows.Table.Text(category);
        double[] values = rows.Numbers(value);
        Bounds? bounds = rows.BoundsOf(value, interval);
        (string? Facet, string? Series, int[] Rows)[] parts = [.. rows.Groups(null, series)];

        // A name that recurs within a series gets a line of its own each time, so that no row hides another.
        var keys = new (string Name, int Repeat)[names.Count];
        foreach (
            (int repeat, int row) in parts.SelectMany(part =>
                part.Rows.GroupBy(row => names[row]).SelectMany(same => same.Index())
            )
        )
        {
            keys[row] = (names[row], repeat);
        }

        List<(string Name, int Repeat)> lines = [.. keys.Distinct()];
        IEnumerable<Layer> layers = parts.Select(part => new Layer(
            mark,
            values.At(part.Rows),
            [.. part.Rows.Select(row => (double)lines.IndexOf(keys[row]))]
        )
        {
            Series = part.Series,
            XInterval = bounds?.At(part.Rows),
        });
        return rows.Figure(
            new Graph(Graph.Dodged([.. layers]))
            {
                X = rows.Axis(value),
                Y = new Axis("") { Categories = [.. lines.Select(line => line.Name)] },
            }
        );
    }
}
