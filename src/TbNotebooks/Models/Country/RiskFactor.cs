namespace TbNotebooks;

/// <summary>Something that multiplies the risk of TB in those exposed to it.</summary>
/// <param name="Name">The column of the data that has the share exposed.</param>
/// <param name="Value">The relative risk.</param>
/// <param name="LogSd">The standard deviation of its logarithm.</param>
internal sealed record RiskFactor(string Name, double Value, double LogSd)
{
    public Prior Prior => LogSd > 0 ? Prior.LogNormal(Math.Log(Value), LogSd) : Prior.Fixed(Value);

    public static RiskFactor[] From(Table risks, Table data)
    {
        risks.Require("factor", "relative_risk", "lower", "upper");
        IReadOnlyList<string> names = Names(risks, data);
        double[] values = risks.Positive("relative_risk");
        double[] lower = risks.Positive("lower");
        double[] upper = risks.Positive("upper");
        RiskFactor Read(string name, int row)
        {
            if (names.Take(row).Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw risks.Error(row, "factor", $"'{name}' has a second row.", "Give each factor one relative risk.");
            }

            return lower[row] <= values[row] && values[row] <= upper[row]
                ? new RiskFactor(name, values[row], Math.Log(upper[row] / lower[row]) / OutsideEstimate.SdsInInterval)
                : throw risks.Error(
                    row,
                    "relative_risk",
                    $"{Words.Exact(values[row])} does not lie between 'lower' and 'upper'.",
                    "Give its 95% limits."
                );
        }

        return [.. names.Select(Read)];
    }

    /// <summary>Each row's factor, checked to be a column of shares in the data.</summary>
    public static IReadOnlyList<string> Names(Table risks, Table data)
    {
        IReadOnlyList<string> names = risks.Codes("factor");
        foreach ((int row, string name) in names.Index())
        {
            _ = data.Has(name)
                ? data.Shares(name, allowMissing: true)
                : throw risks.Error(
                    row,
                    "factor",
                    $"{data.Provenance.Source} has no column '{name}'.",
                    $"Name the column that has the share exposed: {Words.List(data.Columns, 20)}."
                );
        }

        return names;
    }
}
