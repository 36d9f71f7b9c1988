namespace TbNotebooks;

/// <summary>
/// The draws of one quantity, summarised. The diagnostics are those of Vehtari et al. (2021), and are NaN where they
/// mean nothing: for constant draws, or too few.
/// </summary>
/// <param name="Mean">The posterior mean.</param>
/// <param name="Sd">The posterior standard deviation.</param>
/// <param name="Lower">The 2.5th percentile.</param>
/// <param name="Median">The 50th percentile.</param>
/// <param name="Upper">The 97.5th percentile.</param>
/// <param name="Rhat">Rank-normalised split R-hat: above 1.01, the chains disagree.</param>
/// <param name="EssBulk">The effective number of draws for the centre of the distribution.</param>
/// <param name="EssTail">The effective number of draws for its 5th and 95th percentiles.</param>
/// <param name="Mcse">The Monte Carlo standard error of the mean.</param>
public readonly record struct Summary(double Mean, double Sd, double Lower, double Median, double Upper, double Rhat, double EssBulk, double EssTail, double Mcse)
{
    /// <summary>Summarises draws laid out chain after chain.</summary>
    public static Summary Of(ReadOnlySpan<double> draws, int chains = 1) => new Summariser(chains, draws.Length / chains).Summarise(draws);

    /// <summary>Whether the 95% interval holds a value.</summary>
    public bool Covers(double value) => Lower <= value && value <= Upper;

    /// <summary>The mean and its 95% interval, as "41.5 (40.7, 42.5)".</summary>
    public override string ToString()
    {
        string Round(double value) => Math.Abs(value) >= 1000 ? Words.Plain($"{value:N0}") : Words.Plain($"{value:G3}");
        return $"{Round(Mean)} ({Round(Lower)}, {Round(Upper)})";
    }
}
