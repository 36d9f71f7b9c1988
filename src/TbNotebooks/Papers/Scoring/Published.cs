using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks.Papers;

/// <summary>A figure as a paper prints it, such as "91.9% (89.6%, 93.7%)", "6,947", "&gt;0.999", "9.2 to 1,172" or "São Paulo".</summary>
internal sealed partial record Published(string Figure, string Where, string Text)
{
    private const string Number = @"[-−]?\d+(?:,\d{3})*(?:\.\d+)?";
    private const double Leeway = 0.05;

    // About three standard errors of the gap, since the paper's chains had an error too.
    private const double MonteCarloErrors = 4;

    // A 2.5th percentile of normal draws has this many times the error of their mean.
    private const double ErrorOfLimit = 2.7;

    /// <summary>Whether it is the one that stands for its paper.</summary>
    public bool IsHeadline { get; init; }

    /// <summary>Whether an earlier row has the same figure.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>What stands between its numbers, if it is a range or a list.</summary>
    public string Separator => Text.Contains(';') ? "; " : " to ";

    public Published[] Numbers => [.. Text.Split(Separator).Select(text => this with { Text = text })];

    private Match Parts =>
        Layout().Match(Text) is { Success: true } parts
            ? parts
            : throw new FormatException($"'{Text}' ({Figure}) is not a number with an optional interval.");

    private int Decimals => Parts.Groups["value"].Value.Split('.') is [_, string digits] ? digits.Length : 0;

    /// <summary>The one rule behind every verdict. docs/scorecard.md states it in words.</summary>
    /// <param name="ours">Our figure, in the printed unit.</param>
    /// <param name="sameInputs">Whether it comes from the paper's own inputs or printed tables.</param>
    /// <param name="isFitted">Whether it comes from a fit.</param>
    public Judgement Judge(Reading ours, bool sameInputs, bool isFitted)
    {
        var theirs = new Reading(Part("value"), Math.Min(Part("from"), Part("to")), Math.Max(Part("from"), Part("to")));
        double rounding = 0.500001 * Math.Pow(10, -Decimals);
        double quarter = (theirs.Upper - theirs.Lower) / 4;
        double limitError = ErrorOfLimit * ours.Error;
        Judgement Between(double value, double from, double to, double error) =>
            Judgement.Of(Math.Min(value - from, to - value) + rounding, error);
        Judgement Near(double value, double published, double slack, double error) =>
            Between(value, published - slack, published + slack, error);

        return (theirs.HasInterval, ours.HasInterval) switch
        {
            (true, true) when sameInputs => Judgement.OfAll(
                Near(ours.Value, theirs.Value, quarter, ours.Error),
                Near(ours.Lower, theirs.Lower, quarter, limitError),
                Near(ours.Upper, theirs.Upper, quarter, limitError)
            ),
            (true, true) => Judgement.OfAll(
                Between(ours.Value, theirs.Lower, theirs.Upper, ours.Error),
                Between(theirs.Value, ours.Lower, ours.Upper, limitError)
            ),
            (true, false) when sameInputs => Near(ours.Value, theirs.Value, isFitted ? quarter : 0, ours.Error),
            (true, false) => Between(ours.Value, theirs.Lower, theirs.Upper, ours.Error),
            (false, true) => Between(theirs.Value, ours.Lower, ours.Upper, limitError),
            (false, false) => JudgeValue(ours, theirs.Value, sameInputs, rounding),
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

    [GeneratedRegex(
        $@"^(?<bound>[<>]?)(?<value>{Number})(?<percent>%?)(?: \((?<from>{Number})%?, (?<to>{Number})%?\))?$"
    )]
    private static partial Regex Layout();

    private Judgement JudgeValue(Reading ours, double published, bool sameInputs, double rounding)
    {
        double size = Math.Abs(published);
        double smallerSide = Math.Min(size, (ours.Whole ?? double.PositiveInfinity) - size);
        double slack = rounding + (MonteCarloErrors * ours.Error) + (sameInputs ? 0 : Leeway * smallerSide);
        double roomBelow = ours.Value + ours.Rounding.Above + slack - published;
        double roomAbove = published - (ours.Value - ours.Rounding.Below - slack);
        double room = Parts.Groups["bound"].Value switch
        {
            ">" => roomBelow,
            "<" => roomAbove,
            _ => Math.Min(roomBelow, roomAbove),
        };
        return Judgement.Of(room, ours.Error);
    }

    private double Part(string name) =>
        Parts.Groups[name] is { Success: true } part
            ? double.Parse(part.Value.Replace('−', '-'), NumberStyles.Number, CultureInfo.InvariantCulture)
            : double.NaN;
}
