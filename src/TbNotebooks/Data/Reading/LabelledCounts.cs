using MathNet.Numerics;

namespace TbNotebooks.Tables;

/// <summary>How well one label's numbers equal the sums of some others'.</summary>
/// <param name="Cells">The numbers that should, if it is their total.</param>
/// <param name="Exact">Those that do.</param>
/// <param name="Rounded">Those that miss by no more than rounding would.</param>
/// <param name="Close">Those within a fifth of the sum.</param>
/// <param name="Parts">The most numbers above zero in any of the sums.</param>
/// <param name="Largest">The largest number that is exactly its sum.</param>
/// <param name="Odds">Roughly, the odds against so many agreeing by chance.</param>
internal readonly record struct SumEvidence(
    int Cells,
    int Exact,
    int Rounded,
    int Close,
    int Parts,
    double Largest,
    double Odds
)
{
    public bool Holds => (Exact > 0 || Rounded >= 3) && 3 * (Exact + Rounded) >= 2 * Cells;
}

/// <summary>A table's whole numbers, by the labels of one column and within strata such as years, where a total would be a sum.</summary>
internal sealed class LabelledCounts
{
    private const int MostSeries = 6;
    private const int MostStrata = 50;

    private readonly int[] labelOfRow;
    private readonly (string Name, double[] Values)[] measures;

    // The rows of each stratum, and of each label, in the order of the file.
    private readonly int[][] strata;
    private readonly int[][] rowsOfLabel;
    private readonly int[] stratumOfRow;

    // The row of each label, in the few strata in which parts were looked for.
    private readonly Dictionary<int, Dictionary<int, int>> indexes = [];

    private LabelledCounts(Factor labels, (string, double[])[] measures, int[] stratumOfRow)
    {
        Labels = labels.Levels;
        labelOfRow = labels.Codes;
        this.measures = measures;
        this.stratumOfRow = stratumOfRow;
        strata = RowsOfEach(stratumOfRow);
        rowsOfLabel = RowsOfEach(labelOfRow);
        AreMunicipalities = BrazilianCodes.AreMunicipalities(Labels);
    }

    /// <summary>In the order of the file.</summary>
    public string[] Labels { get; }

    public bool AreMunicipalities { get; }

    /// <summary>Whether some stratum has every label.</summary>
    public bool IsComplete => strata.Any(stratum => stratum.Length == Labels.Length);

    /// <summary>Null where there is nothing to add up, or the rows cannot be told apart.</summary>
    public static LabelledCounts? Of(ColumnRoles columns, string axis)
    {
        if (
            !columns.Keys.TryGetValue(axis, out Factor? labels)
            || labels.Levels.Length < 3
            || columns.Measures.Length == 0
        )
        {
            return null;
        }

        // An area's name or region follows from its code, and divides nothing.
        int[] stratumOfRow = new int[labels.Codes.Length];
        foreach (Factor divider in columns.Keys.Values.Where(other => !other.FollowsFrom(labels)))
        {
            Dictionary<long, int> known = [];
            for (int row = 0; row < stratumOfRow.Length; row++)
            {
                stratumOfRow[row] = Factor.Number(
                    known,
                    ((long)stratumOfRow[row] * divider.Levels.Length) + divider.Codes[row]
                );
            }
        }

        var counts = new LabelledCounts(labels, columns.Measures, stratumOfRow);
        return counts.RepeatsRows() ? null : counts;
    }

    public IEnumerable<int> RowsOf(int[] labels)
    {
        HashSet<int> wanted = [.. labels];
        return Enumerable.Range(0, labelOfRow.Length).Where(row => wanted.Contains(labelOfRow[row]));
    }

    /// <summary>The fullest stratum's numbers, in the few columns whose sums are largest.</summary>
    public IEnumerable<(int[] Labels, double[] Values)> Series()
    {
        int[] rows = strata.MaxBy(stratum => stratum.Length)!;
        int[] labels = Array.ConvertAll(rows, row => labelOfRow[row]);
        return measures
            .Select(measure => Array.ConvertAll(rows, row => measure.Values[row]))
            .OrderByDescending(values => values.Sum())
            .Take(MostSeries)
            .Select(values => (labels, values));
    }

    /// <summary>The labels that have the largest number in a column, as a grand total must.</summary>
    public IEnumerable<int> Largest() =>
        Series()
            .Select(series => series.Labels[Array.LastIndexOf(series.Values, series.Values.Max())])
            .Concat(
                measures
                    .Take(MostSeries)
                    .Select(measure => labelOfRow[Array.LastIndexOf(measure.Values, measure.Values.Max())])
            )
            .Distinct();

