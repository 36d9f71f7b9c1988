namespace TbNotebooks;

/// <summary>Figures of benchmarking and targeting.</summary>
public static class DecisionCharts
{
    private const int MostAreas = 30;

    /// <summary>The total and the highest areas, before and after scaling.</summary>
    public static Figure Plot(this Benchmarking benchmarking)
    {
        Estimate before = benchmarking.Unbenchmarked;
        string[] areas = [.. before.Highest(MostAreas).Grid.Areas];
        var rows = (
            from side in new[]
            {
                (Name: "The fit", Estimate: before),
                (Name: "Benchmarked", Estimate: benchmarking.Benchmarked),
            }
            from part in new[] { side.Estimate.Total(), side.Estimate.For(areas) }
            from area in Labels(part.Grid.Areas).Zip(part.Summaries)
            select (side.Name, Area: area.First, Summary: area.Second)
        ).ToArray();
        return Frames
            .Of(
                null,
                [
                    Frames.Text("area", rows.Select(row => row.Area)),
                    Frames.Text("estimate", rows.Select(row => row.Name)),
                    .. SummaryColumns.Of([.. rows.Select(row => row.Summary)]),
                ]
            )
            .Intervals("area", series: "estimate")
            .Axes(x: $"{before.Label} ({before.Unit})", y: "")
            .Titled(
                EstimateCharts.InYear(benchmarking.Benchmarked.Label, before.Grid, before.Info.Fit.LastDataYear),
                string.Join(
                    ' ',
                    [
                        areas.Length < before.Grid.Count
                            ? $"The {MostAreas} highest areas: means and 95% intervals."
                            : "Means and 95% intervals.",
                        .. benchmarking.Warnings,
                    ]
                )
            )
            .MarkedAs(before);
    }

    /// <summary>The chosen areas and their nearest rivals, each with its probability of belonging.</summary>
    public static Figure Plot(this Targeting targeting)
    {
        Estimate burden = targeting.Burden;
        int count = targeting.Chosen.Count;
        int[] shown = [.. targeting.Order.Take(count + Math.Min(count, 10))];
        string[] labels = Labels(burden.Grid.Areas);
        return Frames
            .Of(
                null,
                [
                    Frames.Text(
                        "area",
                        shown.Select(area =>
                            Words.Plain($"{labels[area]} ({100 * targeting.Probability.Values[area]:0}%)")
                        )
                    ),
                    Frames.Text(
                        "choice",
                        shown.Select(
                            (area, place) =>
                                place >= count ? "Not chosen"
                                : targeting.ChosenByNotifications.Contains(burden.Grid.Areas[area])
                                    ? "Chosen, by notifications too"
                                : "Chosen by the model alone"
                        )
                    ),
                    .. SummaryColumns.Of([.. shown.Select(area => burden.Summaries[area])]),
                ]
            )
            .Intervals("area", series: "choice")
            .Axes(x: $"{burden.Label} ({burden.Unit})", y: "")
            .Titled(
                EstimateCharts.InYear($"The {count} areas to target", burden.Grid, burden.Info.Fit.LastDataYear),
                $"Means and 95% intervals. In brackets is the probability of being among the {count} highest."
            )
            .MarkedAs(burden);
    }

    /// <summary>Namesakes would share a row, so they get their codes.</summary>
    private static string[] Labels(Areas areas)
    {
        ILookup<string, string> byName = areas.Names.ToLookup(name => name);
        return [.. areas.Names.Select((name, area) => byName[name].Count() > 1 ? $"{name} {areas[area]}" : name)];
    }
}
