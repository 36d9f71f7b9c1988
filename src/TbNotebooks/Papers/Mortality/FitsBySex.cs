namespace TbNotebooks.Papers;

/// <summary>One outcome, fitted for each sex.</summary>
/// <param name="Outcome">What was counted, such as "TB mortality".</param>
/// <param name="Male">The fit for males.</param>
/// <param name="Female">The fit for females.</param>
public sealed record FitsBySex(string Outcome, Fit Male, Fit Female)
{
    /// <summary>The age-standardised rate of both sexes together.</summary>
    public Estimate BothSexes => Male.AgeRates.Plus(Female.AgeRates).Standardised();

    internal (string Sex, Fit Fit)[] Each => [("male", Male), ("female", Female)];

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', Each.Select(sex => $"{Outcome}, {sex.Sex}{sex.Fit.Caveat}: {sex.Fit.Verdict}"));
}
