using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>Prepares a table's columns as covariates. Each step gives a new table, with a note of what it did.</summary>
public static partial class CovariatePreparation
{
    /// <summary>The variance inflation factor above which Henry et al. (2024) would have left a covariate out.</summary>
    internal const double InflationThreshold = 5;

    /// <summary>Replaces a column by its natural logarithm, after adding <paramref name="plus"/>.</summary>
    public static Table Log(this Table table, string column, double plus = 0)
    {
        double[] values = table.Numbers(column);
        int row = Array.FindIndex(values, value => !(value + plus > 0));
        return row >= 0
            ? throw table.Error(
                row,
                column,
                Words.Plain($"{values[row] + plus} has no logarithm."),
                $"Correct the cell, or add a constant first, as in Log(\"{column}\", plus: 1)."
            )
            : table
                .With(column, values.Select(value => Math.Log(value + plus)))
                .WithNotes(
                    Words.Plain(
                        $"'{column}' was replaced by its natural logarithm{(plus == 0 ? "" : $", after adding {Words.Exact(plus)}")}."
                    )
                );
    }

    /// <summary>Rescales columns to mean 0 and standard deviation 1 over the table's rows.</summary>
    public static Table Standardise(this Table table, params IEnumerable<string> columns) =>
        columns.Aggregate(table, (sofar, column) =>
        {
            double[] values = sofar.Numbers(column);
            (double mean, double sd) = values.MeanStandardDeviation();
            return Varies(values)
                ? sofar
                    .With(column, values.Select(value => (value - mean) / sd))
                    .WithNotes(
                        Words.Plain(
                            $"'{column}' was standardised: its mean was {mean:G4} and its standard deviation {sd:G4}."
                        )
                    )
                : throw sofar.Error(
                    null,
                    column,
                    "it is the same in every row, so it cannot be standardised.",
                    "Leave it out of the covariates."
                );
        });

    /// <summary>Each covariate's variance inflation factor, 1 / (1 − R²) of its regression on the others, and whether it is above the threshold.</summary>
    public static DataFrame VarianceInflation(
        this Table table,
        IEnumerable<string> columns,
        double threshold = InflationThreshold
    )
    {
        string[] names = [.. columns.Distinct()];
        double[] factors = InflationFactors([.. names.Select(name => table.Numbers(name))]);
        return Frames.Of(
            table.Provenance,
            Frames.Text("covariate", names),
            Frames.Numbers("vif", factors),
            new BooleanDataFrameColumn("above_threshold", factors.Select(factor => factor > threshold))
        );
    }

    /// <summary>Infinite for a column that is constant, or that the others determine.</summary>
    internal static double[] InflationFactors(IReadOnlyList<double[]> columns)
    {
        const double Negligible = 1e-7;
        Vector<double>?[] centred =
        [
            .. columns.Select(values =>
                Varies(values) ? (Vector<double>.Build.DenseOfArray(values) - values.Average()).Normalize(2) : null
            ),
        ];

        // Gram–Schmidt, which unlike inverting the correlations copes with collinearity among the other columns.
        static Vector<double> Residual(Vector<double> column, List<Vector<double>> basis) =>
            basis.Aggregate(column, (rest, axis) => rest - (rest.DotProduct(axis) * axis));

        return
        [
            .. centred.Select(
                (column, index) =>
                {
                    List<Vector<double>> basis = [];
                    foreach (
                        Vector<double> other in centred.Where((_, place) => place != index).OfType<Vector<double>>()
                    )
                    {
                        if (Residual(other, basis) is var axis && axis.L2Norm() > Negligible)
                        {
                            basis.Add(axis.Normalize(2));
                        }
                    }

                    double unexplained = column is null ? 0 : Residual(column, basis).L2Norm();
                    return unexplained > Negligible ? 1 / (unexplained * unexplained) : double.PositiveInfinity;
                }
            ),
        ];
    }

    private static bool Varies(double[] values) => values.Any(value => value != values[0]);
}
