using Newtonsoft.Json;

namespace TbNotebooks;

/// <summary>A value that our pages hold in a shorter form, from which <c>figures.js</c> rebuilds it. Plotly.NET's own exports get it whole.</summary>
[JsonConverter(typeof(WholeWriter))]
internal record Abridged(object? InPage, object? Whole)
{
    private sealed class WholeWriter : JsonConverter<Abridged>
    {
        public override void WriteJson(JsonWriter writer, Abridged? value, JsonSerializer serializer) =>
            serializer.Serialize(writer, value?.Whole);

        public override Abridged ReadJson(
            JsonReader reader,
            Type objectType,
            Abridged? existingValue,
            bool hasExistingValue,
            JsonSerializer serializer
        ) => throw new NotSupportedException();
    }
}
