using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace TbNotebooks.Tables;

/// <summary>Notices letters that were spoilt before the file reached us.</summary>
internal static class GarbledText
{
    // Windows' consoles and editors, as which UTF-8 is most often misread.
    private static readonly Encoding[] Misreadings =
    [
        TextEncodings.Named("ibm437"),
        TextEncodings.Named("ibm850"),
        TextEncodings.Windows1252,
    ];

    // What those make of the first byte of an accented letter or a dash.
    private static readonly SearchValues<char> Signs = SearchValues.Create("\uFFFD├─┼ÃÄÅãâßΓÔ");

    public static void Note(Draft draft)
    {
        string[] suspects = Suspects(draft.Columns.Values);
        if (suspects.FirstOrDefault(cell => cell.Contains('\uFFFD')) is string lost)
        {
            draft.Note($"Some letters are lost, as in '{lost}'. {Message.Of("doubt.join_by_codes")}");
        }

        if (suspects.FirstOrDefault(cell => Original(cell) is not null) is string garbled)
        {
            draft.Doubt(
                Message
                    .Of("doubt.garbled", new { garbled, original = Original(garbled) })
                    .Then(Message.Of("doubt.join_by_codes"))
            );
        }
    }

    public static bool IsIn(Table table) =>
        Suspects(table.Columns.Select(table.Text)).Any(cell => cell.Contains('\uFFFD') || Original(cell) is not null);

    private static string[] Suspects(IEnumerable<IReadOnlyList<string>> columns) =>
        [.. columns.SelectMany(cells => cells).Where(cell => cell.AsSpan().ContainsAny(Signs)).Distinct()];

    private static string? Original(string cell) =>
        Misreadings
            .Select(encoding => (Encoding: encoding, Bytes: encoding.GetBytes(cell)))
            .Where(written => Utf8.IsValid(written.Bytes) && written.Encoding.GetString(written.Bytes) == cell)
            .Select(written => Encoding.UTF8.GetString(written.Bytes))
            .FirstOrDefault(text => text.All(IsLatin));

    private static bool IsLatin(char letter) =>
        letter is <= '\u017F' or 'ơ' or 'ư' or (>= '\u1E00' and <= '\u1EFF') or (>= '\u2010' and <= '\u2026');
}
