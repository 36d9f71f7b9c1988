using System.Globalization;

namespace TbNotebooks;

/// <summary>Words and numbers for readers. They follow the chosen language, never the machine's.</summary>
internal static class Wording
{
    /// <summary>The name of the language's file of words, and its name on the command line.</summary>
    public static string Code(this Language language) =>
        language switch
        {
            Language.English => "en",
            Language.Portuguese => "pt",
            Language.Spanish => "es",
            Language.French => "fr",
            _ => throw new ArgumentOutOfRangeException(nameof(language)),
        };

    /// <summary>A message as plain text. In English, one from a saved fit has the words that it was saved with.</summary>
    public static string Write(this Language language, Message message) =>
        language == Language.English ? message.Text : language.Book().Write(message);

    public static string Phrase(this Language language, string kind, object? arguments = null) =>
        language.Write(Message.Of(kind, arguments));

    /// <summary>For a kind that is made from a name, which may be one of the user's own.</summary>
    public static string? PhraseOrNull(this Language language, string kind, object? arguments = null) =>
        language.Book().Has(kind) ? language.Phrase(kind, arguments) : null;

    /// <summary>The decimal mark and then the thousands mark, as plotly.js takes them.</summary>
    public static string Separators(this Language language) =>
        language.Format().NumberDecimalSeparator + language.Format().NumberGroupSeparator;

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
        language.Phrase("figure.range", new { lower, upper });

    /// <summary>The decimals that give a number three significant digits.</summary>
    public static int Decimals(double value) =>
        value == 0 || !double.IsFinite(value) ? 0 : (int)Math.Clamp(2 - Math.Floor(Math.Log10(Math.Abs(value))), 0, 12);

    public static string WithUnit(string label, string unit) => unit.Length == 0 ? label : $"{label} ({unit})";

    /// <summary>What must be said beside any number.</summary>
    public static IEnumerable<string> Badges(this Language language, Caveat caveats) =>
        caveats
            .Each()
            .Select(caveat =>
                language.Phrase(
                    caveat switch
                    {
                        Caveat.Simulated => "badge.simulated",
                        Caveat.NotConverged => "badge.not_converged",
                        Caveat.TooNarrow => "badge.too_narrow",
                        _ => "badge.ranks_assumed",
                    }
                )
            );

    private static NumberFormatInfo Format(this Language language) => language.Book().Numbers;

    private static Phrasebook Book(this Language language) => Phrasebook.Of(language.Code());
}
