using TbNotebooks.Terms;

namespace TbNotebooks;

/// <summary>The shares of patients who died on treatment and who were lost to follow-up in each cell, with what the user should know of them.</summary>
internal sealed record OutcomeShares(double[] Died, double[] Lost, IReadOnlyList<string> Notes)
{
    /// <summary>The terms of death on treatment: δ = died + τ · lost.</summary>
    public Term[] Terms(Prior deathIfLost) =>
        [
            new Offset(Died),
            new Slope(new Scalar("death_if_lost", deathIfLost, Support.Fraction) { IsSmall = true }, Lost),
        ];

    /// <summary>δ at a usual τ.</summary>
    public double[] RoughDeathShares() => [.. Died.Zip(Lost, (died, lost) => died + (0.05 * lost))];
}
