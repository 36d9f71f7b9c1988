using System.Text.Json;

namespace TbNotebooks.Cli;

/// <summary>A record of the tool's own, as a file.</summary>
internal static class JsonFile
{
    public static void Write<T>(string path, T record) =>
        AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, record, Json.Options));

    public static T Read<T>(string path, string remedy)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(InputFile.ReadText(path), Json.Options)
                ?? throw new JsonException("It is empty.");
        }
        catch (JsonException damage)
        {
            throw InputException.At(
                path,
                (int?)damage.LineNumber + 1,
                null,
                $"it is damaged, or not from this version of tbnb{(damage.Path is { Length: > 2 } at ? $" (at {at[2..]})" : "")}.",
                remedy,
                damage
            );
        }
    }
}
