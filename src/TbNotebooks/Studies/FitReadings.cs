using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>What several kinds of study ask of a fit.</summary>
internal static class FitReadings
{
    public static string Caveat(Provenance provenance, bool converged) =>
        Caveats.Text(provenance.IsSimulated, converged);

    /// <summary>" in 2017" for an estimate of one year, which says so if that year is a projection.</summary>
    public static string When(this Estimate estimate) =>
        estimate.Grid.Years is [int year]
            ? $" in {year}{(year > estimate.Info.Fit.LastDataYear ? " (projected)" : "")}"
            : "";

    /// <summary>The column that marks each row of a table about one year, if that year is a projection.</summary>
    public static DataFrameColumn[] Projected(this Estimate estimate, int rows) =>
        SummaryColumns.Projected(estimate.Info.Fit, Enumerable.Repeat(estimate.Grid[0].Year, rows));

    public static IEnumerable<Estimate> ReportedQuantities(this Fit fit) =>
        fit.Outline.Quantities.Where(quantity => quantity.IsReported).Select(quantity => fit[quantity.Name]);

    /// <summary>The last year that is no projection.</summary>
    public static Estimate LastYear(this Estimate estimate) =>
        estimate.Grid.Years is [.., int last]
            ? estimate.In(Math.Min(last, estimate.Info.Fit.LastDataYear ?? last))
            : estimate;

    /// <summary>For each draw, the log probability of a cell's counts. A count that is missing adds nothing.</summary>
    public static double[] LogLikelihood(this Fit fit, IEnumerable<Observation> observations, int cell)
    {
        double[] logs = new double[fit.DrawCount];
        foreach (Observation observed in observations.Where(observed => !double.IsNaN(observed.Counts[cell])))
        {
            double[] means = fit.ExpectedCounts(observed, cell);
            double[] others = fit.OtherArguments(observed, cell);
            double count = observed.Counts[cell];
            double constant = observed.Family.LogConstant(count);
            for (int draw = 0; draw < logs.Length; draw++)
            {
                logs[draw] += observed.Family.LogKernel(count, means[draw], others[draw]) + constant;
            }
        }

        return logs;
    }

    /// <summary>Draws from the priors have seen no data, so nothing can be left out of them or reweighted.</summary>
    public static void RequirePosterior(this Fit fit)
    {
        if (fit.Run.Engine == "prior")
        {
            throw new InputException("These are draws from the priors, not a fit to data.", "Fit the model first.");
        }
    }
}
