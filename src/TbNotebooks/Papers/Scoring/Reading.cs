namespace TbNotebooks.Papers;

/// <summary>A number with its interval. The limits are NaN where it has none.</summary>
internal readonly record struct Reading(double Value, double Lower = double.NaN, double Upper = double.NaN)
{
    public bool HasInterval => !double.IsNaN(Lower) && !double.IsNaN(Upper);

    /// <summary>The Monte Carlo standard error of the value.</summary>
    public double Error { get; init; }

    /// <summary>How far below and above the value it could lie, being worked out from rounded figures.</summary>
    public (double Below, double Above) Rounding { get; init; }

    /// <summary>What it would be at most, if it is a fraction, a percentage or a correlation.</summary>
    public double? Whole { get; init; }

    public static implicit operator Reading(double value) => new(value);

    public static implicit operator Reading(Summary summary) =>
        new(summary.Mean, summary.Lower, summary.Upper) { Error = double.MaxNumber(summary.Mcse, 0) };

    public static Reading Fraction(double value) => new(value) { Whole = 1 };

    /// <summary>In another unit: 100 makes a percentage, and −1 turns a change into a decline.</summary>
    public Reading Times(double factor) =>
        new(factor * Value, Math.Min(factor * Lower, factor * Upper), Math.Max(factor * Lower, factor * Upper))
        {
            Error = Math.Abs(factor) * Error,
            Whole = Math.Abs(factor) * Whole,
        };
}
