using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Papers;

/// <summary>A number with its interval. The limits are NaN where it has none.</summary>
internal readonly record struct Reading(double Value, double Lower = double.NaN, double Upper = double.NaN)
{
    public bool HasInterval => !double.IsNaN(Lower) && !double.IsNaN(Upper);

    public static implicit operator Reading(double value) => new(value);

    public static implicit operator Reading(Summary summary) => new(summary.Mean, summary.Lower, summary.Upper);

    /// <summary>In another unit: 100 makes a percentage, and −1 turns a change into a decline.</summary>
    public Reading Times(double factor) =>
        new(factor * Value, Math.Min(factor * Lower, factor * Upper), Math.Max(factor * Lower, factor * Upper));

    public bool Holds(double value, double slack) => value >= Lower - slack && value <= Upper + slack;
}

/// <summary>A figure as a paper prints it, such as "91.9% (89.6%, 93.7%)", "6,947" or "São Paulo".</summary>
internal sealed partial record Published(string Figure, string Where, string Text)
{
    private const string Number = @"[-−]?\d+(?:,\d{3})*(?:\.\d+)?";
    private const double Leeway = 0.05;

    private Match Parts =>
        Layout().Match(Text) is { Success: true } parts
            ? parts
            : throw new FormatException($"'{Text}' ({Figure}) is not a number with an optional interval.");

    private int Decimals => Parts.Groups["value"].Value.Split('.') is [_, string digits] ? digits.Length : 0;

    /// <summary>The one rule behind every verdict. docs/scorecard.md states it in words.</summary>
    /// <param name="ours">Our figure, in the printed unit.</param>
    /// <param name="sameInputs">Whether it comes from the paper's own inputs or printed tables.</param>
    /// <param name="isFitted">Whether it comes from a fit, and so has Monte Carlo error.</param>
    public bool Agrees(Reading ours, bool sameInputs, bool isFitted)
    {
        var theirs = new Reading(Part("value"), Math.Min(Part("from"), Part("to")), Math.Max(Part("from"), Part("to")));
        double rounding = 0.500001 * Math.Pow(10, -Decimals);
        bool Within(double slack, params double[] gaps) => gaps.All(gap => Math.Abs(gap) <= slack + rounding);

        return (theirs.HasInterval, ours.HasInterval) switch
        {
            (true, true) when sameInputs => Within(
                (theirs.Upper - theirs.Lower) / 4,
                ours.Value - theirs.Value,
                ours.Lower - theirs.Lower,
                ours.Upper - theirs.Upper
            ),
            (true, true) => theirs.Holds(ours.Value, rounding) && ours.Holds(theirs.Value, rounding),
            (true, false) when sameInputs => Within(
                isFitted ? (theirs.Upper - theirs.Lower) / 4 : 0,
                ours.Value - theirs.Value
            ),
            (true, false) => theirs.Holds(ours.Value, rounding),
            (false, true) => ours.Holds(theirs.Value, rounding),
            (false, false) => Within(
                sameInputs && !isFitted ? 0 : Leeway * Math.Abs(theirs.Value),
                ours.Value - theirs.Value
            ),
        };
    }

    /// <summary>Our figure, with the digits and the percent sign of the published one.</summary>
    public string Format(Reading ours)
    {
        string Round(double value) =>
            (Math.Round(value, Decimals, MidpointRounding.AwayFromZero) + 0.0)
                .ToString($"N{Decimals}", CultureInfo.InvariantCulture)
                .Replace('-', '−') + Parts.Groups["percent"].Value;
        return ours.HasInterval ? $"{Round(ours.Value)} ({Round(ours.Lower)}, {Round(ours.Upper)})" : Round(ours.Value);
    }

    [GeneratedRegex($@"^(?<value>{Number})(?<percent>%?)(?: \((?<from>{Number})%?, (?<to>{Number})%?\))?$")]
    private static partial Regex Layout();

    private double Part(string name) =>
        Parts.Groups[name] is { Success: true } part
            ? double.Parse(part.Value.Replace('−', '-'), NumberStyles.Number, CultureInfo.InvariantCulture)
            : double.NaN;
}
