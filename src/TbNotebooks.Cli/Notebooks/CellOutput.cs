using System.Text.Json.Nodes;

namespace TbNotebooks.Cli;

/// <summary>Something that a cell showed.</summary>
internal abstract record CellOutput
{
    /// <summary>The output in Jupyter's notebook format.</summary>
    public abstract JsonNode ToJson(int? count);
}

/// <summary>A value, as text in each of its media types.</summary>
internal sealed record DisplayOutput(
    IReadOnlyDictionary<string, string> Forms,
    object? Value,
    string? Id,
    bool IsResult
) : CellOutput
{
    public override JsonNode ToJson(int? count)
    {
        // The format wants JSON as it is, and all else as a string.
        var data = new JsonObject(
            Forms.Select(form =>
                KeyValuePair.Create(
                    form.Key,
                    form.Key.EndsWith("json", StringComparison.Ordinal) ? JsonNode.Parse(form.Value) : form.Value
                )
            )
        );
        var json = new JsonObject
        {
            ["output_type"] = IsResult ? "execute_result" : "display_data",
            ["data"] = data,
            ["metadata"] = new JsonObject(),
        };
        if (IsResult)
        {
            json["execution_count"] = count;
        }

        return json;
    }
}

/// <summary>What was written to <c>stdout</c> or <c>stderr</c>.</summary>
internal sealed record StreamOutput(string Stream, string Text) : CellOutput
{
    public override JsonNode ToJson(int? count) =>
        new JsonObject
        {
            ["output_type"] = "stream",
            ["name"] = Stream,
            ["text"] = Text,
        };
}

/// <summary>Why the cell failed.</summary>
internal sealed record ErrorOutput(string Message, bool IsBadInput) : CellOutput
{
    public override JsonNode ToJson(int? count) =>
        new JsonObject
        {
            ["output_type"] = "error",
            ["ename"] = "Error",
            ["evalue"] = Message,
            ["traceback"] = new JsonArray(Message),
        };
}
