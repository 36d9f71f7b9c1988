using System.Globalization;

namespace TbNotebooks;

/// <summary>
/// Something to tell the reader, as a kind and its arguments. Its words are in the <see cref="Phrasebook"/> of each language,
/// so code looks at its kind and never at its text. Kinds and the names of their arguments are saved with a fit.
/// </summary>
internal sealed record Message
{
    private string? text;

    /// <param name="kind">Its key in the phrasebooks.</param>
    /// <param name="arguments">Each is a string, a double, a message or an array of those.</param>
    /// <param name="text">Its English, where that is not to come from the phrasebook.</param>
    public Message(string kind, IReadOnlyDictionary<string, object> arguments, string? text = null)
    {
        Kind = kind;
        Arguments = arguments;
        this.text = text;
    }

    public static Message Empty { get; } = Verbatim("");

    public string Kind { get; }

    public IReadOnlyDictionary<string, object> Arguments { get; }

    /// <summary>The message in English.</summary>
    public string Text => text ??= Phrasebook.English.Write(this);

    /// <summary>Whether it has a kind, and so can be translated.</summary>
    public bool IsTyped => Kind.Length > 0;

    /// <param name="kind">Its key in the phrasebooks.</param>
    /// <param name="arguments">A property for each placeholder, as in <c>new { year, count = rows.Length }</c>.</param>
    public static Message Of(string kind, object? arguments = null) =>
        new(
            kind,
            (arguments?.GetType().GetProperties() ?? []).ToDictionary(
                property => property.Name,
                property => Argument(property.GetValue(arguments))
            )
        );

    /// <summary>The user's own words, such as an area's name, which are the same in every language.</summary>
    public static Message Verbatim(string text) => Of("common.text", new { text });

    /// <summary>English that has no kind, such as a warning that an earlier release saved.</summary>
    public static Message Untyped(string english) => new("", new Dictionary<string, object>(), english);

    /// <summary>The name of a count or a quantity. One of the user's own stays as it is.</summary>
    public static Message Name(string name) =>
        Phrasebook.English.Has($"name.{name}") ? Of($"name.{name}") : Verbatim(name);

    /// <summary>Three significant digits, or all those before the decimal mark.</summary>
    public static Message Rounded(double value) =>
        Of(Math.Abs(value) >= 100 ? "common.whole" : "common.rounded", new { value });

    /// <summary>"a, b, c and 4 more".</summary>
    public static Message List<T>(IEnumerable<T> items, int most = 8)
    {
        T[] all = [.. items];
        object[] shown = [.. all.Take(most).Select(item => Argument(item))];
        return all.Length <= most
            ? Of("common.text", new { text = shown })
            : Of("common.more", new { items = shown, more = all.Length - most });
    }

    /// <summary>A list of codes, each in quotation marks.</summary>
    public static Message Quoted(IEnumerable<string> codes) => List(codes.Select(code => $"'{code}'"));

    /// <summary>This, and then another sentence if there is one.</summary>
    public Message Then(Message? next) =>
        next is null || next == Empty ? this : Of("common.then", new { first = this, second = next });

    /// <summary>This, with a detail in brackets.</summary>
    public Message Aside(object detail) => Of("common.aside", new { text = this, detail });

    /// <summary>This, in a year or a list of years.</summary>
    public Message During(object years) => Of("common.during", new { text = this, years });

    /// <summary>This, after the name of the file that it is about.</summary>
    public Message About(string source) => Of("common.about", new { source, text = this });

    public bool Equals(Message? other) => other is not null && Kind == other.Kind && Text == other.Text;

    public override int GetHashCode() => HashCode.Combine(Kind, Text);

    public override string ToString() => Text;

    private static object Argument(object? value) =>
        value switch
        {
            string or double or Message or object[] => value,
            int or long => Convert.ToDouble(value, CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
