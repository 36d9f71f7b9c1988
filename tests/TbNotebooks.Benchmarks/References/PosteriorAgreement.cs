using MathNet.Numerics.Statistics;

namespace TbNotebooks.Benchmarks;

/// <summary>
/// Whether two tables of estimates, or of parameters, describe one posterior. A shift is a difference of means in the
/// reference's standard deviations. The limits allow for the Monte Carlo error of about 400 effective draws on each side.
/// </summary>
/// <param name="Rows">The number of the reference's rows, all of which are compared.</param>
/// <param name="RmsShift">The root mean square of the shifts.</param>
/// <param name="WorstShift">The largest shift.</param>
/// <param name="WorstRow">The row that has it.</param>
/// <param name="WidthRatio">The median ratio of our 95% interval's width to the reference's.</param>
internal sealed record PosteriorAgreement(
    int Rows,
    double RmsShift,
    double WorstShift,
    string WorstRow,
    double WidthRatio
)
{
    private const double MostRmsShift = 0.10;
    private const double MostShift = 0.40;
    private const double MostWidthError = 0.06;

    private static readonly string[] Keys = ["parameter", "area", "year", "quantity"];

    public bool Agrees =>
        RmsShift <= MostRmsShift && WorstShift <= MostShift && Math.Abs(WidthRatio - 1) <= MostWidthError;

    public static PosteriorAgreement Of(Table ours, Table reference)
    {
        Dictionary<string, Row> found = RowsOf(ours).ToDictionary(row => row.Name);
        Row[] theirs = [.. RowsOf(reference)];
        if (theirs.FirstOrDefault(row => !found.ContainsKey(row.Name)) is Row missing)
        {
            throw new InvalidOperationException($"The reference has a row that we lack: {missing.Name}.");
        }

        double Shift(Row row) => Math.Abs(found[row.Name].Mean - row.Mean) / row.Sd;
        Row worst = theirs.MaxBy(Shift)!;
        return new(
            theirs.Length,
            theirs.Select(Shift).RootMeanSquare(),
            Shift(worst),
            worst.Name,
            theirs.Select(row => found[row.Name].Width / row.Width).Median()
        );
    }

    public override string ToString() =>
        Words.Plain(
            $"{(Agrees ? "agree" : "DIFFER")}: {Rows} rows, rms shift {RmsShift:0.000} sd, worst {WorstShift:0.00} sd ({WorstRow}), interval width x{WidthRatio:0.000}"
        );

    private static IEnumerable<Row> RowsOf(Table table)
    {
        IReadOnlyList<string>[] keys = [.. Keys.Where(table.Has).Select(table.Text)];
        double[] mean = table.Numbers("mean");
        double[] sd = table.Numbers("sd");
        double[] lower = table.Numbers("lower");
        double[] upper = table.Numbers("upper");
        return from row in Enumerable.Range(0, table.RowCount)
            let name = string.Join(' ', keys.Select(key => key[row]))
            select new Row(name, mean[row], sd[row], upper[row] - lower[row]);
    }

    private sealed record Row(string Name, double Mean, double Sd, double Width);
}
