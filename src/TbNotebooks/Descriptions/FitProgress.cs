namespace TbNotebooks;

/// <summary>How far a fit or a study is.</summary>
public sealed record FitProgress
{
    internal FitProgress(string stage, double fraction, TimeSpan elapsed)
    {
        Stage = stage;
        Fraction = fraction;
        Elapsed = elapsed;
    }

    /// <summary>What is being done, such as "Sampling".</summary>
    public string Stage { get; internal init; }

    /// <summary>The share of that stage that is done, from 0 to 1.</summary>
    public double Fraction { get; internal init; }

    /// <summary>The time since the start.</summary>
    public TimeSpan Elapsed { get; internal init; }
}
