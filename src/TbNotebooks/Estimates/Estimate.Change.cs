namespace TbNotebooks;

// Change between two years.
public sealed partial class Estimate
{
    /// <summary>The change from one year to another, in percent of the first, draw by draw.</summary>
    public Estimate Change(int first, int last)
    {
        (int from, int to) = (Grid.PeriodOf(first) * AreaCount, Grid.PeriodOf(last) * AreaCount);
        var info = Info with { Name = $"{Name}_change", Label = $"{Label}: change, {first}–{last}", Unit = "%" };
        return new Estimate(info.Through(Math.Max(first, last)), Grid with { Years = [] }, area => [.. draws(from + area).Zip(draws(to + area), (before, after) => 100 * ((after / before) - 1))], Pooling.None);
    }
}
