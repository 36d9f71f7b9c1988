using System.Globalization;

namespace TbNotebooks;

/// <summary>One option of a model, with the text that stands for it in <c>run.json</c> and in saved fits. Both are file formats.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Write">Gives a value's text.</param>
/// <param name="Read">Gives the value back, or throws <see cref="FormatException"/>.</param>
internal sealed record Setting<T>(string Name, Func<T, string> Write, Func<string, T> Read)
{
    public KeyValuePair<string, string> Of(T value) => new(Name, Write(value));
}

/// <summary>The kinds of setting, and those that several models share.</summary>
internal static class Setting
{
    public static Setting<IReadOnlyList<string>> Covariates { get; } = Names("covariates");

    public static Setting<IReadOnlyList<string>> DetectionCovariates { get; } = Names("detection_covariates");

    public static Dictionary<string, string> All(params IEnumerable<KeyValuePair<string, string>> settings) =>
        new(settings);

    public static Setting<string> Text(string name) => new(name, text => text, text => text);

    public static Setting<double> Number(string name) => new(name, Words.Exact, ReadNumber);

    public static Setting<bool> Choice(string name, string yes, string no) =>
        new(
            name,
            chosen => chosen ? yes : no,
            text => text == yes || text == no ? text == yes : throw new FormatException()
        );

    public static Setting<IReadOnlyList<string>> Names(string name, char separator = ',') =>
        new(
            name,
            names => string.Join(separator, names),
            text => text.Split(separator, StringSplitOptions.RemoveEmptyEntries)
        );

    public static Setting<double[]> Numbers(string name) =>
        new(
            name,
            numbers => string.Join(',', numbers.Select(Words.Exact)),
            text => [.. text.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(ReadNumber)]
        );

    public static double ReadNumber(string text) =>
        double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}
