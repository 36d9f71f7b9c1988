namespace TbNotebooks.Terms;

/// <summary>Counts ~ Poisson(exposure × relative risk), where the log of the relative risk is a sum of terms. It records <c>relative_risk</c>.</summary>
public sealed class PoissonCounts : Likelihood
{
    private readonly CustomCells cells;
    private readonly Predictor logRisk;
    private readonly PoissonRates risks;

    /// <summary>The likelihood of a <see cref="CustomModel"/>'s counts, given the terms of the log relative risk.</summary>
    public PoissonCounts(CustomCells cells, params IEnumerable<Term> terms)
    {
        this.cells = cells;
        logRisk = Own(new Predictor(cells.Count, terms));
        risks = new PoissonRates(logRisk, cells.Counts);
    }

    /// <inheritdoc/>
    public override double Evaluate() => risks.Evaluate(cells.Exposures);

    /// <inheritdoc/>
    public override void Record(DrawRecord record) =>
        System.Numerics.Tensors.TensorPrimitives.Exp<double>(
            logRisk.Values,
            record.Field("relative_risk", cells.Count)
        );
}
