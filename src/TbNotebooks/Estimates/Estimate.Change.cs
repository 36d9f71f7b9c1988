namespace TbNotebooks;

// Change between two years.
public sealed partial class Estimate
{
    /// <summary>The change from one year to another, in percent of the first, draw by draw.</summary>
    public Estimate Change(int first, int last) =>
        PercentChange(
            first,
            last,
            1,
            Info with
            {
                Name = $"{Name}_change",
                Label = $"{Label}: change, {first}–{last}",
                Unit = "%",
            }
        );

    /// <summary>The average yearly change from the first year to the last, in percent: (last / first)^(1 / (T − 1)) − 1.</summary>
    public Estimate AnnualChange() =>
        Grid.Years is [int first, .., int last]
            ? PercentChange(
                first,
                last,
                last - first,
                Info with
                {
                    Name = $"{Name}_annual_change",
                    Label = $"{Label}: average annual change, {first}–{last}",
                    Unit = "% a year",
                }
            )
            : throw new InputException(
                $"'{Label}' has no change, since it has only one period.",
                "Ask this before choosing a year."
            );

    private Estimate PercentChange(int first, int last, int steps, EstimateInfo info)
    {
        int from = Grid.PeriodOf(first) * AreaCount;
        int to = Grid.PeriodOf(last) * AreaCount;
        return new Estimate(
            info.Through(Math.Max(first, last)) with
            {
                Measure = Measure.Change,
            },
            Grid with
            {
                Years = [],
            },
            area =>
                [
                    .. draws(from + area)
                        .Zip(draws(to + area), (before, after) => 100 * (Math.Pow(after / before, 1.0 / steps) - 1)),
                ],
            Pooling.None
        );
    }
}
