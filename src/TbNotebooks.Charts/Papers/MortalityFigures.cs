using MathNet.Numerics.Statistics;

namespace TbNotebooks.Papers;

/// <summary>The figures of Ross et al. (2018) that show both sexes' fits.</summary>
public static class MortalityFigures
{
    /// <summary>The 90th and 10th percentiles of each state's areas, by their means for both sexes together (Figure S4).</summary>
    public static Figure PercentilePlot(this FitsBySex fits) => PercentilePlot(fits.BothSexes, fits.Outcome);

    /// <summary>The same for any rate of Brazilian municipalities, under an outcome's name.</summary>
    public static Figure PercentilePlot(Estimate rate, string outcome)
    {
        var rows = (
            from cell in Enumerable.Range(0, rate.Grid.Count)
            group rate.Summaries[cell].Mean by (
                State: MortalityPaper.StateOf(rate.Grid[cell].Area),
                rate.Grid[cell].Year
            ) into means
            from percentile in (int[])[90, 10]
            select (
                means.Key.State,
                means.Key.Year,
                Line: $"{percentile}th percentile",
                Rate: means.QuantileCustom(percentile / 100.0, QuantileDefinition.R7)
            )
        ).ToArray();
        return Frames
            .Of(
                rate.Provenance,
                Frames.Text("state", rows.Select(row => row.State)),
                Frames.Integers("year", rows.Select(row => row.Year)),
                Frames.Text("line", rows.Select(row => row.Line)),
                Frames.Numbers("rate", rows.Select(row => row.Rate))
            )
            .Lines("year", "rate", series: "line", facet: "state")
            .Axes(x: "Year", y: "Per 100,000 a year")
            .Titled(
                $"{outcome}: high and low municipalities in each state",
                $"{rate.Label}, both sexes: percentiles of the municipalities' means."
            )
            .MarkedAs(rate);
    }

    /// <summary>Maps of the standardised rate for each sex in the first, middle and last years, on one scale (Figures S5 and S6).</summary>
    public static Figure Map(this FitsBySex fits)
    {
        IReadOnlyList<int> years = fits.Male.Outline.Grid.Years;
        int[] shown = [.. new[] { years[0], years[years.Count / 2], years[^1] }.Distinct()];
        return Figure
            .Panels([
                .. from sex in fits.Each
                from year in shown
                select sex
                    .Fit.StandardisedRate.In(year)
                    .Map()
                    .Titled($"{(sex.Sex == "male" ? "Males" : "Females")}, {year}"),
            ])
            .InColumns(shown.Length)
            .WithSharedScale()
            .Titled($"{fits.Outcome}, age-standardised");
    }

    /// <summary>Standardised deaths over standardised notifications, for all areas together, in every year but the last (Figure S7).</summary>
    public static Figure CaseFatalityPlot(this FitsBySex deaths, FitsBySex notifications)
    {
        IReadOnlyList<int> years = deaths.Male.Outline.Grid.Years;
        return deaths
            .Each.Zip(notifications.Each, (died, notified) =>
                died
                    .Fit.StandardisedRate.Total()
                    .DividedBy(notified.Fit.StandardisedRate.Total())
                    .Between(years[0], years[^2])
                    .Plot()
                    .Named(died.Sex == "male" ? "Males" : "Females")
            )
            .Aggregate((males, females) => males.Overlay(females))
            .Axes(x: "Year", y: "Deaths for each notified case")
            .Titled("TB case fatality ratio, age-standardised", "Means with 95% intervals.");
    }
}