    /// <summary>Sets a label's numbers beside the sums of some parts, or by default of all the others.</summary>
    public SumEvidence Weigh(int label, IEnumerable<int>? parts = null)
    {
        // An even sample of the strata is evidence enough.
        int step = 1 + (rowsOfLabel[label].Length / MostStrata);
        (int Total, int[] Parts)[] sums =
        [
            .. rowsOfLabel[label]
                .OrderBy(row => stratumOfRow[row])
                .Where((_, index) => index % step == 0)
                .Select(total => (total, RowsIn(stratumOfRow[total], parts).Where(row => row != total).ToArray())),
        ];
        List<Comparison> all = [];
        foreach ((string name, double[] values) in measures)
        {
            Comparison[] column =
            [
                .. sums.Select(sum => Comparison.Of(values[sum.Total], Array.ConvertAll(sum.Parts, row => values[row])))
                    .Where(cell => cell.Total > 0 || cell.Sum > 0),
            ];

            // Rates, ranks and codes are whole numbers too, and no total's are sums.
            if (
                ColumnNames.IsPeople(name)
                || WideYears.IsYear(name)
                || 2 * column.Count(cell => cell.IsClose) > column.Length
            )
            {
                all.AddRange(column);
            }
        }

        Comparison[] exact = [.. all.Where(cell => cell.Total == cell.Sum)];
        int rounded = all.Count(cell => cell.IsRounded);

        // 100 + 200 = 300 is no likelier a total than 1 + 2 = 3, however often it recurs.
        double odds = exact
            .Select(cell => cell.Reduced)
            .Distinct()
            .Aggregate(
                rounded >= 3 ? 1e4
                    : rounded > 0 ? 20
                    : 1,
                (product, reduced) => product * reduced
            );
        return new SumEvidence(
            all.Count,
            exact.Length,
            rounded,
            all.Count(cell => cell.IsClose),
            all.Select(cell => cell.Parts).DefaultIfEmpty().Max(),
            exact.Select(cell => cell.Total).DefaultIfEmpty().Max(),
            odds
        );
    }

    /// <summary>Sorts rows by their codes, which run from 0. Counting first saves the memory of lists that grow.</summary>
    private static int[][] RowsOfEach(int[] codes)
    {
        int[] sizes = new int[codes.Max() + 1];
        Array.ForEach(codes, code => sizes[code]++);
        int[][] rows = Array.ConvertAll(sizes, size => new int[size]);
        for (int row = codes.Length - 1; row >= 0; row--)
        {
            rows[codes[row]][--sizes[codes[row]]] = row;
        }

        return rows;
    }

    private bool RepeatsRows()
    {
        HashSet<int> seen = [];
        return rowsOfLabel.Any(rows =>
        {
            seen.Clear();
            return !Array.TrueForAll(rows, row => seen.Add(stratumOfRow[row]));
        });
    }

    /// <summary>A stratum's rows for some labels, or by default all its rows.</summary>
    private IEnumerable<int> RowsIn(int stratum, IEnumerable<int>? labels)
    {
        if (labels is null)
        {
            return strata[stratum];
        }

        if (!indexes.TryGetValue(stratum, out Dictionary<int, int>? index))
        {
            index = strata[stratum].ToDictionary(row => labelOfRow[row]);
            indexes[stratum] = index;
        }

        return labels.Where(index.ContainsKey).Select(label => index[label]);
    }

    /// <summary>A number beside a sum. <c>Reduced</c> is the sum without the factor that all its parts share.</summary>
    private readonly record struct Comparison(double Total, double Sum, int Parts, double Reduced)
    {
        public bool IsClose => Math.Abs(Total - Sum) <= 0.2 * Sum;

        public bool IsRounded => Total != Sum && Parts >= 5 && Math.Abs(Total - Sum) <= 0.0005 * Sum;

        public static Comparison Of(double total, double[] parts)
        {
            double sum = parts.Sum();
            long factor =
                total == sum
                    ? parts.Aggregate(0L, (common, part) => Euclid.GreatestCommonDivisor(common, (long)part))
                    : 1;
            return new Comparison(total, sum, parts.Count(part => part > 0), sum / Math.Max(1, factor));
        }
    }
}
