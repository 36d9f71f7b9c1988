namespace TbNotebooks.Terms;

/// <summary>Counts ~ Poisson(exposure × relative risk), where the log of the relative risk is a sum of terms. It records <c>relative_risk</c>.</summary>
public sealed class PoissonCounts : Likelihood
{
    private readonly CustomCells cells;
    private readonly Predictor logRisk;

    /// <summary>The likelihood of a <see cref="CustomModel"/>'s counts, given the terms of the log relative risk.</summary>
    public PoissonCounts(CustomCells cells, params IEnumerable<Term> terms) => (this.cells, logRisk) = (cells, Own(new Predictor(cells.Count, terms)));

    /// <inheritdoc/>
    public override double Evaluate()
    {
        double sum = 0;
        for (int cell = 0; cell < cells.Count; cell++)
        {
            double mean = cells.Exposures[cell] * Math.Exp(logRisk.Values[cell]);
            sum += (cells.Counts[cell] * logRisk.Values[cell]) - mean;
            logRisk.Gradient[cell] = cells.Counts[cell] - mean;
        }

        return sum;
    }

    /// <inheritdoc/>
    public override void Record(DrawRecord record) => System.Numerics.Tensors.TensorPrimitives.Exp<double>(logRisk.Values, record.Field("relative_risk", cells.Count));
}
