using System.Globalization;

namespace TbNotebooks.Tables;

internal enum StataType
{
    Text,
    LongText,
    Integer,
    Float,
    Double,
}

/// <summary>A column of a Stata file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">How its values are stored.</param>
/// <param name="Width">The bytes of each.</param>
/// <param name="Format">How Stata shows them, such as <c>%td</c>.</param>
/// <param name="LabelSet">The name of its value labels.</param>
internal sealed record StataVariable(string Name, StataType Type, int Width, string Format, string LabelSet)
{
    private static readonly DateTime Epoch = new(1960, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    /// <summary>A number as what its format makes it: a date, a period, or a code with leading zeros.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is outside the calendar.</exception>
    public string Show(double value)
    {
        (double Year, double Part) Period(int inYear) =>
            (1960 + Math.Floor(value / inYear), Math.Floor(value - (inYear * Math.Floor(value / inYear))) + 1);
        return Format.AsSpan().TrimStart("%-") switch
        {
            ['d', ..] or ['t', 'd', ..] => Words.Plain($"{Epoch.AddDays(Math.Floor(value)):yyyy-MM-dd}"),
            ['t', 'c' or 'C', ..] => Instants.Text(Epoch.AddMilliseconds(value)),
            ['t', 'm', ..] => Words.Plain($"{Period(12).Year}-{Period(12).Part:00}"),
            ['t', 'q', ..] => Words.Plain($"{Period(4).Year}Q{Period(4).Part}"),
            ['t', 'h', ..] => Words.Plain($"{Period(2).Year}S{Period(2).Part}"),
            ['t', 'w', ..] => StartOfWeek(Period(52).Year, Period(52).Part),
            ['0', .. var width, '.', '0', 'f' or 'g']
                when double.IsInteger(value) && byte.TryParse(width, out byte digits) => value.ToString(
                new string('0', digits),
                CultureInfo.InvariantCulture
            ),

            // A float has 7 digits, so 0.1 would otherwise be 0.10000000149011612.
            _ when Type == StataType.Float && !double.IsInteger(value) => Words.Plain($"{(float)value}"),
            _ => Words.Exact(value),
        };
    }

    /// <summary>Stata's weeks are not ISO's: the first always begins on 1 January.</summary>
    private static string StartOfWeek(double year, double week) =>
        Words.Plain($"{new DateOnly((int)year, 1, 1).AddDays(7 * ((int)week - 1)):O}");
}
