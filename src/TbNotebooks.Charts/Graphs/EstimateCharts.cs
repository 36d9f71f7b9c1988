namespace TbNotebooks;

/// <summary>Charts of an estimate, labelled and marked from the estimate itself.</summary>
public static class EstimateCharts
{
    private const int MostLines = 6;
    private const int MostNamed = 120;
    private const string Intervals = "Means and 95% intervals.";

    /// <summary>Over the years, lines with bands; in one year, the areas in order, with intervals; for one number, its draws.</summary>
    /// <param name="estimate">What to draw.</param>
    /// <param name="facets">Whether each area's years get a small chart of their own. By default they do above six areas.</param>
    public static Figure Plot(this Estimate estimate, bool? facets = null) =>
        estimate.Grid.Count == 1 ? estimate.Histogram()
        : estimate.Grid.Periods == 1 ? Ranked(estimate, Mark.Points)
        : OverTime(estimate, facets ?? estimate.Grid.Areas.Count > MostLines);

    /// <summary>A bar for each area in one year, the highest first.</summary>
    public static Figure Bars(this Estimate estimate) => Ranked(estimate.OneYear(), Mark.Bars);

    /// <summary>How the areas' means are spread in one year; for one number, how its draws are.</summary>
    public static Figure Histogram(this Estimate estimate, int? bins = null)
    {
        bool single = estimate.OneYear().Grid.Count == 1;
        double[] values = single ? estimate.Draws() : Means(estimate.Summaries);
        var graph = new Graph([Bins.Over(values, bins).Histogram(values)])
        {
            X = AxisOf(estimate),
            Y = new Axis(single ? "Draws" : "Areas"),
        };
        return Finish(
            estimate,
            graph,
            single ? $"Mean and 95% interval: {estimate.Summaries[0]}." : "Each area counts once, at its mean."
        );
    }

    /// <summary>Every area as a dot on the line of its group, such as its <c>state</c>, in one year.</summary>
    public static Figure Strip(this Estimate estimate, string level)
    {
        Areas areas = estimate.OneYear().Grid.Areas;
        (Areas groups, int[][] members) = areas.GroupBy(level);
        string[] groupNames = new string[areas.Count];
        foreach ((string name, int[] inGroup) in groups.Names.Zip(members))
        {
            Array.ForEach(inGroup, area => groupNames[area] = name);
        }

        return Finish(
            estimate,
            FrameCharts.Strips(groupNames, Means(estimate.Summaries), areas.Names) with
            {
                X = AxisOf(estimate),
            },
            "Each dot is an area's mean. Black dots are medians."
        );
    }

    /// <summary>This estimate, upward, against another, across: a point for each area and year that both have.</summary>
    /// <param name="estimate">The vertical values.</param>
    /// <param name="other">The horizontal values.</param>
    /// <param name="labelled">The areas whose names are printed, by code or name.</param>
    /// <param name="intervals">Whether to draw the 95% intervals.</param>
    public static Figure Against(
        this Estimate estimate,
        Estimate other,
        IEnumerable<string>? labelled = null,
        bool intervals = true
    )
    {
        Grid grid = estimate.Grid;
        Grid otherGrid = other.Grid;
        int[] areaThere = AreaCodes.Match(grid.Areas, otherGrid.Areas);
        int PeriodThere(int? year) =>
            grid.Periods == 1 && otherGrid.Periods == 1 ? 0 : otherGrid.Years.ToList().IndexOf(year ?? -1);
        (int Here, int There)[] pairs =
        [
            .. from cell in Enumerable.Range(0, grid.Count)
            let area = areaThere[cell % grid.Areas.Count]
            let period = PeriodThere(grid[cell].Year)
            where area >= 0 && period >= 0
            select (cell, (period * otherGrid.Areas.Count) + area),
        ];
        if (pairs.Length == 0)
        {
            throw new InputException(
                $"'{estimate.Label}' and '{other.Label}' share no area and year.",
                "Make them match with By, For and In."
            );
        }

        HashSet<int> printed = [.. (labelled ?? []).Select(grid.Areas.IndexOf)];
        Summary[] up = estimate.Summaries.At(pairs.Select(pair => pair.Here));
        Summary[] across = other.Summaries.At(pairs.Select(pair => pair.There));
        var points = new Layer(Mark.Points, Means(across), Means(up))
        {
            Names = [.. pairs.Select(pair => NameOf(grid, pair.Here))],
            Labels =
            [
                .. pairs.Select(pair => printed.Contains(pair.Here % grid.Areas.Count) ? NameOf(grid, pair.Here) : ""),
            ],
            XInterval = intervals ? BoundsOf(across) : null,
            YInterval = intervals ? BoundsOf(up) : null,
        };
        int unpaired = grid.Count + otherGrid.Count - (2 * pairs.Length);
        bool alike = estimate.Name == other.Name && estimate.Unit == other.Unit;
        bool sameYears = grid.Years.SequenceEqual(otherGrid.Years);
        Axis Dated(Estimate one) =>
            sameYears
                ? AxisOf(one)
                : new Axis(Wording.WithUnit(InYear(one.Label, one.Grid, one.Info.Fit.LastDataYear), one.Unit));
        string title = alike
            ? $"{estimate.Label} compared"
            : $"{estimate.Label} against {char.ToLowerInvariant(other.Label[0])}{other.Label[1..]}";
        Figure figure = Finish(estimate, new Graph([points]) { X = Dated(other), Y = Dated(estimate) }, "")
            .MarkedAs(other)
            .Titled(
                sameYears ? InYear(title, grid, estimate.Info.Fit.LastDataYear) : title,
                (intervals ? Intervals : "Each point is a pair of means.")
                    + (unpaired > 0 ? $" Not drawn, being in only one of the two: {unpaired}." : "")
            );
        return alike ? figure.WithIdentityLine() : figure;
    }

