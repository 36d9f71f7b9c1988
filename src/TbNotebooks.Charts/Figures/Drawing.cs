using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>One plot in Plotly's terms. Traces and layout are any objects whose properties have Plotly's names.</summary>
internal sealed record Drawing(IReadOnlyList<object> Traces, JsonObject Layout, int Height)
{
    // The default encoder escapes '<', so no text can end the script element that holds the JSON.
    private static readonly JsonSerializerOptions Options = new(Json.Plain)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new ShortNumbers() },
    };

    /// <summary>The key of the outlines that a map's traces refer to.</summary>
    public string? Shapes { get; init; }

    public static JsonObject Object(object properties) =>
        JsonSerializer.SerializeToNode(properties, Options)!.AsObject();

    /// <summary>Text that Plotly will not read as markup.</summary>
    public static string Text(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Text broken into lines, since Plotly never wraps.</summary>
    public static string Wrapped(string text, int letters)
    {
        var lines = new List<string>();
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < letters)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return string.Join("<br>", lines.Select(Text));
    }

    /// <summary>Adds the house style, and puts the caveats inside the plot, where they survive its being saved as a picture.</summary>
    public Drawing InHouseStyle(Language language, IReadOnlyList<string> caveats)
    {
        JsonObject layout = HouseStyle.Layout(language, hasCaveats: caveats.Count > 0);
        foreach ((string name, JsonNode? value) in Layout)
        {
            layout[name] = value?.DeepClone();
        }

        layout["height"] = Height;
        if (caveats.Count > 0)
        {
            (layout["annotations"] ??= new JsonArray())
                .AsArray()
                .Add(HouseStyle.Stamp(string.Join(" · ", caveats).ToUpperInvariant()));
        }

        return this with
        {
            Layout = layout,
        };
    }

    public string ToJson() =>
        JsonSerializer.Serialize(
            new
            {
                data = Traces,
                layout = Layout,
                shapes = Shapes,
            },
            Options
        );

    /// <summary>Six digits keep a page small. What is not finite becomes a gap.</summary>
    private sealed class ShortNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteRawValue(
                double.IsFinite(value)
                    ? value.ToString(Math.Abs(value) < 1e5 ? "G6" : "G10", CultureInfo.InvariantCulture)
                    : "null",
                skipInputValidation: true
            );
    }
}
