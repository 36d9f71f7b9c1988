using MathNet.Numerics.Statistics;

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
                findings.Add(new(Severity.Error, Message.Untyped(fault.Message)));
            }
        }

        foreach (Covariate covariate in usable)
        {
            if (covariate.Note is not null)
            {
                findings.Add(new(Severity.Note, covariate.Note.Then(Message.Of("covariate.scale"))));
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
                        Message.Of(
                            "covariate.far_out",
                            new
                            {
                                column = covariate.Name,
                                distance = farthest,
                                row = table.SourceRow(row),
                            }
                        )
                    )
                );
            }
        }

        double[] factors =
            usable.Count > 1
                ? CovariatePreparation.InflationFactors([.. usable.Select(covariate => covariate.Values)])
                : [];
        Message[] collinear =
        [
            .. usable
                .Zip(factors)
                .Where(pair => pair.Second > CovariatePreparation.InflationThreshold)
                .Select(pair =>
                    Message.Of(
                        pair.Second < 1e6 ? "covariate.inflated" : "covariate.determined",
                        new { column = pair.First.Name, factor = pair.Second }
                    )
                ),
        ];
        if (collinear.Length > 0)
        {
            findings.Add(
                new(Severity.Warning, Message.Of("covariate.collinear", new { list = Message.List(collinear) }))
            );
        }

        return findings;
    }
}
