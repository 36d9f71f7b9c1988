namespace TbNotebooks;

/// <summary>Turns each row of a published survey into effective counts.</summary>
internal sealed class SurveyFigures(Table survey)
{
    // No survey can show that TB is rarer than this, per 100,000.
    private const double LeastUpperLimit = 10;

    // Stratifying can bring a design effect a little under 1.
    private const double LeastDesignEffect = 0.5;

    // The mean of a Poisson count that is zero one time in 40.
    private static readonly double UpperLimitOfNone = -Math.Log(0.025);

    private readonly double[] prevalence = Column(survey, "prevalence");
    private readonly double[] lower = Column(survey, "lower");
    private readonly double[] upper = Column(survey, "upper");
    private readonly double[] participants = Column(survey, "participants");
    private readonly double[] cases = Column(survey, "cases");
    private readonly double[] designEffects = Column(survey, "design_effect");

    public IEnumerable<Message> Warnings =>
        Enumerable.Range(0, survey.RowCount).Any(row => !double.IsNaN(prevalence[row] + upper[row] + cases[row]))
            ? [Message.Of("country.rates_and_counts")]
            : [];

    /// <summary>No participants, where the row is empty.</summary>
    public (double Participants, double Cases) EffectiveSample(int row) =>
        double.IsNaN(prevalence[row]) || (double.IsNaN(upper[row]) && participants[row] > 0)
            ? FromCounts(row)
            : FromRate(row);

    private static double[] Column(Table survey, string name) =>
        survey.Has(name)
            ? survey.Counts(name, allowMissing: true, allowFractions: true)
            : [.. Enumerable.Repeat(double.NaN, survey.RowCount)];

    private (double Participants, double Cases) FromRate(int row)
    {
        if (!(lower[row] <= prevalence[row] && prevalence[row] <= upper[row] && lower[row] < upper[row]))
        {
            throw survey.Error(
                row,
                "prevalence",
                $"{Words.Exact(prevalence[row])} does not lie within an interval from 'lower' to 'upper'.",
                "Give its 95% limits, or give participants and cases in its place."
            );
        }

        if (upper[row] < LeastUpperLimit)
        {
            throw survey.Error(
                row,
                "prevalence",
                $"even its upper limit is under {LeastUpperLimit} per 100,000.",
                "Give it per 100,000, and not as a fraction, a percentage or per 1,000."
            );
        }

        if (prevalence[row] == 0)
        {
            return (1e5 * UpperLimitOfNone / upper[row], 0);
        }

        double standardError = (upper[row] - lower[row]) / OutsideEstimate.SdsInInterval;
        double effectiveCases = Math.Pow(prevalence[row] / standardError, 2);
        return (1e5 * effectiveCases / prevalence[row], effectiveCases);
    }

    private (double Participants, double Cases) FromCounts(int row)
    {
        if (!(participants[row] > 0) && !(cases[row] > 0))
        {
            return double.IsNaN(lower[row]) && double.IsNaN(upper[row])
                ? (0, 0)
                : throw survey.Error(row, "prevalence", "the value is missing.", "Give it, or remove the row.");
        }

        if (!(cases[row] <= participants[row]))
        {
            throw survey.Error(
                row,
                "cases",
                "the cases are missing, or are more than the participants.",
                "Give the number of people examined, and of cases among them; write 0 if none was found."
            );
        }

        double designEffect = double.IsNaN(designEffects[row]) ? 1 : designEffects[row];
        return designEffect >= LeastDesignEffect
            ? (participants[row] / designEffect, cases[row] / designEffect)
            : throw survey.Error(
                row,
                "design_effect",
                $"{Words.Exact(designEffect)} would make the sample worth far more than its size.",
                "Give the survey's own, or leave the cell empty for 1."
            );
    }
}
