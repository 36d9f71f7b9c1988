using Microsoft.Data.Analysis;

namespace TbNotebooks.Papers;

/// <summary>The figures of Chitwood et al. (2021) on Brazil's large cities, from its printed tables or from a fit.</summary>
public static class CitiesFigures
{
    private const string Incidence = "Incidence (per 100,000 a year)";
    private const string Treated = "Fraction treated";
    private const string Untreated = "Untreated TB (per 100,000 a year)";
    private const string Isopleths = "Grey curves join equal rates of untreated TB per 100,000.";

    /// <summary>Figure 1: incidence and the fraction treated in the last year. Without a fit, it is drawn from Appendix Table 1.</summary>
    public static Figure Figure1(Fit? fit = null)
    {
        CityPoint[] all = fit is null ? CitiesPaper.PrintedPoints() : CitiesPaper.Points(fit);
        CityPoint[] last = [.. all.Where(point => point.Year == all[^1].Year).OrderBy(point => point.Untreated)];
        int tail = Math.Max(1, last.Length / 20);
        CityPoint[] named =
        [
            .. last[..tail],
            .. last[^tail..],
            last.MaxBy(point => point.Incidence)!,
            last.MaxBy(point => point.FractionTreated)!,
        ];
        Figure figure = WithIsopleths(
            Frame(last)
                .Scatter(
                    "incidence",
                    "fraction_treated",
                    label: "name",
                    labelled: [.. named.Select(point => point.Name).Distinct()]
                ),
            last
        );
        return fit is null
            ? figure.Titled(
                "Figure 1, from the published estimates: 101 cities in 2017",
                $"{Isopleths} Drawn from Appendix Table 1 of Chitwood et al. (2021), which gives fractions to two decimals."
            )
            : figure
                .Titled($"Figure 1: {last.Length} cities in {last[0].Year}", $"Posterior means. {Isopleths}")
                .MarkedAs(fit);
    }

    /// <summary>Figure 2: the cities with the largest falls and rises in untreated TB. Without a fit, the printed tables give the two panels that need only the first and last years.</summary>
    public static Figure Figure2(Fit? fit = null)
    {
        CityPoint[] all = fit is null ? CitiesPaper.PrintedPoints() : CitiesPaper.Points(fit);
        (string[] falls, string[] rises) = CitiesPaper.Extremes(all);
        int first = all[0].Year;
        int last = all[^1].Year;
        IEnumerable<Figure> Panels(string[] cities, string title)
        {
            CityPoint[] own = [.. all.Where(point => cities.Contains(point.Name))];
            CityPoint[] ends = [.. own.Where(point => point.Year == first || point.Year == last)];
            yield return WithIsopleths(Frame(ends).Paths("incidence", "fraction_treated", "name"), ends).Titled(title);
            if (fit is not null)
            {
                yield return Frame([.. all.Except(own)])
                    .Lines("year", "untreated", series: "name")
                    .Muted()
                    .Overlay(Frame(own).Lines("year", "untreated", series: "name"))
                    .Axes(x: "Year", y: Untreated)
                    .Titled(title);
            }
        }

        Figure figure = Figure
            .Panels([
                .. falls.Length > 0 ? Panels(falls, "Largest falls") : [],
                .. rises.Length > 0 ? Panels(rises, "Largest rises") : [],
            ])
            .InColumns(2);
        string note = $"Open circles are {first} and solid ones {last}. {Isopleths}";
        return fit is null
            ? figure.Titled(
                "Figure 2's paths, from the published estimates",
                $"{note} {first} is worked back from Appendix Tables 1 and 2 of Chitwood et al. (2021)."
            )
            : figure
                .Titled(
                    "Figure 2: the largest changes in untreated TB",
                    $"{note} Grey lines over the years are the other cities."
                )
                .MarkedAs(fit);
    }

    /// <summary>Appendix Figure 1: notification rates and estimated incidence against population, over all years.</summary>
    public static Figure AppendixFigure1(Fit fit)
    {
        Observation notified = fit.Observation("notifications");
        Grid grid = fit.Outline.Grid;
        ILookup<int, int> cells = Enumerable.Range(0, grid.Count).ToLookup(cell => cell % grid.Areas.Count);
        Figure Layer(string name, IEnumerable<double> rates) =>
            Frames
                .Of(
                    null,
                    Frames.Text("name", grid.Areas.Names),
                    Frames.Numbers("population", cells.Select(own => own.Average(cell => notified.Exposures[cell]))),
                    Frames.Numbers("rate", rates)
                )
                .Scatter("population", "rate", label: "name")
                .Named(name);
        return Layer(
                "Notified",
                cells.Select(own =>
                    1e5 * own.Sum(cell => notified.Counts[cell]) / own.Sum(cell => notified.Exposures[cell])
                )
            )
            .Overlay(Layer("Estimated incidence", fit.Incidence.AllYears().Summaries.Select(summary => summary.Mean)))
            .LogAxes(x: true, y: false)
            .Axes(x: "Population", y: "Cases per 100,000 a year")
            .Titled("Appendix Figure 1: rates against population size", "Each city over all its years.")
            .MarkedAs(fit);
    }

