using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>A task's result as a file.</summary>
internal static class SavedResult
{
    /// <summary>The product's JSON, for types that users write: tuples are fields, <c>n</c> and <c>N</c> may both be names, and nulls go unannotated.</summary>
    public static JsonSerializerOptions Style { get; } =
        new(Json.Options)
        {
            IncludeFields = true,
            PropertyNamingPolicy = null,
            RespectNullableAnnotations = false,
            WriteIndented = false,
            Converters = { new PriorText() },
        };

    public static string PathOf<T>(string stem) => stem + (typeof(T) == typeof(Fit) ? ".tbfit" : ".json");

    /// <summary>A fresh result as it would be read back, so that a resumed study cannot differ from one that ran through.</summary>
    public static T AsIfSaved<T>(T result)
    {
        if (typeof(T) == typeof(Fit))
        {
            return result;
        }

        InputException Unsaveable(Exception? cause = null) =>
            new(
                $"A result of type {typeof(T).Name} cannot be saved and read back.",
                "Return a fit, or a record of numbers and text.",
                cause
            );
        try
        {
            string text = JsonSerializer.Serialize(result, Style);
            T back = JsonSerializer.Deserialize<T>(text, Style)!;
            return text is not ("{}" or "null") && JsonSerializer.Serialize(back, Style) == text
                ? back
                : throw Unsaveable();
        }
        catch (Exception refusal) when (refusal is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw Unsaveable(refusal);
        }
    }

    public static void Write<T>(string stem, T result)
    {
        if (result is Fit fit)
        {
            fit.Save(PathOf<T>(stem));
        }
        else
        {
            AtomicFile.Write(PathOf<T>(stem), stream => JsonSerializer.Serialize(stream, result, Style));
        }
    }

    /// <summary>A damaged file counts as none, and so is worked out again.</summary>
    public static bool TryRead<T>(string stem, [MaybeNullWhen(false)] out T result)
    {
        result = default;
        try
        {
            string path = PathOf<T>(stem);
            if (!File.Exists(path))
            {
                return false;
            }

            result =
                typeof(T) == typeof(Fit)
                    ? (T)(object)Fit.Load(path)
                    : JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Style);
            return result is not null;
        }
        catch (Exception damage) when (damage is JsonException or InputException)
        {
            return false;
        }
    }

    private sealed class PriorText : JsonConverter<Prior>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(Prior));

        public override Prior Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Prior.Parse(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Prior value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
