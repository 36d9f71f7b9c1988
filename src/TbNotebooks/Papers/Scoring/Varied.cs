using MathNet.Numerics.Statistics;

namespace TbNotebooks.Papers;

/// <summary>A result, with others that might as well have come out: from other chains, or from other values behind rounded ones.</summary>
internal sealed record Varied<T>(T Actual, IReadOnlyList<T> Others)
{
    public Varied<TResult> Select<TResult>(Func<T, TResult> of) => new(of(Actual), [.. Others.Select(of)]);

    public Varied<TResult> Zip<TOther, TResult>(Varied<TOther> other, Func<T, TOther, TResult> of) =>
        new(of(Actual, other.Actual), [.. Others.Zip(other.Others, of)]);
}

/// <summary>Gives any figure its Monte Carlo error, by a bootstrap of blocks of draws, or the reach of its inputs' rounding.</summary>
internal static class Varied
{
    private const int Blocks = 20;
    private const int Resamples = 200;

    /// <summary>The numbers of a fit's draws.</summary>
    public static Varied<int[]> Draws(Fit fit)
    {
        int[][] blocks = BlocksOf(fit);
        return Chosen(fit, blocks.Length).Select(chosen => chosen.SelectMany(block => blocks[block]).ToArray());
    }

    /// <summary>The posterior mean of each cell.</summary>
    public static Varied<double[]> Means(Estimate estimate)
    {
        int[][] blocks = BlocksOf(estimate.Info.Fit);
        double[][] sums =
        [
            .. Enumerable
                .Range(0, estimate.Grid.Count)
                .Select(estimate.DrawsOf)
                .Select(draws => Array.ConvertAll(blocks, block => block.Sum(draw => draws[draw]))),
        ];
        return Chosen(estimate.Info.Fit, blocks.Length)
            .Select(chosen =>
            {
                int count = chosen.Sum(block => blocks[block].Length);
                return Array.ConvertAll(sums, cell => chosen.Sum(block => cell[block]) / count);
            });
    }

    /// <summary>The names of the areas with the highest means or, if the count is negative, the lowest; the most extreme first.</summary>
    public static Varied<string[]> Extremes(Estimate estimate, int count) =>
        Means(estimate)
            .Select(means =>
                estimate
                    .Grid.Areas.Names.Zip(means)
                    .OrderByDescending(area => Math.Sign(count) * area.Second)
                    .Take(Math.Abs(count))
                    .Select(area => area.First)
                    .ToArray()
            );

    /// <summary>A printed table, with each number of some columns anywhere among those that round to it.</summary>
    public static Varied<Table> Unrounded(Table printed, IReadOnlyList<string> columns, SeededRandom random)
    {
        IEnumerable<double> Behind(string column) =>
            printed
                .Numbers(column)
                .Zip(printed.Text(column), (value, text) =>
                    value + (HalfDigit(text) * ((2 * random.NextDouble()) - 1))
                );
        Table Another() => columns.Aggregate(printed, (table, column) => table.With(column, Behind(column).ToArray()));
        return new(printed, [.. Enumerable.Range(0, Resamples).Select(_ => Another())]);
    }

    /// <summary>Half of a printed number's last digit.</summary>
    public static double HalfDigit(string text) =>
        0.500001 * Math.Pow(10, text.Split('.') is [_, string decimals] ? -decimals.Length : 0);

    public static Reading WithError(this Varied<double> figure) =>
        new(figure.Actual) { Error = double.MaxNumber(figure.Others.StandardDeviation(), 0) };

    public static Reading WithRounding(this Varied<double> figure) =>
        new(figure.Actual)
        {
            Rounding = (
                Math.Max(0, figure.Actual - figure.Others.Min()),
                Math.Max(0, figure.Others.Max() - figure.Actual)
            ),
        };

    /// <summary>Runs of draws that are long beside their autocorrelation, in a fit that has converged.</summary>
    private static int[][] BlocksOf(Fit fit) =>
        [.. Enumerable.Range(0, fit.DrawCount).Chunk((fit.DrawCount + Blocks - 1) / Blocks)];

    /// <summary>One fit always gets the same choices, so that its quantities vary together, and another fit gets others.</summary>
    private static Varied<int[]> Chosen(Fit fit, int blocks)
    {
        var random = new SeededRandom(fit.Run.Options.Seed, stream: fit.Draws.Read(0).Sum().GetHashCode());
        int[] all = [.. Enumerable.Range(0, blocks)];
        return new(
            all,
            [.. Enumerable.Range(0, Resamples).Select(_ => Array.ConvertAll(all, _ => random.Next(blocks)))]
        );
    }
}
