namespace TbNotebooks;

/// <summary>Catches a population given in thousands, which makes every rate a thousand times too high and shows no other sign.</summary>
internal static class Plausibility
{
    /// <summary>A warning if the overall rate per 100,000 is above the most that is believable; otherwise null.</summary>
    public static string? OfRate(string name, double[] counts, double[] people, double most = 2000)
    {
        double rate =
            1e5 * counts.Where(double.IsFinite).Sum() / people.Where((_, cell) => double.IsFinite(counts[cell])).Sum();
        return rate > most
            ? Words.Plain(
                $"The {name} come to {rate:N0} per 100,000 a year, which is hard to believe. If the population is in thousands, every rate is 1,000 times too high: give the number of people."
            )
            : null;
    }
}
