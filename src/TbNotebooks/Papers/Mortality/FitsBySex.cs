namespace TbNotebooks.Papers;

/// <summary>One outcome, fitted for each sex.</summary>
public sealed record FitsBySex
{
    internal FitsBySex(string outcome, Fit male, Fit female)
    {
        Outcome = outcome;
        Male = male;
        Female = female;
    }

    /// <summary>What was counted, such as "TB mortality".</summary>
    public string Outcome { get; internal init; }

    /// <summary>The fit for males.</summary>
    public Fit Male { get; internal init; }

    /// <summary>The fit for females.</summary>
    public Fit Female { get; internal init; }

    /// <summary>The age-standardised rate of both sexes together.</summary>
    public Estimate BothSexes => Male.AgeRates.Plus(Female.AgeRates).Standardised();

    internal (string Sex, Fit Fit)[] Each => [("male", Male), ("female", Female)];

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join('\n', Each.Select(sex => $"{Outcome}, {sex.Sex}{sex.Fit.Caveats.Text()}: {sex.Fit.Verdict}"));
}
