using System.Globalization;

namespace TbNotebooks;

/// <summary>Words and numbers for readers. They follow the chosen language, never the machine's.</summary>
internal static class Wording
{
    private static readonly NumberFormatInfo DecimalComma = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    public static string Say(this Language language, string english, string portuguese) =>
        language == Language.English ? english : portuguese;

    public static string Fixed(this Language language, double value, int decimals) =>
        !double.IsFinite(value)
            ? double.IsNaN(value)
                ? ""
                : value > 0
                    ? "∞"
                    : "-∞"
            : (Math.Round(value, decimals) == 0 ? 0 : value).ToString($"N{decimals}", language.Format());

    /// <summary>Three significant digits, or all those before the decimal mark.</summary>
    public static string Number(this Language language, double value) =>
        double.IsInteger(value) ? language.Fixed(value, 0)
        : Math.Abs(value) < 1e-4 ? value.ToString("0.##e0", language.Format())
        : language.Fixed(value, Decimals(value));

    /// <summary>A round number, with only the digits that it has.</summary>
    public static string Tick(this Language language, double value) =>
        (Math.Round(value, 12) + 0.0).ToString("#,0.############", language.Format());

    /// <summary>"40.7 to 42.5". A word, since a dash or a comma could be read as part of a number.</summary>
    public static string Range(this Language language, string lower, string upper) =>
        $"{lower} {language.Say("to", "a")} {upper}";

    /// <summary>The decimals that give a number three significant digits.</summary>
    public static int Decimals(double value) =>
        value == 0 || !double.IsFinite(value) ? 0 : (int)Math.Clamp(2 - Math.Floor(Math.Log10(Math.Abs(value))), 0, 12);

    public static string WithUnit(string label, string unit) => unit.Length == 0 ? label : $"{label} ({unit})";

    /// <summary>What must be said beside any number.</summary>
    public static IEnumerable<string> Badges(this Language language, Caveat caveats) =>
        caveats
            .Each()
            .Select(caveat =>
                caveat switch
                {
                    Caveat.Simulated => language.Say("Simulated data", "Dados simulados"),
                    Caveat.NotConverged => language.Say("Not converged", "Não convergiu"),
                    Caveat.TooNarrow => language.Say(
                        "Intervals may be too narrow",
                        "Intervalos podem ser estreitos demais"
                    ),
                    _ => language.Say("Ranks rest on assumptions", "A ordem depende de pressupostos"),
                }
            );

    private static NumberFormatInfo Format(this Language language) =>
        language == Language.English ? NumberFormatInfo.InvariantInfo : DecimalComma;
}