    /// <summary>A label with the year, where there is just one. A year after the last with data is a projection.</summary>
    internal static string InYear(string label, Grid grid, int? lastDataYear = null) =>
        grid.Years is [int year] ? $"{label}, {year}{(year > lastDataYear ? " (projected)" : "")}" : label;

    /// <summary>A cell's area by name, with its year where there are several.</summary>
    internal static string NameOf(Grid grid, int cell) =>
        grid.Areas.Names[cell % grid.Areas.Count] + (grid.Periods > 1 ? $", {grid[cell].Year}" : "");

    internal static double[] Means(IEnumerable<Summary> rows) => [.. rows.Select(row => row.Mean)];

    internal static Bounds BoundsOf(IReadOnlyList<Summary> rows) =>
        new([.. rows.Select(row => row.Lower)], [.. rows.Select(row => row.Upper)]);

    private static Figure OverTime(Estimate estimate, bool facets)
    {
        Areas areas = estimate.Grid.Areas;
        if (areas.Count > Graph.MostFacets)
        {
            throw new InputException(
                $"{areas.Count} areas are too many to follow over time in one figure.",
                "Choose some with For, group them with By, take one year with In, or draw a Map."
            );
        }

        IEnumerable<Layer> layers = DistinctNames(areas)
            .Select(
                (name, area) =>
                {
                    Summary[] rows = estimate.Summaries.At(
                        estimate.Grid.Years.Select((_, period) => (period * areas.Count) + area)
                    );
                    string? key = areas.Count == 1 ? null : name;
                    return new Layer(Mark.Line, [.. estimate.Grid.Years.Select(year => (double)year)], Means(rows))
                    {
                        Series = facets ? null : key,
                        Facet = facets ? key : null,
                        Names = [.. rows.Select(_ => name)],
                        YInterval = BoundsOf(rows),
                    };
                }
            );
        Figure figure = Finish(
            estimate,
            new Graph([.. layers])
            {
                X = new Axis("Year") { IsYears = true },
                Y = AxisOf(estimate),
            },
            Intervals
        );
        return estimate.Info.Fit.LastDataYear is int last && last < estimate.Grid.Years[^1]
            ? figure.WithLine(x: last) with
            {
                Note = $"{Intervals} Years after the dashed line are projections.",
            }
            : figure;
    }

    private static Figure Ranked(Estimate estimate, Mark mark)
    {
        // The highest area comes first, and it has the smallest rank.
        int sign = estimate.Info.Measure == Measure.Rank ? 1 : -1;
        int[] order =
        [
            .. Enumerable.Range(0, estimate.Grid.Count).OrderBy(area => sign * estimate.Summaries[area].Mean),
        ];
        Summary[] rows = estimate.Summaries.At(order);
        string[] names = DistinctNames(estimate.Grid.Areas).At(order);
        Graph graph =
            order.Length <= MostNamed
                ? new Graph([
                    new Layer(mark, Means(rows), [.. order.Select((_, place) => (double)place)])
                    {
                        XInterval = BoundsOf(rows),
                    },
                ])
                {
                    X = AxisOf(estimate),
                    Y = new Axis("") { Categories = names },
                }
                : new Graph([
                    new Layer(Mark.Points, [.. order.Select((_, place) => place + 1.0)], Means(rows))
                    {
                        YInterval = BoundsOf(rows),
                        Names = names,
                    },
                ])
                {
                    X = new Axis("Rank of the area's mean"),
                    Y = AxisOf(estimate),
                };
        return Finish(estimate, graph, Intervals);
    }

    /// <summary>The areas' names, with the code where two share one.</summary>
    private static string[] DistinctNames(Areas areas)
    {
        ILookup<string, string> namesakes = areas.Names.ToLookup(name => name);
        return [.. areas.Names.Select((name, area) => namesakes[name].Count() > 1 ? $"{name} ({areas[area]})" : name)];
    }

    private static Axis AxisOf(Estimate estimate) => new(Wording.WithUnit(estimate.Label, estimate.Unit));

    private static Figure Finish(Estimate estimate, Graph graph, string note)
    {
        string title = InYear(
            estimate.Grid.Areas.Names is [string only] ? $"{estimate.Label}: {only}" : estimate.Label,
            estimate.Grid,
            estimate.Info.Fit.LastDataYear
        );
        return new Figure(graph).Titled(title, note).MarkedAs(estimate);
    }
}
