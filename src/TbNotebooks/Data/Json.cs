using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TbNotebooks;

/// <summary>The styles of the product's JSON. Every call of the serializer must be given one that derives from these.</summary>
internal static class Json
{
    /// <summary>.NET's own style. It asks for reflection by name, since <c>dotnet run app.cs</c> turns that off as a default.</summary>
    public static JsonSerializerOptions Plain { get; } = new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };

    /// <summary>The style of the files that the product writes. It is not safe inside a web page.</summary>
    public static JsonSerializerOptions Options { get; } =
        new(Plain)
        {
            WriteIndented = true,
            NewLine = "\n",
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };
}
