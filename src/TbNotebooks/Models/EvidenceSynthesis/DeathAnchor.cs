using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>
/// What the deaths say of logit β. Deaths per notification are c (1 − ε) F, with F = δ + (1 − μ)(1 − β) / β, and a share k
/// of F is the untreated's. So where deaths are many, logit β must follow log(1 − μ) + log(1 − ε) / k + δ / (k F).
/// </summary>
internal static class DeathAnchor
{
    /// <summary>The misreporting about which the relation is linearised.</summary>
    public const double UsualMisreporting = 0.2;

    // How many deaths it takes to move a cell's F from the pooled one.
    private const double PooledWeight = 10;

    /// <param name="m">The model so far.</param>
    /// <param name="counts">The data.</param>
    /// <param name="roughDelta">Roughly δ, in each cell.</param>
    /// <param name="deathOnTreatment">δ.</param>
    /// <param name="survival">μ.</param>
    /// <param name="misreported">ε.</param>
    public static Anchor Of(
        Equations m,
        SynthesisCounts counts,
        double[] roughDelta,
        Formula deathOnTreatment,
        Formula survival,
        Formula misreported
    )
    {
        double[] deaths = m.Seen(counts.Deaths);
        double[] notified = [.. m.Seen(counts.Notifications).Select(count => count + 0.5)];
        bool IsSeen(int cell) => !double.IsNaN(deaths[cell] + notified[cell]);
        double Exposure(int cell) => notified[cell] * counts.DeathCoverage[cell] * (1 - UsualMisreporting);
        int[] seen = [.. Enumerable.Range(0, deaths.Length).Where(IsSeen)];
        double pooled = (seen.Sum(cell => deaths[cell]) + 0.5) / seen.Sum(Exposure);

        Linearised Linearise(int cell)
        {
            double smoothed = (deaths[cell] + PooledWeight) / (Exposure(cell) + (PooledWeight / pooled));
            double fatality = Math.Max(1.3 * roughDelta[cell], smoothed);
            double k = 1 - (roughDelta[cell] / fatality);
            double expected = fatality * Exposure(cell);
            double excess = (deaths[cell] / expected) - k + Math.Log(1 - UsualMisreporting);
            return new(
                Baseline: -Math.Log(k * fatality) - (excess / k),
                ByRecorded: 1 / k,
                ByDelta: 1 / (k * fatality),
                Precision: k * k / ((1 / expected) + (1 / notified[cell]))
            );
        }

        Linearised[] cells = [.. deaths.Select((_, cell) => IsSeen(cell) ? Linearise(cell) : default)];
        Formula Known(Func<Linearised, double> part) => m.Known("anchor", cells.Select(part));
        Formula logit =
            Known(cell => cell.Baseline)
            + Log(1 - survival)
            + (Known(cell => cell.ByRecorded) * Log(1 - misreported))
            + (Known(cell => cell.ByDelta) * deathOnTreatment);
        return new Anchor(logit, Known(cell => cell.Precision));
    }

    private readonly record struct Linearised(double Baseline, double ByRecorded, double ByDelta, double Precision);
}
