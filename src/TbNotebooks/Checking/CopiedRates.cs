using MathNet.Numerics.Distributions;

namespace TbNotebooks.Tables;

/// <summary>Counts that vary less than chance allows about one rate, as when a national rate was multiplied by each population.</summary>
internal static class CopiedRates
{
    // Counts that were really made scatter at least as Poisson counts do, whose dispersion is 1.
    private const double MostDispersion = 0.25;
    private const double FalseAlarm = 1e-5;

    // Below this, rounding to a whole number scatters nearly as much as chance.
    private const double LeastExpected = 2;

    public static IEnumerable<Finding> Of(AreaYear[] cells, string cases) =>
        new[]
        {
            Find(
                cells,
                cell => cell.Cases,
                cell => cell.People,
                Message.Of("check.one_rate", new { name = Message.Name(cases) })
            ),
            Find(
                cells,
                cell => cell.Deaths,
                cell => cell.People,
                Message.Of("check.one_rate", new { name = Message.Name("deaths") })
            )
                ?? Find(
                    cells,
                    cell => cell.Deaths,
                    cell => cell.Cases,
                    Message.Of("check.one_share", new { cases = Message.Name(cases) })
                ),
        }.OfType<Finding>();

    private static Finding? Find(
        AreaYear[] cells,
        Func<AreaYear, double> count,
        Func<AreaYear, double> basis,
        Message lead
    )
    {
        (int Year, double ChiSquare, int Freedom)[] years =
        [
            .. cells
                .Where(cell => count(cell) >= 0 && basis(cell) > 0)
                .GroupBy(cell => cell.Year)
                .Select(year => Scatter(year.Key, [.. year.Select(cell => (count(cell), basis(cell)))])),
        ];
        int[] alone =
        [
            .. years.Where(year => IsTooSmooth(year.ChiSquare, year.Freedom)).Select(year => year.Year).Order(),
        ];
        bool throughout = IsTooSmooth(years.Sum(year => year.ChiSquare), years.Sum(year => year.Freedom));
        return throughout || alone.Length > 0
            ? new Finding(
                Severity.Warning,
                Message.Of("check.copied", new { lead = throughout ? lead : lead.During(Message.List(alone)) })
            )
            : null;
    }

    /// <summary>Pearson's statistic about the year's overall rate.</summary>
    private static (int, double, int) Scatter(int year, (double Count, double Basis)[] areas)
    {
        double rate = areas.Sum(area => area.Count) / areas.Sum(area => area.Basis);
        (double Count, double Basis)[] large = Array.FindAll(areas, area => rate * area.Basis >= LeastExpected);
        rate = large.Sum(area => area.Count) / large.Sum(area => area.Basis);
        return large.Length < 2 || rate == 0
            ? (year, 0, 0)
            : (
                year,
                large.Sum(area => Math.Pow(area.Count - (rate * area.Basis), 2) / (rate * area.Basis)),
                large.Length - 1
            );
    }

    // Two or three whole numbers can be exactly in proportion by luck.
    private static bool IsTooSmooth(double chiSquare, int freedom) =>
        freedom >= 4 && chiSquare < MostDispersion * freedom && ChiSquared.CDF(freedom, chiSquare) < FalseAlarm;
}
