using System.Text.Json;
using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>A task's input as text that changes whenever it does.</summary>
internal static class StudyInput
{
    private static readonly JsonSerializerOptions Style = new(SavedResult.Style) { Converters = { new Contents() } };

    public static string Describe(object input) =>
        JsonSerializer.Serialize(input, Style) is string text and not "{}"
            ? text
            : throw new InputException(
                $"A study cannot tell when an input of type {input.GetType().Name} has changed.",
                "Give it as numbers, text, a table or a model."
            );

    /// <summary>For the types whose properties do not show what they hold, however deep within an input they lie.</summary>
    private sealed class Contents : JsonConverter<object>
    {
        public override bool CanConvert(Type typeToConvert) =>
            typeToConvert.IsAssignableTo(typeof(Model))
            || typeToConvert == typeof(Fit)
            || typeToConvert == typeof(Table)
            || typeToConvert == typeof(NeighbourGraph);

        public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            writer.WriteStringValue(
                value switch
                {
                    Model model => RunRecord
                        .Of(model, model.Describe(), Fitting.Filled(model, new FitOptions()))
                        .Fingerprint,
                    Fit fit => fit.Run.Fingerprint + fit.Run.Engine,
                    NeighbourGraph graph => Cells(graph.ToTable()),
                    _ => Cells((Table)value),
                }
            );

        private static string Cells(Table table)
        {
            using var text = new StringWriter();
            Csv.WriteVerbatim(text, table);
            return $"{table.Provenance.IsSimulated} {text}";
        }
    }
}
