namespace TbNotebooks;

/// <summary>Catches a population given in thousands, which makes every rate a thousand times too high and shows no other sign.</summary>
internal static class Plausibility
{
    /// <summary>A warning if the overall rate per 100,000 is above the most that is believable; otherwise null.</summary>
    public static Message? OfRate(string name, double[] counts, double[] people, double most = 2000)
    {
        double rate =
            1e5 * counts.Where(double.IsFinite).Sum() / people.Where((_, cell) => double.IsFinite(counts[cell])).Sum();
        return rate > most ? Message.Of("data.implausible_rate", new { name = Message.Name(name), rate }) : null;
    }

    /// <summary>A table's notifications, which may be missing but not more than the people.</summary>
    public static double[] NotificationsAmong(this Table table, double[] people)
    {
        double[] notified = table.Counts("notifications", allowMissing: true);
        int crowded = Enumerable.Range(0, table.RowCount).FirstOrDefault(row => notified[row] > people[row], -1);
        return crowded < 0
            ? notified
            : throw table.Error(
                crowded,
                "population",
                $"{Words.Exact(people[crowded])} is less than the row's notifications.",
                "Give the number of people, not thousands."
            );
    }
}
