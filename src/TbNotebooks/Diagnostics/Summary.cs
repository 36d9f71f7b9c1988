using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>
/// The draws of one quantity, summarised. The diagnostics are those of Vehtari et al. (2021), and are NaN where they
/// mean nothing: for constant draws, or too few.
/// </summary>
public readonly record struct Summary
{
    [JsonConstructor]
    internal Summary(
        double mean,
        double sd,
        double lower,
        double median,
        double upper,
        double rhat,
        double essBulk,
        double essTail,
        double mcse
    )
    {
        Mean = mean;
        Sd = sd;
        Lower = lower;
        Median = median;
        Upper = upper;
        Rhat = rhat;
        EssBulk = essBulk;
        EssTail = essTail;
        Mcse = mcse;
    }

    /// <summary>The posterior mean.</summary>
    public double Mean { get; internal init; }

    /// <summary>The posterior standard deviation.</summary>
    public double Sd { get; internal init; }

    /// <summary>The 2.5th percentile.</summary>
    public double Lower { get; internal init; }

    /// <summary>The 50th percentile.</summary>
    public double Median { get; internal init; }

    /// <summary>The 97.5th percentile.</summary>
    public double Upper { get; internal init; }

    /// <summary>Rank-normalised split R-hat: above 1.01, the chains disagree.</summary>
    public double Rhat { get; internal init; }

    /// <summary>The effective number of draws for the centre of the distribution.</summary>
    public double EssBulk { get; internal init; }

    /// <summary>The effective number of draws for its 5th and 95th percentiles.</summary>
    public double EssTail { get; internal init; }

    /// <summary>The Monte Carlo standard error of the mean.</summary>
    public double Mcse { get; internal init; }

    /// <summary>Summarises draws laid out chain after chain.</summary>
    public static Summary Of(ReadOnlySpan<double> draws, int chains = 1) =>
        new Summariser(chains, draws.Length / chains).Summarise(draws);

    /// <summary>Whether the 95% interval holds a value.</summary>
    public bool Covers(double value) => Lower <= value && value <= Upper;

    /// <summary>The mean and its 95% interval, as "41.5 (40.7, 42.5)".</summary>
    public override string ToString() => InWords().Text;

    internal Message InWords()
    {
        // All three have the decimals that give the mean three digits, or the interval's reach where that is greater.
        double decimals = Math.Max(0, 2 - Math.Floor(Math.Log10(Math.Max(Math.Abs(Mean), (Upper - Lower) / 2))));
        return Message.Of(
            decimals <= 6 ? "common.summary" : "common.summary_tiny",
            new
            {
                mean = Mean,
                lower = Lower,
                upper = Upper,
                decimals,
            }
        );
    }
}
