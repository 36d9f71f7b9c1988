using MathNet.Numerics.Statistics;

namespace TbNotebooks;

/// <summary>A covariate as a model uses it.</summary>
/// <param name="Name">Its column.</param>
/// <param name="Values">A value for each cell.</param>
/// <param name="Note">What was done to it, if anything.</param>
internal sealed record Covariate(string Name, double[] Values, string? Note = null)
{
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
                            Words.Plain(
                                $"{Standardised(column)} (mean {mean:G4}, standard deviation {sd:G4}), so its coefficient is per standard deviation."
                            )
                        )
                        {
                            IsStandardised = true,
                        };
                }),
        ];

    /// <summary>The name of its coefficient in a predictor, such as <c>incidence.poverty</c>.</summary>
    internal string ParameterIn(string predictor) => predictor.Length == 0 ? Name : $"{predictor}.{Name}";

    /// <summary>Whether a warning says only that a column was standardised.</summary>
    internal static bool IsNoteOn(string warning, string column) =>
        warning.StartsWith(Standardised(column), StringComparison.Ordinal);

    private static string Standardised(string column) => $"The covariate '{column}' was standardised";
}