    /// <summary>Appendix Figure 2: each city's observed and modelled rates over the years.</summary>
    public static Figure AppendixFigure2(Fit fit)
    {
        Grid grid = fit.Outline.Grid;
        IEnumerable<(string Series, Summary Rate)> At(int cell) =>
            [
                ("Incidence", fit.Incidence.Summaries[cell]),
                ("Notifications (observed)", Observed("notifications", cell)),
                ("TB deaths", fit.TbDeaths.Summaries[cell]),
                ("Recorded deaths (observed)", Observed("deaths", cell)),
            ];
        Summary Observed(string counts, int cell) =>
            new()
            {
                Mean = 1e5 * fit.Observation(counts).Counts[cell] / fit.Observation(counts).Exposures[cell],
                Lower = double.NaN,
                Upper = double.NaN,
            };

        var rows = SummaryColumns
            .AreaByArea(grid)
            .SelectMany(At, (cell, row) => (Cell: cell, row.Series, row.Rate))
            .ToArray();
        return Frames
            .Of(
                null,
                [
                    .. SummaryColumns.Place(grid, [.. rows.Select(row => row.Cell)]),
                    Frames.Text("series", rows.Select(row => row.Series)),
                    .. SummaryColumns.Of([.. rows.Select(row => row.Rate)]),
                ]
            )
            .Lines(
                "year",
                "mean",
                series: "series",
                interval: ("lower", "upper"),
                facet: grid.Areas.Names.SequenceEqual(grid.Areas) ? "area" : "name",
                sharedY: false
            )
            .Axes(x: "Year", y: "Per 100,000 a year")
            .Titled(
                "Appendix Figure 2: observed and modelled TB in each city",
                "Means and 95% intervals. Each panel has its own scale."
            )
            .MarkedAs(fit);
    }

    /// <summary>Appendix Figure 3: the spread of a quantity over cities and years, in the main analysis and under each alternative.</summary>
    public static Figure AppendixFigure3(Sensitivity sensitivity, string quantity = "untreated")
    {
        Estimate main = sensitivity.Main[quantity];
        return sensitivity.Marked(
            Figure
                .Panels([
                    .. sensitivity.Alternatives.Select(named =>
                        Frames
                            .Of(
                                null,
                                Frames.Numbers(
                                    "mean",
                                    main.Summaries.Concat(named.Fit[quantity].Summaries).Select(summary => summary.Mean)
                                ),
                                Frames.Text(
                                    "analysis",
                                    main.Summaries.Select(_ => "Main analysis")
                                        .Concat(named.Fit[quantity].Summaries.Select(_ => "Alternative"))
                                )
                            )
                            .Histogram("mean", series: "analysis", bins: 30)
                            .Axes(x: main.Unit.Length > 0 ? $"{main.Label} ({main.Unit})" : main.Label, y: "City-years")
                            .Titled(named.Name)
                    ),
                ])
                .InColumns(2)
                .Titled(
                    $"Appendix Figure 3: {main.Label} under each alternative",
                    "Posterior means of every city in every year."
                )
        );
    }

    /// <summary>The printed estimates for 2017 against those of a fit to Brazil's real municipalities.</summary>
    public static Figure Beside(Fit municipalities)
    {
        DataFrame both = CitiesPaper.Beside(municipalities);
        return Figure
            .Panels([
                .. new[] { ("incidence", Incidence), ("fraction_treated", Treated), ("untreated", Untreated) }.Select(
                    ((string Name, string Label) quantity) =>
                        both.Scatter(
                                $"published_{quantity.Name}",
                                quantity.Name,
                                label: "name",
                                yInterval: ($"{quantity.Name}_lower", $"{quantity.Name}_upper")
                            )
                            .WithIdentityLine()
                            .Axes(x: "Published, 2017", y: "Ours, 2016–2018")
                            .Titled(quantity.Label)
                ),
            ])
            .InColumns(3)
            .Titled(
                "The published estimates beside our municipal fit",
                "Ours are means with 95% intervals, from the spatial model."
            )
            .MarkedAs(municipalities);
    }

    private static DataFrame Frame(CityPoint[] points) =>
        Frames.Of(
            null,
            Frames.Text("name", points.Select(point => point.Name)),
            Frames.Integers("year", points.Select(point => point.Year)),
            Frames.Numbers("incidence", points.Select(point => point.Incidence)),
            Frames.Numbers("fraction_treated", points.Select(point => point.FractionTreated)),
            Frames.Numbers("untreated", points.Select(point => point.Untreated))
        );

    private static Figure WithIsopleths(Figure figure, CityPoint[] points) =>
        ((double[])[1, 2.5, 5, 10, 20, 40])
            .Aggregate(figure, (sofar, rate) => sofar.WithCurve(incidence => 1 - (rate / incidence), Words.Exact(rate)))
            .Limits(
                x: (0, 1.15 * points.Max(point => point.Incidence)),
                y: (points.Min(point => point.FractionTreated) - 0.02, 1)
            )
            .Axes(x: Incidence, y: Treated);
}
