namespace TbNotebooks;

/// <summary>What makes an area worth choosing.</summary>
public enum TargetBy
{
    /// <summary>The number of people with untreated TB.</summary>
    Count,

    /// <summary>Untreated TB for each person screened, when as many are screened in each chosen area.</summary>
    Rate,
}

/// <summary>Questions that a programme asks of a fit.</summary>
public static class Decisions
{
    /// <summary>Scales the areas of one year so that together they match an outside estimate, such as <see cref="Datasets.WhoIncidence(string, int)"/>.</summary>
    public static Benchmarking BenchmarkTo(this Estimate estimate, OutsideEstimate outside)
    {
        if (estimate.Unit.Length == 0)
        {
            throw new InputException(
                $"'{estimate.Label}' is a fraction or a ratio, which scaling could push past its limits.",
                "Benchmark a rate or a count, such as incidence."
            );
        }

        return outside.Quantity is string quantity && quantity != estimate.Name
            ? throw new InputException(
                $"{outside.Source} is for {quantity}, not {estimate.Name}.",
                $"Benchmark {quantity}; take counts or groups afterwards."
            )
            : new Benchmarking(
                outside.Year is int year && estimate.Grid.Years.Count > 0 ? estimate.In(year) : estimate.OneYear(),
                outside
            );
    }

    /// <summary>Chooses the areas that are expected to hold the most untreated TB, and compares that with choosing by notifications.</summary>
    /// <param name="fit">A fit of a model that estimates untreated or unnotified TB.</param>
    /// <param name="areas">How many to choose.</param>
    /// <param name="by">In number, or for each person screened.</param>
    /// <param name="year">By default, the last with notifications. For a later one, the latest notifications are the rival.</param>
    public static Targeting Target(this Fit fit, int areas, TargetBy by = TargetBy.Count, int? year = null)
    {
        Grid grid = fit.Outline.Grid;
        Estimate missed = fit.Missed();
        if (areas < 1 || areas > grid.Areas.Count)
        {
            throw new InputException(
                $"{areas} areas cannot be chosen from {grid.Areas.Count}.",
                $"Give a number from 1 to {grid.Areas.Count}."
            );
        }

        Observation notified = fit.Observation("notifications");
        int period = year is null
            ? Math.Max(0, Array.FindLastIndex(notified.Counts, double.IsFinite)) / grid.Areas.Count
            : grid.PeriodOf(year);
        double Latest(int area) =>
            Enumerable
                .Range(0, period + 1)
                .Select(earlier => (earlier * grid.Areas.Count) + area)
                .Select(cell => notified.Counts[cell] * (by == TargetBy.Rate ? 1e5 / notified.Exposures[cell] : 1))
                .LastOrDefault(double.IsFinite, double.NaN);
        Estimate rates = grid.Years.Count > 0 ? missed.In(grid.Years[period]) : missed;
        return new Targeting(
            by == TargetBy.Rate ? rates : rates.Count(),
            [.. Enumerable.Range(0, grid.Areas.Count).Select(Latest)],
            areas,
            by
        );
    }
}
