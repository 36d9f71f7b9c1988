using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace TbNotebooks;

/// <summary>Binomial regression by Newton's method.</summary>
internal static class LogisticRegression
{
    // Under separation some logits move on by about 1 a step for ever. No real share is this near 0 or 1.
    private const double RunawayLogit = 25;

    /// <summary>
    /// Each row's fitted probability, rows with no trials too. It is the maximum likelihood fit unless that does not
    /// exist (separation); then the likelihood is penalised by Jeffreys' prior (Firth 1993).
    /// </summary>
    public static (double[] Probabilities, bool Separated) Fit(
        IEnumerable<double[]> columns,
        double[] events,
        double[] trials
    )
    {
        Matrix<double> design = Orthonormal(columns, trials);
        return Maximise(design, events, trials, penalised: false) is double[] plain
            ? (plain, false)
            : (
                Maximise(design, events, trials, penalised: true)
                    ?? throw new InputException(
                        "The treatment outcomes cannot be smoothed: their regression does not settle.",
                        "Use fewer covariates, or leave smoothing off."
                    ),
                true
            );
    }

    private static double[]? Maximise(Matrix<double> design, double[] events, double[] trials, bool penalised)
    {
        Vector<double> logits = Vector<double>.Build.Dense(events.Length);
        for (int iteration = 0; iteration < 1000; iteration++)
        {
            double[] p = [.. logits.Select(SpecialFunctions.Logistic)];
            Matrix<double> Information(double[] counts) =>
                design.TransposeThisAndMultiply(
                    design.MapIndexed((row, _, x) => x * counts[row] * p[row] * (1 - p[row]))
                );

            // Firth's penalty adds each row's leverage to its trials, and half of it to its events.
            double[] leverage = penalised
                ?
                [
                    .. (design * Information(trials).Inverse())
                        .PointwiseMultiply(design)
                        .RowSums()
                        .Select((form, row) => form * trials[row] * p[row] * (1 - p[row])),
                ]
                : new double[p.Length];
            double[] padded = [.. trials.Zip(leverage, (count, extra) => count + extra)];
            Vector<double> residuals = Vector<double>.Build.Dense(p.Length, row =>
                events[row] + (leverage[row] / 2) - (padded[row] * p[row])
            );
            Vector<double> step = design * Information(padded).Solve(design.TransposeThisAndMultiply(residuals));
            double Largest(Vector<double> values) => values.Where((_, row) => trials[row] > 0).Max(Math.Abs);
            logits += step / Math.Max(1, Largest(step) / 2);
            if (step.Exists(double.IsNaN) || (!penalised && Largest(logits) > RunawayLogit))
            {
                return null;
            }

            if (Largest(step) < 1e-9)
            {
                return [.. logits.Select(SpecialFunctions.Logistic)];
            }
        }

        return null;
    }

    /// <summary>The same span, orthonormal over the rows with trials, less any column that earlier ones explain.</summary>
    private static Matrix<double> Orthonormal(IEnumerable<double[]> columns, double[] trials)
    {
        Vector<double> seen = Vector<double>.Build.Dense(trials.Length, row => trials[row] > 0 ? 1 : 0);
        double Dot(Vector<double> a, Vector<double> b) => a.PointwiseMultiply(seen).DotProduct(b);

        var basis = new List<Vector<double>>();
        foreach (Vector<double> column in columns.Select(Vector<double>.Build.DenseOfArray))
        {
            Vector<double> rest = basis.Aggregate(column, (left, unit) => left - (Dot(left, unit) * unit));
            if (Dot(rest, rest) > 1e-14 * Dot(column, column))
            {
                basis.Add(rest / Math.Sqrt(Dot(rest, rest)));
            }
        }

        return Matrix<double>.Build.DenseOfColumnVectors(basis);
    }
}
