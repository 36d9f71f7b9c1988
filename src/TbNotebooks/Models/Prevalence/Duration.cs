namespace TbNotebooks;

/// <summary>The mean years that TB lasts, which links prevalence to incidence. It shortens as more cases are notified: D(π) = Intercept − Slope × π.</summary>
public sealed record Duration
{
    private Duration(double intercept, double slope)
    {
        Intercept = intercept;
        Slope = slope;
    }

    /// <summary>1.51 − 0.42 π, as printed by Henry et al. (2024) for Uganda, where 41.3% of people with TB have HIV.</summary>
    public static Duration Uganda { get; } = new(1.51, 0.42);

    /// <summary>The duration where no case is notified.</summary>
    public double Intercept { get; }

    /// <summary>How much shorter it is where every case is.</summary>
    public double Slope { get; }

    internal static Setting<Duration> Setting { get; } =
        new(
            "duration",
            duration => $"{Words.Exact(duration.Intercept)} - {Words.Exact(duration.Slope)} * completeness",
            text =>
                text.Split(' ') is [string intercept, "-", string slope, "*", "completeness"]
                    ? Linear(TbNotebooks.Setting.ReadNumber(intercept), TbNotebooks.Setting.ReadNumber(slope))
                    : throw new FormatException()
        );

    /// <summary>The same duration whatever the completeness.</summary>
    public static Duration Fixed(double years) => Linear(years, 0);

    /// <summary>intercept − slope × completeness.</summary>
    public static Duration Linear(double intercept, double slope) =>
        intercept > 0 && intercept - slope > 0 && double.IsFinite(intercept - slope)
            ? new Duration(intercept, slope)
            : throw new InputException(
                Words.Plain($"A duration cannot run from {intercept} to {intercept - slope} years."),
                "It must be above zero at every completeness."
            );

    /// <summary>The mean over people with and without HIV, treated and not (Henry et al. 2024, Supplement I).</summary>
    /// <param name="hivShare">The share of people with TB who have HIV.</param>
    /// <param name="treatmentSuccess">The share of notified cases whose treatment succeeds.</param>
    /// <param name="delay">The years from onset to treatment.</param>
    /// <param name="table">The duration in each group; WHO's by default.</param>
    public static Duration From(double hivShare, double treatmentSuccess, double delay, DurationTable? table = null)
    {
        table ??= DurationTable.Who;
        if (!(hivShare is >= 0 and <= 1 && treatmentSuccess is >= 0 and <= 1))
        {
            throw new InputException(
                Words.Plain(
                    $"The HIV share ({hivShare}) and treatment success ({treatmentSuccess}) must lie between 0 and 1."
                ),
                "Give fractions, such as 0.41, not percentages."
            );
        }

        if (delay is not (>= 0 and <= 3))
        {
            throw new InputException(
                Words.Plain($"The delay before treatment cannot be {delay} years."),
                "Give years, from 0 to 3: four weeks are 0.077."
            );
        }

        double untreated =
            ((1 - hivShare) * table.UntreatedHivNegative.Mean) + (hivShare * table.UntreatedHivPositive.Mean);
        double treated =
            delay + ((1 - hivShare) * table.TreatedHivNegative.Mean) + (hivShare * table.TreatedHivPositive.Mean);
        return Linear(untreated, treatmentSuccess * (untreated - treated));
    }

    /// <summary>The duration at a completeness between 0 and 1.</summary>
    public double At(double completeness) => Intercept - (Slope * completeness);

    /// <inheritdoc/>
    public override string ToString() => InWords().Text;

    internal Message InWords() =>
        Slope == 0
            ? Message.Of("prevalence.duration_fixed", new { years = Intercept })
            : Message.Of(
                "prevalence.duration",
                new
                {
                    years = Intercept,
                    sign = Slope > 0 ? "−" : "+",
                    slope = Math.Abs(Slope),
                }
            );
}

/// <summary>The range, in years, over which one group's durations are evenly spread.</summary>
/// <param name="Shortest">Its lower end.</param>
/// <param name="Longest">Its upper end.</param>
public readonly record struct DurationRange(double Shortest, double Longest)
{
    /// <summary>The group's mean duration.</summary>
    public double Mean => (Shortest + Longest) / 2;
}

/// <summary>How long TB lasts, by treatment and HIV.</summary>
/// <param name="TreatedHivNegative">With treatment, without HIV.</param>
/// <param name="UntreatedHivNegative">With neither.</param>
/// <param name="TreatedHivPositive">With both.</param>
/// <param name="UntreatedHivPositive">With HIV, without treatment.</param>
public sealed record DurationTable(
    DurationRange TreatedHivNegative,
    DurationRange UntreatedHivNegative,
    DurationRange TreatedHivPositive,
    DurationRange UntreatedHivPositive
)
{
    /// <summary>WHO's ranges of 2023, as printed by Henry et al. (2024, Supp. Table 1).</summary>
    public static DurationTable Who { get; } = new(new(0.2, 2), new(1, 4), new(0.01, 1), new(0.01, 0.2));
}
