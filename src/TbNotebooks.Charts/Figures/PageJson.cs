using System.Globalization;
using Newtonsoft.Json;
using Plotly.NET;
using Plotly.NET.CSharp;
using Part = DynamicObj.DynamicObj;

namespace TbNotebooks;

/// <summary>A chart as <c>figures.js</c> reads it.</summary>
internal static class PageJson
{
    public static string Of(GenericChart chart)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using var writer = new NumberWriter(text);
        var spec = new
        {
            data = Plain(chart.GetTraces()),
            layout = Plain(chart.GetLayout()),
            config = Plain(GenericChart.getConfig(chart)),
            shapes = MapShapes.In(chart).FirstOrDefault()?.Key,
        };
        JsonSerializer.Create().Serialize(writer, spec);

        // So that no text can end the script element that holds the JSON.
        return text.ToString().Replace("<", "\\u003C");
    }

    /// <summary>Plotly.NET's own writer compiles code for each name of a property, which takes seconds for a grid of charts.</summary>
    private static object? Plain(object? value) =>
        value switch
        {
            Abridged abridged => abridged.InPage,
            Trace trace => Properties(trace).Append(new("type", trace.type)).ToDictionary(),
            Part part => Properties(part).ToDictionary(),
            IEnumerable<Part> parts => parts.Select(Plain),
            _ => value,
        };

    private static IEnumerable<KeyValuePair<string, object?>> Properties(Part part) =>
        part
            .Properties.Select(property => KeyValuePair.Create(property.Key, Plain(property.Value)))
            .Where(property => property.Value is not null);

    /// <summary>Writes whole numbers with no ".0", and what is not finite as a gap.</summary>
    private sealed class NumberWriter(TextWriter text) : JsonTextWriter(text)
    {
        public override void WriteValue(double value) =>
            WriteRawValue(double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "null");
    }
}
