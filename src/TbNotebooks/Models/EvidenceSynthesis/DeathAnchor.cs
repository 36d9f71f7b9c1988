using System.Numerics;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// What the deaths say of logit β. Deaths per notification are c (1 − ε) F, with F = δ + (1 − μ)(1 − β) / β, and a share k of F is the
/// untreated's. So where deaths are many, logit β must follow log(1 − μ) + log(1 − ε) / k + δ / (k F), and the targets follow it too.
/// </summary>
internal sealed class DeathAnchor : Anchor
{
    // The misreporting about which the relation is linearised, and how many deaths it takes to move a cell's F from the pooled one.
    private const double UsualMisreporting = 0.2,
        PooledWeight = 10;

    private readonly Scalar survival;
    private readonly Predictor misreporting,
        onTreatment;
    private readonly double[] baselines,
        leverages,
        treatedLeverages,
        misreported;

    /// <param name="counts">The data.</param>
    /// <param name="deathOnTreatment">Roughly δ, in each cell.</param>
    /// <param name="survival">μ.</param>
    /// <param name="misreporting">logit ε, which must be computed before the anchored predictor.</param>
    /// <param name="onTreatment">δ, likewise.</param>
    public DeathAnchor(
        SynthesisCounts counts,
        double[] deathOnTreatment,
        Scalar survival,
        Predictor misreporting,
        Predictor onTreatment
    )
        : base(new double[deathOnTreatment.Length], new double[deathOnTreatment.Length])
    {
        (this.survival, this.misreporting, this.onTreatment, treatedLeverages) = (
            survival,
            misreporting,
            onTreatment,
            new double[Targets.Length]
        );
        (baselines, leverages, misreported) = (
            new double[Targets.Length],
            new double[Targets.Length],
            new double[Targets.Length]
        );
        int[] seen =
        [
            .. Enumerable
                .Range(0, Targets.Length)
                .Where(cell => !double.IsNaN(counts.Deaths[cell] + counts.Notifications[cell])),
        ];
        double Exposure(int cell) =>
            (counts.Notifications[cell] + 0.5) * counts.DeathCoverage[cell] * (1 - UsualMisreporting);
        double pooled = (seen.Sum(cell => counts.Deaths[cell]) + 0.5) / seen.Sum(Exposure);
        foreach (int cell in seen)
        {
            double fatality = Math.Max(
                1.3 * deathOnTreatment[cell],
                (counts.Deaths[cell] + PooledWeight) / (Exposure(cell) + (PooledWeight / pooled))
            );
            double share = 1 - (deathOnTreatment[cell] / fatality),
                expected = fatality * Exposure(cell);
            Precisions[cell] = share * share / ((1 / expected) + (1 / (counts.Notifications[cell] + 0.5)));
            (leverages[cell], treatedLeverages[cell]) = (1 / share, 1 / (share * fatality));
            baselines[cell] =
                -Math.Log(share * fatality)
                - (((counts.Deaths[cell] / expected) - 1 + Math.Log(1 - UsualMisreporting) + (1 - share)) / share);
        }
    }

    public override void Forward()
    {
        Vector<double> viaSurvival = new(Math.Log(1 - survival.Value));
        ReadOnlySpan<double> logits = misreporting.Values;
        for (int i = 0; i < logits.Length; i += Lanes.Width)
        {
            Lanes.Store(misreported, i, VectorMath.Exp(Lanes.Load(logits, i)));
        }

        for (int i = 0; i < logits.Length; i += Lanes.Width)
        {
            Vector<double> odds = Lanes.Load(misreported, i),
                whole = Vector<double>.One + odds;
            Vector<double> viaTreated = Lanes.Load(treatedLeverages, i) * Lanes.Load(onTreatment.Values, i);
            Lanes.Store(misreported, i, odds / whole);
            Lanes.Store(
                Targets,
                i,
                Lanes.Load(baselines, i) + viaSurvival + viaTreated - (Lanes.Load(leverages, i) * VectorMath.Log(whole))
            );
        }
    }

    public override void Reverse()
    {
        survival.Gradient -= Rows.Sum(TargetGradient) / (1 - survival.Value);
        for (int i = 0; i < misreported.Length; i += Lanes.Width)
        {
            Lanes.Add(
                misreporting.Gradient,
                i,
                -Lanes.Load(TargetGradient, i) * Lanes.Load(leverages, i) * Lanes.Load(misreported, i)
            );
            Lanes.Add(onTreatment.Gradient, i, Lanes.Load(TargetGradient, i) * Lanes.Load(treatedLeverages, i));
        }
    }
}
