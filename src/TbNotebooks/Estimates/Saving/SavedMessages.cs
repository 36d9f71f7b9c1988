using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TbNotebooks;

/// <summary>
/// The kinds and arguments behind a saved fit's English, in the same order. A message that is absent, or that this release
/// has no words for, is left as its English.
/// </summary>
internal sealed record SavedMessages(
    JsonNode? Headline = null,
    IReadOnlyList<JsonNode?>? Findings = null,
    IReadOnlyList<JsonNode?>? Warnings = null
)
{
    public static SavedMessages Of(Verdict verdict, IEnumerable<Message> warnings) =>
        new(Write(verdict.HeadlineMessage), [.. verdict.FindingMessages.Select(Write)], [.. warnings.Select(Write)]);

    public Verdict Restore(Verdict english) =>
        english with
        {
            HeadlineMessage = Restore(Headline, english.Headline),
            FindingMessages = Restore(Findings, english.Findings),
        };

    public Message[] RestoreWarnings(IReadOnlyList<string> english) => Restore(Warnings, english);

    /// <summary>Lists of different lengths cannot be paired.</summary>
    private static Message[] Restore(IReadOnlyList<JsonNode?>? saved, IReadOnlyList<string> english) =>
        saved?.Count == english.Count ? [.. saved.Zip(english, Restore)] : [.. english.Select(Message.Untyped)];

    private static Message Restore(JsonNode? saved, string english) =>
        Read(saved) is Message known ? new Message(known.Kind, known.Arguments, english) : Message.Untyped(english);

    private static JsonNode Write(object value) =>
        value switch
        {
            Message { IsTyped: false } untyped => new JsonObject { ["english"] = untyped.Text },
            Message message => new JsonObject
            {
                ["kind"] = message.Kind,
                ["arguments"] = new JsonObject(
                    message.Arguments.Select(argument =>
                        KeyValuePair.Create(argument.Key, (JsonNode?)Write(argument.Value))
                    )
                ),
            },
            object[] items => new JsonArray([.. items.Select(Write)]),
            double number when double.IsFinite(number) => JsonValue.Create(number),
            _ => JsonValue.Create(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>Null if any part of it is not understood.</summary>
    private static object? Read(JsonNode? node) =>
        node?.GetValueKind() switch
        {
            JsonValueKind.String => node.GetValue<string>(),
            JsonValueKind.Number => node.GetValue<double>(),
            JsonValueKind.Array => ReadAll(node.AsArray()),
            JsonValueKind.Object => ReadMessage(node.AsObject()),
            _ => null,
        };

    private static object[]? ReadAll(IEnumerable<JsonNode?> nodes)
    {
        object?[] values = [.. nodes.Select(Read)];
        return values.Contains(null) ? null : [.. values.OfType<object>()];
    }

    private static Message? ReadMessage(JsonObject saved)
    {
        if (Read(saved["english"]) is string english)
        {
            return Message.Untyped(english);
        }

        if (
            Read(saved["kind"]) is not string kind
            || saved["arguments"] is not JsonObject arguments
            || ReadAll(arguments.Select(argument => argument.Value)) is not object[] values
        )
        {
            return null;
        }

        var message = new Message(kind, arguments.Select(argument => argument.Key).Zip(values).ToDictionary());
        return Phrasebook.English.CanWrite(message) ? message : null;
    }
}
