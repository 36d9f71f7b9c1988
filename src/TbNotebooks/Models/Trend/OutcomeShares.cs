using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>The shares of patients who died on treatment and who were lost to follow-up in each cell, with what the user should know of them.</summary>
internal sealed record OutcomeShares(double[] Died, double[] Lost, IReadOnlyList<Message> Notes)
{
    /// <summary>Death on treatment: δ = died + τ · lost.</summary>
    public Formula DeathOnTreatment(Equations m, Prior deathIfLost) =>
        m.Define(
            "death_on_treatment",
            m.Known("outcome_death_share", Died)
                + (m.Parameter("death_if_lost", deathIfLost, Support.Fraction) * m.Known("outcome_lost_share", Lost))
        );

    /// <summary>δ at a usual τ.</summary>
    public double[] RoughDeathShares() => [.. Died.Zip(Lost, (died, lost) => died + (0.05 * lost))];
}
