using TbNotebooks.Compiler;
using TbNotebooks.Terms;
using static TbNotebooks.Formulas;

namespace TbNotebooks;

/// <summary>
/// The logit of the share of TB deaths that are put down to another cause, θ₀ + θ₂ · ill_defined + eᵢ. Experts' opinion of
/// that share in two scenarios enters as two more density factors, with no Jacobian.
/// </summary>
/// <param name="Priors">The model's priors.</param>
/// <param name="GoodRecords">The ill-defined share that the experts had in mind for good records.</param>
/// <param name="PoorRecords">That for poor records.</param>
internal sealed record Misreporting(SynthesisPriors Priors, Prior GoodRecords, Prior PoorRecords)
{
    // Roughly the variance of an area's log deaths that other effects can take up. It only helps choose coordinates.
    private const double OtherVariance = 0.005;

    /// <summary>The share in the models by year, whose logit also has a trend, θ₁ (year − last year with data).</summary>
    public static Formula WithTrend(Equations m, YearlyPriors priors, SynthesisCounts counts)
    {
        var level = new Misreporting(
            priors,
            priors.IllDefinedWhereRecordsAreGood,
            priors.IllDefinedWhereRecordsArePoor
        );
        Formula logit = level.Logit(m, counts);
        Formula yearsOn = m.Year - m.Grid.Years[m.LevelYears - 1];
        Scalar trend = Scalar.Coefficient("misreporting.trend", priors.MisreportingTrend, m.KnownValues(yearsOn));
        return Logistic(logit + (m.Parameter(trend) * yearsOn));
    }

    public Formula Logit(Equations m, SynthesisCounts counts)
    {
        Formula intercept = m.Intercept("misreporting", Priors.MisreportingIntercept, start: -1.6);
        Formula slope = m.Parameter(
            Scalar.Coefficient("misreporting.ill_defined", Priors.MisreportingIllDefined, counts.IllDefined)
        );
        Formula effects = m.Define("misreporting.effects", Effects(m, counts));
        void StateOpinion(string records, Prior illDefinedShare, Prior opinion)
        {
            Formula illDefined = m.Parameter(
                new Scalar($"misreporting.ill_defined_if_{records}", illDefinedShare, Support.Fraction)
                {
                    IsReported = false,
                }
            );
            m.StateOpinion(
                $"misreporting.if_{records}",
                Logistic(intercept + effects.Mean() + (slope * illDefined)),
                opinion
            );
        }

        StateOpinion("good", GoodRecords, Priors.MisreportingWhereRecordsAreGood);
        StateOpinion("poor", PoorRecords, Priors.MisreportingWhereRecordsArePoor);
        return intercept + (slope * m.Known("ill_defined", counts.IllDefined)) + effects;
    }

    // These are sampled, not integrated out: the integral has no closed form, and the experts' opinion ties the areas together.
    private Formula Effects(Equations m, SynthesisCounts counts)
    {
        int areas = m.Grid.Areas.Count;
        Formula sigma = m.Parameter(Scalar.Sigma("misreporting", Priors.MisreportingSigma));
        var prior = new Lazy<MisreportingPrior>(() => new MisreportingPrior(m.Joint, areas));
        Node effects = m.Joint.IsPrior
            ? sigma[0] * m.Joint.Drawn(1, areas, (random, drawn) => prior.Value.Draw(random, drawn))[0]
            : IndependentEffects.Express(m.Joint, sigma[0], areas, OfDeaths(m.Seen(counts.Deaths), areas));
        return new Formula(m, m.EachArea, [effects], Notation.Call("independent_by_area", sigma));
    }

    /// <summary>
    /// An effect moves its area's log deaths by about ε times itself, and so is as steep as the area has deaths.
    /// The deaths cannot tell it from the fraction treated, so they give it a precision and no estimate.
    /// </summary>
    private static Evidence OfDeaths(double[] deaths, int areas)
    {
        double[] totals = new double[areas];
        foreach ((int cell, double count) in deaths.Index())
        {
            totals[cell % areas] += double.MaxNumber(count, 0);
        }

        Node all = Node.Data(totals);
        return new Evidence(0, Math.Pow(DeathAnchor.UsualMisreporting, 2) * all / (1 + (OtherVariance * all)));
    }
}
