using MathNet.Numerics.Statistics;

namespace TbNotebooks;

/// <summary>A covariate as a model uses it.</summary>
/// <param name="Name">Its column.</param>
/// <param name="Values">A value for each cell.</param>
/// <param name="Note">What was done to it, if anything.</param>
internal sealed record Covariate(string Name, double[] Values, Message? Note = null)
{
    private const string Standardised = "covariate.standardised";

    /// <summary>Whether the values are in standard deviations from the column's mean.</summary>
    public bool IsStandardised { get; init; }

    /// <summary>
    /// Reads columns as covariates. One on a wild scale, such as GDP in reais, is standardised, with a note: the
    /// coefficients' priors assume a scale near 1. Any other is used as given.
    /// </summary>
    internal static Covariate[] From(Table table, IEnumerable<string> columns, Func<double[], double[]> inCells) =>
        [
            .. columns
                .Distinct()
                .Select(column =>
                {
                    double[] values = table.Numbers(column);
                    if (values.All(value => value == values[0]))
                    {
                        throw table.Error(
                            null,
                            column,
                            $"the covariate is {Words.Exact(values[0])} in every row, so it cannot be told from the intercept.",
                            "Leave it out of the covariates."
                        );
                    }

                    (double mean, double sd) = values.MeanStandardDeviation();
                    return Math.Abs(mean) <= 10 && sd is >= 0.05 and <= 10
                        ? new Covariate(column, inCells(values))
                        : new Covariate(
                            column,
                            inCells([.. values.Select(value => (value - mean) / sd)]),
                            Message.Of(
                                Standardised,
                                new
                                {
                                    column,
                                    mean,
                                    sd,
                                }
                            )
                        )
                        {
                            IsStandardised = true,
                        };
                }),
        ];

    /// <summary>The name of its coefficient in a predictor, such as <c>incidence.poverty</c>.</summary>
    internal string ParameterIn(string predictor) => predictor.Length == 0 ? Name : $"{predictor}.{Name}";

    /// <summary>The column of which a warning says only that it was standardised; null for any other warning.</summary>
    internal static string? StandardisedIn(Message warning) =>
        warning.Kind == Standardised ? (string)warning.Arguments["column"] : null;
}
