using System.Numerics;
using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>
/// Notifications and deaths as two views of one incidence (Chitwood et al. 2021):
/// notifications ~ Poisson(P α β) and deaths ~ Poisson(P α [β δ + (1 − β)(1 − μ)] c (1 − ε)).
/// It works in the log notification rate log(α β), which the notifications pin down whatever β is.
/// </summary>
internal sealed class SynthesisLikelihood : Likelihood
{
    private readonly Predictor logNotified,
        deathOnTreatment,
        misreporting;
    private readonly LogFraction treated;
    private readonly Scalar survival;
    private bool anchoredOnDeaths;
    private readonly double[] coverage,
        notifications,
        notificationExposures,
        deaths,
        deathExposures,
        rates,
        recordedShares;

    /// <param name="counts">The data; a count that is NaN is left out.</param>
    /// <param name="survivalUntreated">The prior of μ.</param>
    /// <param name="logIncidence">The terms of log α.</param>
    /// <param name="logitTreated">The terms of logit β. They may ask for an anchor, given roughly δ.</param>
    /// <param name="deathOnTreatment">The terms of δ.</param>
    /// <param name="logitMisreported">The terms of logit ε.</param>
    public SynthesisLikelihood(
        SynthesisCounts counts,
        Prior survivalUntreated,
        Term[] logIncidence,
        Func<Func<double[], Anchor>, Term[]> logitTreated,
        Term[] deathOnTreatment,
        Term[] logitMisreported
    )
    {
        int cells = counts.Deaths.Length;
        survival = new Scalar("survival_untreated", survivalUntreated, Support.Fraction);
        misreporting = new Predictor(cells, logitMisreported);
        this.deathOnTreatment = new Predictor(cells, deathOnTreatment);
        treated = new LogFraction(new Predictor(cells, logitTreated(delta => AnchorOnDeaths(counts, delta))));
        logNotified = new Predictor(cells, [treated, .. logIncidence]);

        // Scalars are declared in the order of the parameter table, and predictors in the order that they depend on each other.
        foreach (Predictor predictor in (Predictor[])[logNotified, treated.Logit, misreporting, this.deathOnTreatment])
        {
            predictor
                .All<Scalar>()
                .OrderBy(scalar => !scalar.Name.EndsWith(".intercept", StringComparison.Ordinal))
                .ToList()
                .ForEach(scalar => Own(scalar));
        }

        Own(survival);
        Array.ForEach([misreporting, this.deathOnTreatment, treated.Logit, logNotified], predictor => Own(predictor));

        coverage = counts.DeathCoverage;
        (notifications, notificationExposures) = Observed(counts.Notifications, counts.Exposures);
        (deaths, deathExposures) = Observed(
            counts.Deaths,
            [.. counts.Exposures.Zip(coverage, (exposure, covered) => exposure * covered)]
        );
        (rates, recordedShares) = (new double[cells], new double[cells]);
    }

    internal override Predictor[][] Strands =>
        anchoredOnDeaths
            ? base.Strands
            :
            [
                [misreporting],
                [deathOnTreatment],
                [treated.Logit, logNotified],
            ];

    public override double Evaluate()
    {
        // Short loops keep their constants in registers and let the processor overlap their iterations.
        for (int i = 0; i < rates.Length; i += Lanes.Width)
        {
            Lanes.Store(rates, i, VectorMath.Exp(Lanes.Load(logNotified.Values, i)));
            Lanes.Store(
                recordedShares,
                i,
                Vector<double>.One / (Vector<double>.One + VectorMath.Exp(Lanes.Load(misreporting.Values, i)))
            );
        }

        Vector<double> logLikelihood = default,
            survivalGradient = default,
            deathIfUntreated = new(1 - survival.Value);
        for (int i = 0; i < rates.Length; i += Lanes.Width)
        {
            Vector<double> rate = Lanes.Load(rates, i),
                recorded = Lanes.Load(recordedShares, i),
                odds = Lanes.Load(treated.OddsAgainst, i);
            Vector<double> notified = Lanes.Load(notifications, i),
                died = Lanes.Load(deaths, i);
            Vector<double> deathsPerNotification = Lanes.Load(deathOnTreatment.Values, i) + (odds * deathIfUntreated),
                recordedPerNotification = deathsPerNotification * recorded;
            Vector<double> expectedNotified = Lanes.Load(notificationExposures, i) * rate,
                expectedDeaths = Lanes.Load(deathExposures, i) * rate * recordedPerNotification;
            Vector<double> excess = died - expectedDeaths,
                slope = excess / deathsPerNotification;

            logLikelihood += Lanes.First(
                rates.Length - i,
                ((notified + died) * Lanes.Load(logNotified.Values, i))
                    + (died * VectorMath.Log(recordedPerNotification))
                    - expectedNotified
                    - expectedDeaths
            );
            survivalGradient -= Lanes.First(rates.Length - i, slope * odds);
            Lanes.Store(logNotified.Gradient, i, notified - expectedNotified + excess);
            Lanes.Store(treated.Logit.Gradient, i, -slope * odds * deathIfUntreated);
            Lanes.Store(deathOnTreatment.Gradient, i, slope);
            Lanes.Store(misreporting.Gradient, i, excess * (recorded - Vector<double>.One));
        }

        survival.Gradient += Vector.Sum(survivalGradient);
        return Vector.Sum(logLikelihood);
    }

    public override void Record(DrawRecord record)
    {
        // The untreated fraction is kept, and not its complement, which single precision would round to 1.
        Span<double> incidence = record.Field("incidence", rates.Length),
            untreated = record.Field("fraction_untreated", rates.Length);
        Span<double> fatality = record.Field("case_fatality", rates.Length),
            recorded = record.Field("deaths_recorded", rates.Length);
        for (int cell = 0; cell < rates.Length; cell++)
        {
            double odds = treated.OddsAgainst[cell];
            incidence[cell] = Math.Exp(logNotified.Values[cell]) * (1 + odds);
            untreated[cell] = odds / (1 + odds);
            fatality[cell] = (deathOnTreatment.Values[cell] + (odds * (1 - survival.Value))) / (1 + odds);
            recorded[cell] = coverage[cell] / (1 + Math.Exp(misreporting.Values[cell]));
        }
    }

    private DeathAnchor AnchorOnDeaths(SynthesisCounts counts, double[] roughDeathOnTreatment)
    {
        anchoredOnDeaths = true;
        return new DeathAnchor(counts, roughDeathOnTreatment, survival, misreporting, deathOnTreatment);
    }

    /// <summary>No count and no exposure add nothing to a Poisson likelihood.</summary>
    private static (double[] Counts, double[] Exposures) Observed(double[] counts, double[] exposures) =>
        (
            [.. counts.Select(count => double.IsNaN(count) ? 0 : count)],
            [.. counts.Zip(exposures, (count, exposure) => double.IsNaN(count) ? 0 : exposure)]
        );
}
