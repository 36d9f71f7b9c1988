using MathNet.Numerics.Statistics;

namespace TbNotebooks.Tables;

/// <summary>Counts that do not follow population, as when a column was sorted alone or has slipped against its names.</summary>
internal static class SlippedColumns
{
    private const int FewestAreas = 8;

    // A generous standard deviation of log rates among areas, and the least that is assumed.
    private const double WideSpread = 0.8;
    private const double NarrowSpread = 0.3;

    // No one area, such as one with a prison, can give more than this log likelihood ratio.
    private const double MostFromOne = 2.5;

    public static IEnumerable<Finding> Of(AreaYear[] cells, string cases) =>
        new[] { Find(cells, cell => cell.Cases, cases), Find(cells, cell => cell.Deaths, "deaths") }.OfType<Finding>();

    private static Finding? Find(AreaYear[] cells, Func<AreaYear, double> count, string name)
    {
        IGrouping<int, AreaYear>[] years = [.. cells.GroupBy(cell => cell.Year)];
        List<(int Year, Message Sign)> found = [];
        foreach (IGrouping<int, AreaYear> year in years)
        {
            AreaYear[] areas = [.. year.Where(cell => count(cell) >= 0 && cell.People > 0)];
            double rate = areas.Sum(count) / areas.Sum(cell => cell.People);
            double[] counts = [.. areas.Select(count)];
            double[] expected = [.. areas.Select(cell => rate * cell.People)];
            if (
                areas.Length >= FewestAreas
                && rate > 0
                && (Slip(areas, counts, expected, years.Length) ?? Unrelated(counts, expected)) is Message sign
            )
            {
                found.Add((year.Key, sign));
            }
        }

        var lead = Message.Of("check.not_following", new { name = Message.Name(name) });
        lead = found.Count == years.Length ? lead : lead.During(Message.List(found.Select(year => year.Year)));
        return found.Count == 0
            ? null
            : new Finding(Severity.Warning, Message.Of("check.slipped", new { lead, sign = found[0].Sign }));
    }

    /// <summary>A correlation far below what even widely differing rates would leave, by Fisher's z.</summary>
    private static Message? Unrelated(double[] counts, double[] expected)
    {
        int[] large = [.. Enumerable.Range(0, counts.Length).Where(area => expected[area] >= 3)];
        if (large.Length < FewestAreas)
        {
            return null;
        }

        double[] sizes = [.. large.Select(area => Math.Log(expected[area]))];
        double found = Correlation.Pearson(sizes, large.Select(area => Math.Log(counts[area] + 0.5)));
        double noise = (WideSpread * WideSpread) + large.Average(area => 1 / expected[area]);
        double least = Math.Sqrt(sizes.Variance() / (sizes.Variance() + noise));
        return found < 0.35 && (Math.Atanh(least) - Math.Atanh(found)) * Math.Sqrt(large.Length - 3) > 3.5
            ? Message.Of("check.correlation", new { found, least })
            : null;
    }

    /// <summary>A run of rows whose counts suit the populations a row or two away far better than their own.</summary>
    private static Message? Slip(AreaYear[] areas, double[] counts, double[] expected, int years)
    {
        double[] observed = Array.ConvertAll(counts, count => Math.Log(count + 0.5));
        double[] predicted = Array.ConvertAll(expected, count => Math.Log(count + 0.5));
        foreach (int shift in new[] { -1, 1, -2, 2 })
        {
            int[] rows = [.. Enumerable.Range(Math.Max(0, -shift), areas.Length - Math.Abs(shift))];
            double[] own = Array.ConvertAll(rows, row => observed[row] - predicted[row]);
            double[] other = Array.ConvertAll(rows, row => observed[row] - predicted[row + shift]);
            (double centre, double spread) = new[] { Centre(own), Centre(other) }.MinBy(fit => fit.Spread);
            double LogLikelihood(double residual, int row)
            {
                double variance = Math.Pow(Math.Max(spread, NarrowSpread), 2) + (1 / (expected[row] + 0.5));
                return -0.5 * (Math.Log(variance) + (Math.Pow(residual - centre, 2) / variance));
            }

            (int first, int last, double evidence) = BestRun(
                rows.Select(
                    (row, at) =>
                        Math.Min(MostFromOne, LogLikelihood(other[at], row + shift) - LogLikelihood(own[at], row))
                )
            );
            if (evidence > 9 + Math.Log(areas.Length * years))
            {
                var where = Message.Of(
                    shift < 0 ? "check.rows_above" : "check.rows_below",
                    new { count = Math.Abs(shift) }
                );
                return Message.Of(
                    "check.shifted",
                    new
                    {
                        first = areas[rows[first]].Area,
                        last = areas[rows[last]].Area,
                        where,
                    }
                );
            }
        }

        return null;
    }

    /// <summary>The median, and the standard deviation by the median absolute deviation.</summary>
    private static (double Median, double Spread) Centre(double[] values)
    {
        double median = values.Median();
        return (median, 1.4826 * values.Select(value => Math.Abs(value - median)).Median());
    }

    /// <summary>The run with the largest sum, by Kadane's algorithm.</summary>
    private static (int First, int Last, double Sum) BestRun(IEnumerable<double> values)
    {
        (int First, int Last, double Sum) best = default;
        (int First, int Last, double Sum) run = default;
        foreach ((int at, double value) in values.Index())
        {
            run = run.Sum > 0 ? (run.First, at, run.Sum + value) : (at, at, value);
            best = run.Sum > best.Sum ? run : best;
        }

        return best;
    }
}
