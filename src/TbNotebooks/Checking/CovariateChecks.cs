using MathNet.Numerics.Statistics;
using static TbNotebooks.Words;

namespace TbNotebooks.Tables;

/// <summary>Covariates of one predictor that are unusable, collinear, skewed or on a wild scale.</summary>
internal static class CovariateChecks
{
    private const double FarOut = 10;

    public static List<Finding> Of(Table table, string[] names)
    {
        List<Finding> findings = [];
        List<Covariate> usable = [];
        foreach (string name in names.Distinct())
        {
            try
            {
                table.Require(name);
                usable.AddRange(Covariate.From(table, [name], values => values));
            }
            catch (InputException fault)
            {
                findings.Add(new(Severity.Error, fault.Message));
            }
        }

        foreach (Covariate covariate in usable)
        {
            if (covariate.Note is not null)
            {
                findings.Add(
                    new(
                        Severity.Note,
                        $"{covariate.Note} Its scale is far from the 1 that the priors assume; nothing needs changing."
                    )
                );
            }

            (double mean, double sd) = covariate.Values.MeanStandardDeviation();
            (int row, double farthest) = covariate
                .Values.Select(value => Math.Abs(value - mean) / sd)
                .Index()
                .MaxBy(value => value.Item);
            if (farthest > FarOut && covariate.Values.Distinct().Skip(2).Any())
            {
                findings.Add(
                    new(
                        Severity.Warning,
                        Plain(
                            $"The covariate '{covariate.Name}' is {farthest:0} standard deviations from its mean in row {table.SourceRow(row)}, so a few areas will decide its effect. Check that value, or take the logarithm."
                        )
                    )
                );
            }
        }

        double[] factors =
            usable.Count > 1
                ? CovariatePreparation.InflationFactors([.. usable.Select(covariate => covariate.Values)])
                : [];
        string[] collinear =
        [
            .. usable
                .Zip(factors)
                .Where(pair => pair.Second > CovariatePreparation.InflationThreshold)
                .Select(pair =>
                    pair.Second < 1e6
                        ? Plain($"'{pair.First.Name}' (variance inflation {pair.Second:0.#})")
                        : $"'{pair.First.Name}' (fixed by the others)"
                ),
        ];
        if (collinear.Length > 0)
        {
            findings.Add(
                new(
                    Severity.Warning,
                    $"Covariates are collinear: {List(collinear)}. Their separate effects cannot be told apart, and the fit will be slower. Leave one out."
                )
            );
        }

        return findings;
    }
}
