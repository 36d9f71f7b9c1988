using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;

namespace TbNotebooks;

/// <summary>One language's words and number marks, from the embedded file of that language. <c>en.txt</c> describes the format.</summary>
internal sealed partial class Phrasebook
{
    private const int MostDecimals = 12;

    private static readonly ConcurrentDictionary<string, Phrasebook> Books = new();

    private Phrasebook(string code)
    {
        using var reader = new StreamReader(
            typeof(Phrasebook).Assembly.GetManifestResourceStream($"messages/{code}.txt")!
        );
        Phrases = reader
            .ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
            .ToDictionary(parts => parts[0], parts => parts[1]);

        // The marks are read from the way in which the language writes 1,234.5, since a space alone cannot be seen.
        string example = Phrases["language.number"];
        Numbers = new NumberFormatInfo { NumberGroupSeparator = example[1..2], NumberDecimalSeparator = example[5..6] };
    }

    public static Phrasebook English => Of("en");

    /// <summary>The words for each kind of message, with their placeholders.</summary>
    public IReadOnlyDictionary<string, string> Phrases { get; }

    public NumberFormatInfo Numbers { get; }

    /// <param name="code">The name of a language's file, such as <c>es</c>.</param>
    public static Phrasebook Of(string code) => Books.GetOrAdd(code, name => new Phrasebook(name));

    public bool Has(string kind) => Phrases.ContainsKey(kind);

    /// <summary>Whether it has words for a message, and the message has all that those words need.</summary>
    public bool CanWrite(Message message) =>
        Has(message.Kind)
        && Placeholder()
            .Matches(PhraseFor(message))
            .All(found => message.Arguments.ContainsKey(found.Groups["name"].Value));

    /// <summary>Plain text. Arguments are never searched for placeholders, so a user's braces are safe.</summary>
    public string Write(Message message) =>
        message.IsTyped
            ? Placeholder().Replace(PhraseFor(message), found => Fill(found, message))
            : Write(Message.Of("common.in_english", new { text = message.Text }));

    [GeneratedRegex(@"\{(?<name>\w+)(:(?<format>[^}]+))?\}")]
    public static partial Regex Placeholder();

    private string PhraseFor(Message message) =>
        message.Arguments.GetValueOrDefault("count") is 1.0
        && Phrases.TryGetValue($"{message.Kind}.one", out string? one)
            ? one
            : Phrases[message.Kind];

    private string Fill(Match placeholder, Message message)
    {
        string format = placeholder.Groups["format"].Value;
        if (format == "N*")
        {
            double decimals = message.Arguments.GetValueOrDefault("decimals") as double? ?? 0;
            format = Words.Plain($"N{Math.Clamp((int)decimals, 0, MostDecimals)}");
        }

        return Write(message.Arguments[placeholder.Groups["name"].Value], format);
    }

    private string Write(object argument, string format) =>
        argument switch
        {
            double number => number.ToString(format, Numbers),
            Message inner => Write(inner),
            object[] items => string.Join(", ", items.Select(item => Write(item, format))),
            _ => (string)argument,
        };
}
