using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace TbNotebooks;

/// <summary>A task's result as a file.</summary>
internal static class SavedResult
{
    public static JsonSerializerOptions Style { get; } = new()
    {
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectRequiredConstructorParameters = true,
        Converters = { new PriorText() },
    };

    /// <summary>A fresh result as it would be read back, so that a resumed study cannot differ from one that ran through.</summary>
    public static T AsIfSaved<T>(T result)
    {
        if (result is Fit)
        {
            return result;
        }

        string text = JsonSerializer.Serialize(result, Style);
        T back = JsonSerializer.Deserialize<T>(text, Style)!;
        return text != "{}" && JsonSerializer.Serialize(back, Style) == text ? back
            : throw new InputException($"A result of type {typeof(T).Name} cannot be saved and read back.", "Return a fit, or a record of numbers and text.");
    }

    public static void Write<T>(string stem, T result)
    {
        if (result is Fit fit)
        {
            fit.Save($"{stem}.tbfit");
        }
        else
        {
            AtomicFile.Write($"{stem}.json", stream => JsonSerializer.Serialize(stream, result, Style));
        }
    }

    /// <summary>A damaged file counts as none, and so is worked out again.</summary>
    public static bool TryRead<T>(string stem, [MaybeNullWhen(false)] out T result)
    {
        result = default;
        try
        {
            string path = stem + (typeof(T) == typeof(Fit) ? ".tbfit" : ".json");
            if (!File.Exists(path))
            {
                return false;
            }

            result = typeof(T) == typeof(Fit) ? (T)(object)Fit.Load(path) : JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Style);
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

        public override Prior Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Prior.Parse(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Prior value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString());
    }
}
