namespace TbNotebooks.Tables;

/// <summary>Cuts a column into runs, each with its own sum below it, or each with its sum above.</summary>
internal static class SumRuns
{
    /// <summary>The ways to do so. A row at either end may be left over, since it may be the grand total.</summary>
    public static IEnumerable<(int Total, int[] Parts)[]> Find(int[] labels, double[] values)
    {
        int[] down = [.. Enumerable.Range(0, labels.Length)];
        foreach (int[] order in new[] { down, [.. Enumerable.Reverse(down)] })
        {
            foreach (int[] rows in new[] { order, order[..^1], order[1..] })
            {
                if (Cut(Array.ConvertAll(rows, row => values[row])) is [_, _, ..] runs)
                {
                    int[] ordered = Array.ConvertAll(rows, row => labels[row]);
                    yield return [.. runs.Select(run => (ordered[run.Total], ordered[run.First..run.Total]))];
                }
            }
        }
    }

    /// <summary>In 10, 20, 30, 60 the first sum is a false one, so every start is tried, and the earliest that reaches a row is kept.</summary>
    private static List<(int First, int Total)> Cut(double[] values)
    {
        double largest = values.DefaultIfEmpty().Max();
        int?[] runFrom = new int?[values.Length + 1];
        long steps = 0;
        for (int first = 0; first < values.Length && steps < 100L * values.Length; first++)
        {
            double sum = first == 0 || runFrom[first] is not null ? values[first] : double.PositiveInfinity;
            for (int row = first + 1; row < values.Length && sum <= largest; row++)
            {
                runFrom[row + 1] ??= sum > 0 && values[row] == sum ? first : null;
                sum += values[row];
                steps++;
            }
        }

        List<(int, int)> runs = [];
        for (int end = values.Length; runFrom[end] is int first; end = first)
        {
            runs.Add((first, end - 1));
        }

        return runs;
    }
}
